import { match } from "ts-pattern"
import { holdsDoubles } from "../data/compare.js"
import type { Reduction } from "../functions/aggregate/reduction.js"
import type { AggregateCall, Plan } from "../plan/plan.js"
import { callsUdf } from "../plan/sharing.js"
import { propagateDown } from "../plan/traverse.js"
import { MAX_STEPS_DOWN, sourceOf } from "./pushdown.js"

/** Whether a summary depends on the order of its rows, as the rounding of a sum of doubles does. */
const followsOrder = (reduction: Reduction, argumentCount: number): boolean =>
  match(reduction)
    .with(
      { summary: "count" },
      { summary: "exactSum" },
      { summary: "ranked" },
      { summary: "mode" },
      () => false,
    )
    .with({ summary: "extreme" }, () => argumentCount > 1)
    .with({ summary: "distinct" }, ({ of }) => followsOrder(of, argumentCount))
    .with(
      { summary: "floatSum" },
      { summary: "moments" },
      { summary: "products" },
      { summary: "edge" },
      { summary: "list" },
      () => true,
    )
    .exhaustive()

/** Of 0 and −0, which tie, a result in doubles is the one that came first. */
const dependsOnOrder = ({ fn, site }: AggregateCall): boolean =>
  holdsDoubles(site.result) || followsOrder(fn.local(site), site.args.length)

/** Whether no two rows tie on these columns. */
function isUniqueOn(node: Plan, names: readonly string[], stepsLeft = MAX_STEPS_DOWN): boolean {
  if (node._tag === "Aggregate" && node.grouping) return false
  if (node._tag === "Aggregate" || node._tag === "Distinct") {
    return node.keys.every((key) => names.includes(key))
  }
  if (stepsLeft === 0 || (node._tag !== "Project" && node._tag !== "Filter")) return false
  return isUniqueOn(
    node.input,
    names.flatMap((name) => sourceOf(node, name) ?? []),
    stepsLeft - 1,
  )
}

const observesInput = (node: Plan, isObserved: boolean, position: number): boolean =>
  // A UDF may count its calls, or log them.
  callsUdf(node) ||
  match(node)
    .with({ _tag: "Limit" }, { _tag: "Window" }, () => true)
    .with(
      { _tag: "Scan" },
      { _tag: "Project" },
      { _tag: "Filter" },
      { _tag: "AssertNotNull" },
      { _tag: "Explode" },
      { _tag: "Hint" },
      () => isObserved,
    )
    .with(
      { _tag: "Sort" },
      ({ input, keys }) =>
        isObserved &&
        !isUniqueOn(
          input,
          keys.map(({ name }) => name),
        ),
    )
    .with({ _tag: "Distinct" }, ({ keys, schema }) => isObserved || keys.length < schema.length)
    .with(
      { _tag: "Aggregate" },
      ({ keys, aggregates }) => (isObserved && keys.length > 0) || aggregates.some(dependsOnOrder),
    )
    .with(
      { _tag: "Join" },
      ({ how }) => isObserved && (position === 0 || (how !== "semi" && how !== "anti")),
    )
    .with(
      { _tag: "SetOperation" },
      ({ operation }) => isObserved && (position === 0 || operation === "union"),
    )
    .exhaustive()

/** For each node, whether the order of its rows can show in the result. */
export const observedOrder = (root: Plan): ReadonlyMap<Plan, boolean> =>
  propagateDown(root, true, observesInput, (one, other) => one || other)
