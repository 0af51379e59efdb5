import * as Effect from "effect/Effect"
import { match } from "ts-pattern"
import type { Expr } from "../../../plan/expression.js"
import type { Plan, Scan } from "../../../plan/plan.js"
import { foldPlan, nodesOf } from "../../../plan/traverse.js"
import { actual } from "../compile/parameters.js"
import type { Running } from "./cursor.js"
import { publishedKeys } from "./scan-filters.js"

// A guess at how many rows a step yields. It decides only which side of a join is read first.

export interface Estimate {
  /** The rows that there would be with no filter. Infinity for a stream. */
  readonly whole: number
  /** The share of those that filters leave. */
  readonly share: number
}

export const rowsIn = ({ whole, share }: Estimate): number => whole * Math.max(share, 1e-12)

// The usual guesses of a planner that has no statistics.
const EQUAL_SHARE = 0.1
const OTHER_SHARE = 1 / 3
const ROWS_PER_GROUP = 10

function shareOf(condition: Expr): number {
  if (condition._tag === "And") return condition.args.reduce((all, arg) => all * shareOf(arg), 1)
  if (condition._tag === "Or") {
    return 1 - condition.args.reduce((none, arg) => none * (1 - shareOf(arg)), 1)
  }
  if (condition._tag !== "Call") return OTHER_SHARE
  const { comparison, tests } = condition.fn
  if (tests === "false") return 1 - shareOf(condition.args[0])
  if (tests === "present" || comparison === "!=") return 1 - EQUAL_SHARE
  return comparison && comparison !== "=" && comparison !== "<=>" ? OTHER_SHARE : EQUAL_SHARE
}

function ofScan(
  { filters = [], keyFilters = [] }: Scan,
  whole: number,
  running: Running,
): Estimate {
  const shares = keyFilters.map(({ slot }) => publishedKeys(running, slot)?.share ?? 1)
  return {
    whole,
    share: filters.reduce((all, each) => all * shareOf(each), Math.min(1, ...shares)),
  }
}

const ofStep = (node: Exclude<Plan, Scan>, [input, other]: readonly Estimate[]): Estimate =>
  match(node)
    .returnType<Estimate>()
    .with({ _tag: "Filter" }, ({ condition }) => ({
      ...input,
      share: input.share * shareOf(condition),
    }))
    .with({ _tag: "Limit" }, ({ count }) =>
      count < rowsIn(input) ? { whole: count, share: 1 } : input,
    )
    .with({ _tag: "Aggregate" }, { _tag: "Distinct" }, ({ keys }) =>
      keys.length === 0
        ? { whole: 1, share: 1 }
        : { ...input, whole: input.whole / ROWS_PER_GROUP },
    )
    .with({ _tag: "Join" }, ({ how, keys }) => {
      if (how === "anti") return input
      if (how === "semi") return { ...input, share: input.share * other.share }
      // Most joins follow a foreign key, so each row of the larger side has one match.
      const whole = keys.length > 0 ? Math.max(input.whole, other.whole) : input.whole * other.whole
      const shares = {
        inner: input.share * other.share,
        left: input.share,
        right: other.share,
        full: 1,
      }
      return { whole, share: shares[how] }
    })
    .with({ _tag: "SetOperation", operation: "union" }, () => ({
      whole: rowsIn(input) + rowsIn(other),
      share: 1,
    }))
    .with(
      { _tag: "SetOperation" },
      { _tag: "Project" },
      { _tag: "AssertNotNull" },
      { _tag: "Sort" },
      { _tag: "Window" },
      { _tag: "Explode" },
      () => input,
    )
    .exhaustive()

/** Each source is asked its size once in an action. */
function measure(scan: Scan, { parameters, state }: Running): Effect.Effect<unknown> {
  const source = actual(scan.source, parameters)
  if (state.has(source)) return Effect.void
  const inMemory =
    source._tag === "Rows" && Array.isArray(source.rows) ? source.rows.length : Infinity
  const rows = ("estimateRows" in source && source.estimateRows) || Effect.succeed(inMemory)
  return Effect.map(rows, (count) => state.set(source, count))
}

export function estimate(plan: Plan, running: Running): Effect.Effect<Estimate> {
  const scans = nodesOf(plan).filter((node) => node._tag === "Scan")
  const sizeOf = ({ source }: Scan): number =>
    running.state.get(actual(source, running.parameters)) as number
  return Effect.map(
    Effect.forEach(scans, (scan) => measure(scan, running), { discard: true }),
    () =>
      foldPlan<Estimate>(plan, (node, inputs) =>
        node._tag === "Scan" ? ofScan(node, sizeOf(node), running) : ofStep(node, inputs),
      ),
  )
}
