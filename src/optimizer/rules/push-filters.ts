import { canFail } from "../../plan/can-fail.js"
import type { Expr } from "../../plan/expression.js"
import { and } from "../../plan/expression-builders.js"
import type { Plan } from "../../plan/plan.js"
import { conjunctsOf } from "../../plan/traverse.js"
import { filteredBelow } from "../pushdown.js"
import { rewriteBelow } from "../rewrite.js"

/** Moves each part of a condition that cannot fail as early as it can go. */
export const pushFilters = (root: Plan): Plan =>
  rewriteBelow(root, (node, pinned) => {
    if (node._tag !== "Filter") return node
    let input: Plan = node.input
    const staying: Expr[] = []
    for (const part of conjunctsOf(node.condition)) {
      const pushed: Plan | undefined = canFail(part)
        ? undefined
        : filteredBelow(input, part, pinned)
      if (pushed) input = pushed
      else staying.push(part)
    }
    if (input === node.input) return node
    return staying.length === 0 ? input : { ...node, input, condition: and(staying) }
  })
