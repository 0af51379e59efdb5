import * as Effect from "effect/Effect"
import type { Expr } from "../../../plan/expression.js"
import type { Join, Plan, Scan } from "../../../plan/plan.js"
import type { Source } from "../../../plan/source.js"
import { foldPlan, nodesOf } from "../../../plan/traverse.js"
import { actual } from "../compile/parameters.js"
import { stateOf, type Running } from "./cursor.js"
import { publishedKeys } from "./scan-filters.js"

// A guess at how many rows a step yields. It decides only which side of a join is read first.

interface Estimate {
  /** The rows that there would be with no filter. Infinity for a stream. */
  readonly whole: number
  /** The share of those that filters leave. */
  readonly share: number
}

export const expectedRows = ({ whole, share }: Estimate): number => whole * Math.max(share, 1e-12)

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

function ofJoin({ how, keys }: Join, left: Estimate, right: Estimate): Estimate {
  if (how === "anti") return left
  const inner = left.share * right.share
  if (how === "semi") return { whole: left.whole, share: inner }
  // Most joins follow a foreign key, so each row of the larger side has one match.
  const whole = keys.length > 0 ? Math.max(left.whole, right.whole) : left.whole * right.whole
  return { whole, share: { inner, left: left.share, right: right.share, full: 1 }[how] }
}

// A switch, since this runs for every request, and a matcher takes many times as long.
function ofStep(node: Exclude<Plan, Scan>, [input, other]: readonly Estimate[]): Estimate {
  switch (node._tag) {
    case "Filter":
      return { whole: input.whole, share: input.share * shareOf(node.condition) }
    case "Limit":
      return node.count < expectedRows(input) ? { whole: node.count, share: 1 } : input
    case "Aggregate":
    case "Distinct":
      return node.keys.length === 0
        ? { whole: 1, share: 1 }
        : { whole: input.whole / ROWS_PER_GROUP, share: input.share }
    case "Join":
      return ofJoin(node, input, other)
    case "SetOperation":
      return node.operation === "union"
        ? { whole: expectedRows(input) + expectedRows(other), share: 1 }
        : input
    case "Project":
    case "AssertNotNull":
    case "Sort":
    case "Hint":
    case "Window":
    case "Explode":
      return input
  }
}

function rowsInSource(source: Source): Effect.Effect<number> {
  if ("estimateRows" in source && source.estimateRows) return source.estimateRows
  return Effect.succeed(
    source._tag === "Rows" && Array.isArray(source.rows) ? source.rows.length : Infinity,
  )
}

/** The guesses of one action. */
export class Estimates {
  readonly #running: Running
  readonly #sizes = new Map<Source, number>()
  readonly #known = new Map<Plan, Estimate>()

  private constructor(running: Running) {
    this.#running = running
  }

  static of(running: Running): Estimates {
    return stateOf(running, Estimates, () => new Estimates(running))
  }

  /** Asks the size of each source under the plan, once in an action. */
  measure(plan: Plan): Effect.Effect<void> {
    if (this.#known.has(plan)) return Effect.void
    const sources = nodesOf(plan).flatMap((node) =>
      node._tag === "Scan" ? this.#sourceOf(node) : [],
    )
    const ask = (source: Source): Effect.Effect<unknown> =>
      this.#sizes.has(source)
        ? Effect.void
        : Effect.map(rowsInSource(source), (rows) => this.#sizes.set(source, rows))
    return Effect.forEach(sources, ask, { discard: true })
  }

  /** Call {@link measure} on the plan first. */
  get(plan: Plan): Estimate {
    return foldPlan<Estimate>(
      plan,
      (node, inputs) =>
        node._tag === "Scan"
          ? ofScan(node, this.#sizes.get(this.#sourceOf(node))!, this.#running)
          : ofStep(node, inputs),
      this.#known,
    )
  }

  /** Keys have been published, which may change any guess. */
  forget(): void {
    this.#known.clear()
  }

  #sourceOf({ source }: Scan): Source {
    return actual(source, this.#running.parameters)
  }
}
