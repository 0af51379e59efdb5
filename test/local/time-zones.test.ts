// @module-tag long
import { expect, test } from "vitest"
import { tool } from "../support/process.js"

// Every day of years in which some of these zones had no midnight, and of one before standard time.
const program = `
  import { Effect } from "effect"
  import { DataFrame, schema } from "nullframe"

  const rows = [1850, 1969, 2018, 2024].flatMap((year) =>
    Array.from({ length: 365 }, (_, day) => {
      const prisma = new Date(Date.UTC(year, 0, day + 1))
      return { pg: new Date(year, 0, day + 1), prisma, day: prisma.toISOString().slice(0, 10) }
    }),
  )
  const days = DataFrame.fromRows(schema({ pg: "date", prisma: "date", day: "date" }), rows, { coerce: true })
  const right = days.filter((c) => c.pg.eq(c.day).and(c.prisma.eq(c.day)))
  console.log(new Date(2024, 0).getTimezoneOffset(), await Effect.runPromise(right.count()))`

test.each([
  ["Europe/Berlin", -60],
  ["America/Sao_Paulo", 180],
  ["Pacific/Kiritimati", -840],
  ["Asia/Kathmandu", -345],
])("a Date at either midnight is its own day in %s", async (TZ, offset) => {
  const env = { ...process.env, TZ, NO_COLOR: "1" }
  const printed = await tool("tsx", ["--input-type=module", "-e", program], { env })
  expect(printed).toBe(`${offset} ${4 * 365}\n`)
})
