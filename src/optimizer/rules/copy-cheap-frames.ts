import type { Plan } from "../../plan/plan.js"
import { usageOf } from "../../plan/sharing.js"
import { inputsOf } from "../../plan/traverse.js"
import { rewrite } from "../rewrite.js"
import { withInputs } from "../with-inputs.js"

const copied = (node: Plan): Plan => withInputs(node, inputsOf(node).map(copied))

/** Gives each reader of a source its own scan, with its own columns and filters, to hold no rows. */
export function copyCheapFrames(root: Plan): Plan {
  const usage = usageOf(root)
  const isCheap = (node: Plan): boolean => usage.get(node)!.cost === "cheap"
  return rewrite(root, (node, original) => {
    if (isCheap(original)) return original
    const [before, inputs] = [inputsOf(original), inputsOf(node)]
    return withInputs(
      node,
      inputs.map((input, at) => (isCheap(before[at]) ? copied(input) : input)),
    )
  })
}
