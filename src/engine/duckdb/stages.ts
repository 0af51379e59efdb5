import { only } from "../../optimizer/rules/prune-columns.js"
import { withInputs } from "../../optimizer/with-inputs.js"
import { scan } from "../../plan/nodes.js"
import type { Plan } from "../../plan/plan.js"
import { numbersRows } from "../../plan/row-index.js"
import { usageOf } from "../../plan/sharing.js"
import type { Source } from "../../plan/source.js"
import { foldPlan, inputsOf, propagateDown } from "../../plan/traverse.js"
import { namesOf } from "../../schema/fields.js"
import type { Placement } from "./placement.js"

/** A part of a plan that one engine runs in one go. The scans of other stages are its leaves. */
export interface Stage {
  readonly plan: Plan
  readonly isLocal: boolean
  /** Whether several steps read it. It is then stored, so that it runs once. */
  readonly isShared: boolean
  /** Whether the order of its rows is promised. */
  readonly isOrdered: boolean
}

const keepsOrder = (node: Plan): boolean => "input" in node && node._tag !== "Aggregate"

/**
 * Cuts a plan wherever rows cross between the engines, and gives the last stage. `sourceOf` makes
 * the source by which a later stage reads an earlier one.
 */
export function lastStage(
  { plan, local }: Placement,
  sourceOf: (stage: Stage) => Source,
  isSorted: (source: Source) => boolean,
): Stage {
  // The last node of the stage that each node is in, or null if that is the node itself.
  const ends = propagateDown<Plan | null>(
    plan,
    null,
    (node, end, at) => (local.has(node) === local.has(inputsOf(node)[at]) ? (end ?? node) : null),
    (one, other) => (one === other ? one : null),
  )
  const usage = usageOf(plan)
  let last!: Stage
  foldPlan<Pick<Stage, "plan" | "isOrdered">>(plan, (node, inputs) => {
    const rebuilt = withInputs(
      node,
      inputs.map((input) => input.plan),
    )
    // A join that was pruned has all its inputs' columns again.
    const own = node._tag === "Scan" ? node : only(rebuilt, new Set(namesOf(node.schema)))
    const isOrdered =
      node._tag === "Scan"
        ? isSorted(node.source)
        : node._tag === "Sort" || numbersRows(node) || (keepsOrder(node) && inputs[0].isOrdered)
    const part = { plan: own, isOrdered }
    if (ends.get(node)) return part
    last = { ...part, isLocal: local.has(node), isShared: usage.get(node)!.readers > 1 }
    return { plan: scan(sourceOf(last), own.schema), isOrdered }
  })
  return last
}
