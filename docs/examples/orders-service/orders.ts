import { Effect } from "effect"
import { DataFrame, F, schema, type ShapeOf } from "nullframe"
import { parcelLocation } from "./carrier.js"
import { cursor, transaction } from "./database.js"

export const statuses = ["open", "paid", "shipped"] as const
export type Status = (typeof statuses)[number]

export const Orders = schema({
  id: "bigint",
  status: { enum: statuses },
  total: "decimal(12,2)",
  placed_on: "date",
  paid_at: "timestamp?",
  tracking_code: "string?",
  details: "string?",
})

/** A row as `pg` gives it. */
interface OrderRow {
  id: string
  status: Status
  total: string
  placed_on: Date
  paid_at: Date | null
  tracking_code: string | null
  details: object | null
}

/** Nothing is read until an action runs, and each action opens a cursor of its own. */
const ordersWith = (wanted: readonly Status[]): DataFrame<ShapeOf<typeof Orders>> =>
  DataFrame.fromStream(
    Orders,
    () => cursor<OrderRow>("SELECT * FROM orders WHERE status = ANY($1) ORDER BY id", [wanted]),
    { coerce: true },
  )

export const report = (wanted: readonly Status[]) =>
  ordersWith(wanted)
    .withColumns((c) => ({
      channel: F.coalesce(F.getJsonObject(c.details, "$.channel"), "shop"),
      location: F.when(c.status.eq("shipped"), parcelLocation(c.tracking_code)),
    }))
    .drop("details")

/** Gives the number of days written. */
export async function refreshDailyRevenue(signal: AbortSignal): Promise<number> {
  const revenue = ordersWith(["paid", "shipped"])
    .groupBy("placed_on")
    .agg((c) => ({ orders: F.count(), revenue: F.sum(c.total) }))
    .rename({ placed_on: "day" })
  // The cursor has given its connection back by the time that the transaction asks for one.
  const days = await Effect.runPromise(revenue.collectJson(), { signal })
  await transaction(async (client) => {
    await client.query("LOCK daily_revenue IN EXCLUSIVE MODE; DELETE FROM daily_revenue")
    await client.query(
      "INSERT INTO daily_revenue SELECT * FROM json_populate_recordset(NULL::daily_revenue, $1)",
      [JSON.stringify(days)],
    )
  })
  return days.length
}
