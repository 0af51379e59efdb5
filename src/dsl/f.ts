import { aggregates } from "../functions/aggregate/index.js"
import { windowFunctions } from "../functions/window/index.js"
import { argumentCounts } from "./argument-counts.js"
import * as functions from "./functions/index.js"
import { checkingCalls, type CallRules } from "./mistakes/call-checks.js"

/** The functions whose first argument is tested for null, which makes no sense for a constant. */
const testingNull = ["coalesce", "ifnull", "nvl", "nvl2", "nullif", "isnull", "isnotnull", "isnan"]

function rulesOf(name: string, fn: (...args: never[]) => unknown): CallRules {
  const counts = argumentCounts(name, fn)
  if (name === "count")
    return { ...counts, takesText: true, subjects: (args) => args.filter((arg) => arg !== "*") }
  if (name in aggregates) return { ...counts, subjects: (args) => args }
  if (name in windowFunctions || testingNull.includes(name))
    return { ...counts, subjects: (args) => args.slice(0, 1) }
  return { ...counts, takesText: name === "lit" }
}

/** The type of `F`. It has a name, so that a user's declarations can refer to it. */
export interface Functions extends Readonly<typeof functions> {}

/** Spark's functions, in camelCase: `F.coalesce`, `F.when`, `F.sum`, `F.regexpReplace` and so on. */
export const F = /* @__PURE__ */ Object.fromEntries(
  Object.entries(functions).map(([name, fn]) => [
    name,
    checkingCalls(`F.${name}`, fn, rulesOf(name, fn)),
  ]),
) as unknown as Functions

/** The types that the functions' signatures name. */
export declare namespace F {
  type Charset = functions.Charset
  type DateUnit = functions.DateUnit
  type TimeUnit = functions.TimeUnit
  type WholeKind<K> = functions.WholeKind<K>
}
