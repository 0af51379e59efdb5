import { canFail } from "../../plan/can-fail.js"
import type { Expr } from "../../plan/expression.js"
import type { Plan } from "../../plan/plan.js"
import { columnsOf, conjunctsOf, inputsOf } from "../../plan/traverse.js"
import {
  asWritten,
  columnOf,
  dropsUnmatched,
  filterableInputs,
  filtered,
  isExactKey,
  MAX_STEPS_DOWN,
  sourceOf,
  substituted,
} from "../pushdown.js"
import { rewriteBelow } from "../rewrite.js"
import { withInputs } from "../with-inputs.js"

/** A loop that adds a join and a filter each round would otherwise copy dozens to each side. */
const MAX_COPIED = 4

/** The conditions on this column alone that every row of the node has passed. */
function conditionsOn(node: Plan, name: string, stepsLeft = MAX_STEPS_DOWN): Expr[] {
  const [position, another] = filterableInputs(node, [name])
  if (stepsLeft === 0 || position === undefined || another !== undefined) return []
  const below = conditionsOn(inputsOf(node)[position], sourceOf(node, name)!, stepsLeft - 1)
  if (node._tag !== "Filter") return below
  const own = conjunctsOf(node.condition).filter((part) => {
    const names = columnsOf(part)
    return names.size === 1 && names.has(name) && !canFail(part)
  })
  return [...below, ...own]
}

/** What holds of a key on one side of a join must hold on the other, for a row to match. */
export const copyFiltersAcrossKeys = (root: Plan): Plan =>
  rewriteBelow(root, (node, pinned) => {
    if (node._tag !== "Join") return node
    const sides = { left: node.left, right: node.right }
    for (const key of node.keys.filter(({ left }) => isExactKey(node.left, left))) {
      for (const [from, to] of [
        ["left", "right"],
        ["right", "left"],
      ] as const) {
        if (!dropsUnmatched(node, to)) continue
        const applied = new Set(conditionsOn(node[to], key[to]).map(asWritten))
        for (const known of conditionsOn(node[from], key[from]).slice(0, MAX_COPIED)) {
          if (applied.has(asWritten(known))) continue
          applied.add(asWritten(known))
          const copy = substituted(known, () => columnOf(sides[to], key[to]))
          sides[to] = filtered(sides[to], copy, pinned)
        }
      }
    }
    return withInputs(node, [sides.left, sides.right])
  })
