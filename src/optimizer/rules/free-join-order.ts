import type { Plan } from "../../plan/plan.js"
import { observedOrder } from "../observed-order.js"
import { rewrite } from "../rewrite.js"

/** Marks the joins that may stream either side, since nothing observes the order of their rows. */
export function freeJoinOrder(root: Plan): Plan {
  const isObserved = observedOrder(root)
  return rewrite(root, (node, original) =>
    node._tag === "Join" && !isObserved.get(original) ? { ...node, inAnyOrder: true } : node,
  )
}
