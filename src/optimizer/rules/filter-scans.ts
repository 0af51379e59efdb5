import { canFail } from "../../plan/can-fail.js"
import { and } from "../../plan/expression-builders.js"
import type { Plan } from "../../plan/plan.js"
import { takesFilters } from "../../plan/source.js"
import { columnsOf, conjunctsOf } from "../../plan/traverse.js"
import { columnOf, substituted } from "../pushdown.js"
import { rewriteBelow } from "../rewrite.js"

/** Hands conditions to a file's reader, which skips folders and row groups, and decodes less. */
export const filterScans = (root: Plan): Plan =>
  rewriteBelow(root, (node, pinned) => {
    if (node._tag !== "Filter") return node
    const { input } = node
    if (input._tag !== "Scan" || !takesFilters(input.source) || pinned.has(input)) return node
    const parts = conjunctsOf(node.condition)
    const moving = parts.filter((part) => !canFail(part) && columnsOf(part).size > 0)
    const staying = parts.filter((part) => !moving.includes(part))
    const moved = moving.map((part) => substituted(part, (name) => columnOf(input, name)))
    const scan = { ...input, filters: [...(input.filters ?? []), ...moved] }
    return staying.length === 0 ? scan : { ...node, input: scan, condition: and(staying) }
  })
