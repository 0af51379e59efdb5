import { canFail } from "../../plan/can-fail.js"
import { presentIfTrue } from "../../plan/narrowing.js"
import { paddedSides } from "../../plan/nodes.js"
import type { Join, JoinSide, Plan } from "../../plan/plan.js"
import { conjunctsOf, inputsOf, propagateDown } from "../../plan/traverse.js"
import { dropsUnmatched, filterableInputs, hasColumns, sourceOf } from "../pushdown.js"
import { rewrite } from "../rewrite.js"
import { withInputs } from "../with-inputs.js"

/** Columns in which a null keeps a row out of the result. */
type RequiredColumns = readonly string[]

function narrowed(join: Join, required: RequiredColumns): Join {
  const padded = paddedSides(join.how)
  if (!padded.left && !padded.right) return join
  const pads = (side: JoinSide): boolean =>
    padded[side] && !required.some((name) => hasColumns(join[side], [name]))
  const [left, right] = [pads("left"), pads("right")]
  return { ...join, how: left ? (right ? "full" : "right") : right ? "left" : "inner" }
}

function requiredBy(node: Plan, position: number): RequiredColumns {
  if (node._tag === "Filter") {
    return conjunctsOf(node.condition).flatMap((part) => (canFail(part) ? [] : presentIfTrue(part)))
  }
  const side = position === 0 ? "left" : "right"
  if (node._tag !== "Join" || !dropsUnmatched(node, side)) return []
  return node.keys.flatMap((key) => (key.nullSafe ? [] : key[side]))
}

function requiredOfInput(
  given: Plan,
  required: RequiredColumns,
  position: number,
): RequiredColumns {
  const node = given._tag === "Join" ? narrowed(given, required) : given
  const passed = required
    .filter((name) => filterableInputs(node, [name]).includes(position))
    .map((name) => sourceOf(node, name)!)
  return [...new Set([...passed, ...requiredBy(node, position)])]
}

/** An outer join need not pad a side whose nulls a later filter or join would drop. */
export function narrowOuterJoins(root: Plan): Plan {
  const required = propagateDown<RequiredColumns>(root, [], requiredOfInput, (one, other) =>
    one.filter((name) => other.includes(name)),
  )
  return rewrite(root, (node, original) =>
    node._tag === "Join"
      ? withInputs(narrowed(node, required.get(original)!), inputsOf(node))
      : node,
  )
}
