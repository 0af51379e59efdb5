import type { Expr } from "../../plan/expression.js"
import type { KeyFilterSlot, Plan } from "../../plan/plan.js"
import { usageOf } from "../../plan/sharing.js"
import { takesFilters } from "../../plan/source.js"
import { inputsOf } from "../../plan/traverse.js"
import { fieldNamed } from "../../schema/fields.js"
import { dropsUnmatched, exprNamed, filterableInputs, MAX_STEPS_DOWN } from "../pushdown.js"
import { rewriteBelow, type Pinned } from "../rewrite.js"
import { withInputs } from "../with-inputs.js"

/** A filter of integers serves for those of any width, so it may pass a join's cast of its key. */
function columnWithin(expr: Expr): string | undefined {
  if (expr._tag !== "Call") return expr._tag === "Column" ? expr.field.name : undefined
  return expr.fn.widensInteger?.({ args: expr.args, result: expr.type })
    ? columnWithin(expr.args[0])
    : undefined
}

/** The column of one input that a filter on the node's column carries over to. */
function columnBelow(node: Plan, name: string, position: number): string | undefined {
  if (node._tag === "Project") return columnWithin(exprNamed(node, name))
  const positions = filterableInputs(node, [name])
  if (positions.includes(position)) return name
  const [from, to] = position === 0 ? (["right", "left"] as const) : (["left", "right"] as const)
  if (node._tag !== "Join" || positions.length === 0 || !dropsUnmatched(node, to)) return undefined
  return node.keys.find((key) => key[from] === name)?.[to]
}

/** `node` with the slot given to each scan that the column comes from; itself if there is none. */
function withKeyFilter(
  node: Plan,
  name: string,
  slot: number,
  pinned: Pinned,
  stepsLeft: number,
): Plan {
  if (stepsLeft === 0 || pinned.has(node)) return node
  if (node._tag === "Scan" && takesFilters(node.source)) {
    const field = fieldNamed(node.schema, name)
    return { ...node, keyFilters: [...(node.keyFilters ?? []), { slot, field }] }
  }
  const before = inputsOf(node)
  const inputs = before.map((input, position) => {
    const below = columnBelow(node, name, position)
    return below === undefined ? input : withKeyFilter(input, below, slot, pinned, stepsLeft - 1)
  })
  return inputs.every((input, at) => input === before[at]) ? node : withInputs(node, inputs)
}

/** Lets a join filter the scans of its larger side by the keys of the smaller, whichever that is. */
export function filterScansByKeys(root: Plan): Plan {
  const shared = [...usageOf(root)].flatMap(([node, { readers }]) => (readers > 1 ? node : []))
  let slots = 0
  const visit = (node: Plan, pinned: Pinned): Plan => {
    if (node._tag !== "Join") return node
    const sides = { left: node.left, right: node.right }
    const keyFilters: KeyFilterSlot[] = []
    for (const key of node.keys.filter(({ nullSafe }) => !nullSafe)) {
      for (const target of ["left", "right"] as const) {
        if (!dropsUnmatched(node, target)) continue
        const side = withKeyFilter(sides[target], key[target], slots + 1, pinned, MAX_STEPS_DOWN)
        if (side !== sides[target]) keyFilters.push({ slot: ++slots, key, target })
        sides[target] = side
      }
    }
    return withInputs({ ...node, keyFilters }, [sides.left, sides.right])
  }
  return rewriteBelow(root, visit, new Set(shared))
}
