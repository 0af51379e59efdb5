import { columnOf, substituted } from "../../optimizer/pushdown.js"
import { rewrite } from "../../optimizer/rewrite.js"
import { canFail } from "../../plan/can-fail.js"
import { and } from "../../plan/expression-builders.js"
import { filter } from "../../plan/nodes.js"
import type { Plan } from "../../plan/plan.js"
import { conjunctsOf } from "../../plan/traverse.js"
import { obstacleInExpr } from "./obstacles.js"

/** Gives DuckDB its part of a condition that also needs the local engine, so fewer rows cross. */
export const splitFilters = (root: Plan): Plan =>
  rewrite(root, (node) => {
    if (node._tag !== "Filter" || !obstacleInExpr(node.condition)) return node
    const parts = conjunctsOf(node.condition)
    const moving = parts.filter((part) => !canFail(part) && !obstacleInExpr(part))
    if (moving.length === 0) return node
    const moved = moving.map((part) => substituted(part, (name) => columnOf(node.input, name)))
    const condition = and(parts.filter((part) => !moving.includes(part)))
    return { ...node, input: filter(node.input, and(moved), []), condition }
  })
