import { expectAssignable, expectError, expectType } from "tsd"
import { Effect, Option, Stream } from "effect"
import { DataFrame, schema, type JsonRow, type RowsOptions, type ShapeOf } from "nullframe"

const Orders = schema({
  id: "bigint",
  quantity: "long",
  total: "decimal(12,2)?",
  day: "date",
  at: "timestamp",
  status: { enum: ["open", "paid"] },
  details: "string?",
  lines: { array: { struct: { price: "decimal(8,2)", photo: "binary?" } } },
})
type Shape = ShapeOf<typeof Orders>

interface Details {
  gift: boolean
}

interface PgRow {
  id: string
  quantity: string
  total: string | null
  day: Date
  at: Date
  status: "open" | "paid"
  details: Details | null
  lines: { price: number; photo?: string }[]
}

type JsonValue =
  string | number | boolean | null | { [key: string]: JsonValue | undefined } | JsonValue[]

interface PrismaRow extends Omit<PgRow, "id" | "total" | "details"> {
  id: bigint
  total: { toFixed(digits?: number): string } | null
  details: JsonValue
}

declare const row: PgRow
declare const prismaRows: PrismaRow[]
declare const flag: boolean
declare const options: RowsOptions

// A driver's rows are taken with coerce, and the frame's type is the schema's either way.
const orders = DataFrame.fromRows(Orders, [row], { coerce: true })
expectType<DataFrame<Shape>>(orders)
expectType<DataFrame<Shape>>(DataFrame.fromRows(Orders, prismaRows, { coerce: true }))
expectType<DataFrame<Shape>>(
  DataFrame.fromStream(
    Orders,
    async function* () {
      yield row
    },
    { coerce: true, onBadRow: ({ faults }) => expectType<string | undefined>(faults[0].column) },
  ),
)
DataFrame.fromRows(Orders, [{ ...row, details: Option.some("{}") }], { coerce: true })
DataFrame.fromRows(Orders, [{ ...row, details: row as unknown }], { coerce: true })

// Unless coerce is sure to be on, they are not.
expectError(DataFrame.fromRows(Orders, [row]))
expectError(DataFrame.fromRows(Orders, [row], { coerce: false }))
expectError(DataFrame.fromRows(Orders, [row], { coerce: flag }))
expectError(DataFrame.fromRows(Orders, [row], options))
DataFrame.fromRows<{ n: "int" }>(schema({ n: "int" }), [{ n: 1 }], options)

// It is no licence for nulls, other members or values of no such spelling.
expectError(DataFrame.fromRows(Orders, [{ ...row, id: null }], { coerce: true }))
expectError(DataFrame.fromRows(Orders, [{ ...row, status: "payed" }], { coerce: true }))
expectError(DataFrame.fromRows(Orders, [{ ...row, at: 0 }], { coerce: true }))
expectError(DataFrame.fromRows(schema({ s: "string" }), [{ s: new Date() }], { coerce: true }))
expectError(DataFrame.fromRows(schema({ s: "string" }), [{ s: row as unknown }], { coerce: true }))
expectError(DataFrame.fromRows(Orders, [{ ...row, total: row as unknown }], { coerce: true }))

interface Json {
  id: string
  quantity: number
  total: string | null
  day: string
  at: string
  status: "open" | "paid"
  details: string | null
  lines: readonly { price: string; photo: string | null }[]
}

const rows = Effect.runSync(orders.collectJson())
expectAssignable<Json[]>(rows)
expectAssignable<JsonRow<Shape>>(null as unknown as Json)
expectType<JsonRow<Shape>[]>(Effect.runSync(Stream.runCollect(orders.streamJson())))
expectType<{ details: string | null }[]>(
  Effect.runSync(Stream.runCollect(orders.select("details").streamNullable())),
)
expectType<{ mean: string | null }[]>(
  Effect.runSync(orders.select((c) => ({ mean: c.total.div(2) })).collectJson()),
)
DataFrame.fromRows(Orders, rows, { coerce: true })
