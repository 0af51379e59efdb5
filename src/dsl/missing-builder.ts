import { checkCount, withArity } from "../arity.js"
import { isPlainObject } from "../data/builtins.js"
import { describeValue } from "../data/describe-value.js"
import { checkOptions } from "../data/options.js"
import { refuse } from "../errors.js"
import type { Expr } from "../plan/expression.js"
import type { Plan } from "../plan/plan.js"
import type { Series } from "../plan/verbs/gaps.js"
import * as verbs from "../plan/verbs/index.js"
import { quoted } from "../schema/fields.js"
import { exprOf } from "./operands.js"

type Subset = readonly string[] | undefined

function valueOf(given: unknown): Expr {
  const expr = exprOf(given)
  return expr._tag === "Literal"
    ? expr
    : refuse("The na functions take plain values. To fill from a column, use F.coalesce.")
}

/** An entry that is `undefined` counts as left out. */
const givenEntries = (given: object): [string, unknown][] =>
  Object.entries(given).filter(([, value]) => value !== undefined)

export function filled(plan: Plan, [value, subset]: readonly unknown[]): Plan {
  if (!isPlainObject(value)) return verbs.fillAll(plan, valueOf(value), subset as Subset)
  if (subset !== undefined) refuse("na.fill takes no subset after an object, whose keys are one.")
  for (const { name, nullable } of plan.schema) {
    // A lookup such as `defaults.age` is typed as a value, so the column is typed as non-null.
    if (nullable && Object.hasOwn(value, name) && value[name] === undefined) {
      refuse(`na.fill got undefined for ${quoted(name)}. Give it a value, or leave the key out.`)
    }
  }
  return verbs.fillEach(
    plan,
    givenEntries(value).map(([name, each]) => [name, valueOf(each)]),
  )
}

export function dropped(plan: Plan, [first = {}, subset]: readonly unknown[]): Plan {
  if (typeof first === "string")
    return verbs.dropMissing(plan, { how: first as "any", subset: subset as Subset })
  if (typeof first === "number")
    return verbs.dropMissing(plan, { thresh: first, subset: subset as Subset })
  if (subset !== undefined) refuse('na.drop takes a subset after "any", "all" or a number.')
  if (Array.isArray(first)) return verbs.dropMissing(plan, { subset: first })
  checkOptions(first, "na.drop", ["how", "subset", "thresh"])
  return verbs.dropMissing(plan, first as object)
}

const replacement = (pair: unknown): [Expr, Expr] =>
  Array.isArray(pair) && pair.length === 2
    ? [valueOf(pair[0]), valueOf(pair[1])]
    : refuse("na.replace takes (from, to), or a list of pairs such as [[-1, null], [99, 0]].")

function replaced(plan: Plan, args: readonly unknown[]): Plan {
  const [first, second, third] = args
  const pairs = isPlainObject(first) ? givenEntries(first) : first
  checkCount("na.replace", args, Array.isArray(pairs) ? 2 : 3)
  return Array.isArray(pairs)
    ? verbs.replace(plan, pairs.map(replacement), second as Subset)
    : verbs.replace(plan, [replacement([first, second])], third as Subset)
}

function namesIn(given: unknown, what: string): readonly string[] {
  const names = typeof given === "string" ? [given] : given
  return Array.isArray(names) && names.every((name) => typeof name === "string")
    ? names
    : refuse(`${what} takes a column's name or a list of names, not ${describeValue(given)}.`)
}

interface SeriesOptions {
  readonly orderBy?: unknown
  readonly partitionBy?: unknown
  readonly limit?: number
}

function seriesOf(options: SeriesOptions, caller: string, ...others: string[]): Series {
  checkOptions(options, caller, ["orderBy", "partitionBy", ...others])
  const { orderBy = [], partitionBy = [] } = options
  return { orderBy: namesIn(orderBy, "orderBy"), partitionBy: namesIn(partitionBy, "partitionBy") }
}

/** The run time of a frame's `na`. */
export function missingValues(plan: Plan, frameOf: (plan: Plan) => unknown): object {
  const neighbourFill = (verb: "fillForward" | "fillBackward"): unknown =>
    withArity(`na.${verb}`, (names: unknown, options: SeriesOptions) => {
      const columns = namesIn(names, `na.${verb}`)
      const series = seriesOf(options, `na.${verb}`, "limit")
      return frameOf(verbs.fillFromNeighbours(plan, columns, verb, series, options.limit))
    })
  return {
    fill: withArity("na.fill", (...args: unknown[]) => frameOf(filled(plan, args)), 2),
    drop: withArity("na.drop", (...args: unknown[]) => frameOf(dropped(plan, args)), 2),
    replace: (...args: unknown[]) => frameOf(replaced(plan, args)),
    fillForward: neighbourFill("fillForward"),
    fillBackward: neighbourFill("fillBackward"),
    interpolate: withArity("na.interpolate", (names: unknown, options: SeriesOptions) => {
      const columns = namesIn(names, "na.interpolate")
      return frameOf(verbs.interpolate(plan, columns, seriesOf(options, "na.interpolate")))
    }),
  }
}
