import type { Plan } from "../plan/plan.js"
import { isShared, usageOf } from "../plan/sharing.js"
import { foldPlan, inputsOf } from "../plan/traverse.js"
import { withInputs } from "./with-inputs.js"

/** Nodes that several others read, and that no reader may change for itself by making a copy. */
export type Pinned = ReadonlySet<Plan>

/** Gives each node, inputs first, to `visit`: as it now is, and as it was in `root`. */
export const rewrite = (root: Plan, visit: (node: Plan, original: Plan) => Plan): Plan =>
  foldPlan<Plan>(root, (node, inputs) => {
    const isUnchanged = inputsOf(node).every((input, position) => input === inputs[position])
    return visit(isUnchanged ? node : withInputs(node, inputs), node)
  })

/**
 * A shared node may be copied, to filter it for one reader, unless that would call the user's code
 * twice or it rests on another shared node: copies of copies double with every round of a loop.
 */
function uncopyable(root: Plan): Set<Plan> {
  const usage = usageOf(root)
  const pinned = new Set<Plan>()
  foldPlan<boolean>(root, (node, inputs) => {
    const [own, restsOnShared] = [usage.get(node)!, inputs.includes(true)]
    if (isShared(own) && (own.cost === "once" || restsOnShared)) pinned.add(node)
    return restsOnShared || isShared(own)
  })
  return pinned
}

/** As {@link rewrite}, for a rule that also changes what is below the node that it visits. */
export function rewriteBelow(
  root: Plan,
  visit: (node: Plan, pinned: Pinned, original: Plan) => Plan,
  pinned = uncopyable(root),
): Plan {
  return rewrite(root, (node, original) => {
    const result = visit(node, pinned, original)
    if (pinned.has(original)) pinned.add(result)
    return result
  })
}
