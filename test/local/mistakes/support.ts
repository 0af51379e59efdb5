import { DataFrame, schema, udf } from "nullframe"
import { afterEach, vi } from "vitest"

export const orders = DataFrame.fromRows(
  schema({ tenant: "int", status: "string?", amount: "double?", paid: "boolean?" }),
  [
    { tenant: 1, status: "paid", amount: 5, paid: true },
    { tenant: 2, status: "paid", amount: null, paid: false },
    { tenant: 1, status: null, amount: 7, paid: null },
  ],
)

export const isEven = udf(["int"], "boolean", (n) => n % 2 === 0, { name: "isEven" })
export const half = udf(["double"], "double", (n) => n / 2)
export const shout = udf(["string"], "string", (text) => text.toUpperCase(), { name: "shout" })

afterEach(() => vi.restoreAllMocks())

/** What is warned of while `build` runs. */
export function warningsOf(build) {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {})
  warn.mockClear()
  build()
  return warn.mock.calls.map(([message]) => message)
}
