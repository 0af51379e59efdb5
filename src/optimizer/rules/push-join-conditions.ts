import { canFail } from "../../plan/can-fail.js"
import type { Expr } from "../../plan/expression.js"
import { and } from "../../plan/expression-builders.js"
import * as nodes from "../../plan/nodes.js"
import type { Plan } from "../../plan/plan.js"
import { columnsOf, conjunctsOf } from "../../plan/traverse.js"
import { dropsUnmatched, hasColumns } from "../pushdown.js"
import { rewrite } from "../rewrite.js"
import { withInputs } from "../with-inputs.js"

/** Makes a part of a join's condition that reads only one side a filter of that side. */
export const pushJoinConditions = (root: Plan): Plan =>
  rewrite(root, (node) => {
    if (node._tag !== "Join" || !node.condition) return node
    const sides = { left: node.left, right: node.right }
    const staying: Expr[] = []
    for (const part of conjunctsOf(node.condition)) {
      const side = (["left", "right"] as const).find(
        (each) => dropsUnmatched(node, each) && hasColumns(node[each], columnsOf(part)),
      )
      if (side && !canFail(part)) sides[side] = nodes.filter(sides[side], part, [])
      else staying.push(part)
    }
    const condition = staying.length > 0 ? and(staying) : undefined
    return withInputs({ ...node, condition }, [sides.left, sides.right])
  })
