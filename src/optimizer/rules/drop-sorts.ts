import type { Plan } from "../../plan/plan.js"
import { observedOrder } from "../observed-order.js"
import { rewrite } from "../rewrite.js"

/** Drops a sort whose order nothing observes, such as one before a count. */
export function dropSorts(root: Plan): Plan {
  const isObserved = observedOrder(root)
  return rewrite(root, (node, original) =>
    node._tag === "Sort" && !isObserved.get(original) ? node.input : node,
  )
}
