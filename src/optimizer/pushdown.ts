import { holdsDoubles } from "../data/compare.js"
import { predicates } from "../functions/scalar/predicates.js"
import { canFail } from "../plan/can-fail.js"
import type { Expr } from "../plan/expression.js"
import { and, call, column, when } from "../plan/expression-builders.js"
import * as nodes from "../plan/nodes.js"
import type { Join, JoinSide, Plan, Project } from "../plan/plan.js"
import { rowOrder } from "../plan/row-index.js"
import { takesFilters } from "../plan/source.js"
import { childrenOf, columnsOf, inputsOf, mapChildren, someExpr } from "../plan/traverse.js"
import { isNested } from "../schema/data-type.js"
import { fieldNamed } from "../schema/fields.js"
import type { Pinned } from "./rewrite.js"
import { withInputs } from "./with-inputs.js"

// How a condition that cannot fail travels down a plan, for the rules that move one.

/** Keeps the work for a long pipeline linear in its length. */
export const MAX_STEPS_DOWN = 48

/** A condition may take in the expressions of computed columns until it is this large. */
const MAX_INLINED_SIZE = 100

const written = new WeakMap<Expr, Expr>()

/** The condition that this one is a moved copy of. */
export const asWritten = (condition: Expr): Expr => written.get(condition) ?? condition

/** Whether it puts values in an array, a struct or an accumulator, whose type may admit no null. */
const holdsValues = (expr: Expr): boolean =>
  expr._tag === "HigherOrder" ||
  (expr._tag === "Call" &&
    isNested(expr.type) &&
    expr.args.some((_, at) => !expr.fn.nulls.propagates(at)))

/** A test for each non-null column whose replacement is nullable. */
function nullTests(expr: Expr, replace: (name: string) => Expr): Expr[] {
  const names = new Set<string>()
  someExpr(
    expr,
    (part) => part._tag === "Column" && !part.field.nullable && !names.add(part.field.name),
  )
  return [...names]
    .map((name) => replace(name))
    .flatMap((value) => (value.nullable ? call(predicates.isNotNull, [value]) : []))
}

/**
 * The expression with each column replaced, perhaps by something nullable. A later step drops the
 * rows of those nulls, so here any value will do for them that its type admits.
 */
export function substituted(expr: Expr, replace: (name: string) => Expr): Expr {
  if (expr._tag === "Column") {
    // A column may stand as a wider type that has the same cells, such as a larger enum.
    const value = replace(expr.field.name)
    return expr.type === expr.field.type ? value : { ...value, type: expr.type }
  }
  const mapped = mapChildren(expr, (child) => substituted(child, replace))
  const nullable = expr.nullable || childrenOf(mapped).some((child) => child.nullable)
  const plain = nullable === mapped.nullable ? mapped : { ...mapped, nullable }
  const tests = holdsValues(expr) ? nullTests(expr, replace) : []
  const result = tests.length > 0 ? when([{ condition: and(tests), value: plain }]) : plain
  written.set(result, asWritten(expr))
  return result
}

export const columnOf = ({ schema }: Plan, name: string): Expr => column(fieldNamed(schema, name))

export const hasColumns = ({ schema }: Plan, names: Iterable<string>): boolean =>
  [...names].every((name) => schema.some((field) => field.name === name))

export const exprNamed = ({ exprs, schema }: Project, name: string): Expr =>
  exprs[schema.findIndex((field) => field.name === name)]

/** The input column that a node's column is a copy of, if it is not computed. */
export function sourceOf(node: Plan, name: string): string | undefined {
  if (node._tag !== "Project") return name
  const expr = exprNamed(node, name)
  return expr._tag === "Column" ? expr.field.name : undefined
}

/** As keys, 0 and −0 are one value, which a condition might tell apart. */
export const isExactKey = ({ schema }: Plan, name: string): boolean =>
  !holdsDoubles(fieldNamed(schema, name).type)

/** The positions of the inputs that can be filtered on `names` in place of the node's output. */
export function filterableInputs(node: Plan, names: readonly string[]): readonly number[] {
  const allAmong = (keys: readonly string[]): boolean =>
    names.every((name) => keys.includes(name) && isExactKey(node, name))
  // A switch, since a long plan comes here very often, and a matcher takes many times as long.
  switch (node._tag) {
    // Below an assertion, a filter would hide the nulls that it is there to report.
    case "AssertNotNull":
    case "Scan":
    case "Limit":
      return []
    case "Project":
      return names.every((name) => sourceOf(node, name) !== undefined) ? [0] : []
    case "Filter":
    case "Sort":
    case "Hint":
      return [0]
    case "Distinct":
      return allAmong(node.keys) ? [0] : []
    case "Window":
      // `rowOrder` promises only rising numbers, so it does not matter which rows it counts.
      if (node.calls[0]?.fn === rowOrder) return hasColumns(node.input, names) ? [0] : []
      return allAmong(node.partitionBy) ? [0] : []
    case "Aggregate":
      return !node.grouping && allAmong(node.keys) ? [0] : []
    case "Explode":
      return names.includes(node.name) ? [] : [0]
    case "SetOperation":
      return node.operation === "union" || allAmong(names) ? [0, 1] : []
    case "Join": {
      const padded = nodes.paddedSides(node.how)
      if (!padded.left && hasColumns(node.left, names)) return [0]
      return !padded.right && hasColumns(node.right, names) ? [1] : []
    }
  }
}

/** Whether the join yields no row of this side that has no match. */
export const dropsUnmatched = ({ how }: Join, side: JoinSide): boolean =>
  side === "left"
    ? how === "inner" || how === "semi" || how === "right"
    : !nodes.paddedSides(how).left

/** An equality of a column of each side is a key, which the join can hash on. */
function withKey(join: Join, condition: Expr): Plan | undefined {
  if (join.how !== "inner" || condition._tag !== "Call") return undefined
  const { fn, args } = condition
  if (fn.comparison !== "=" && fn.comparison !== "<=>") return undefined
  const [left, right] = [join.left, join.right].map((side) =>
    args
      .flatMap((arg) => (arg._tag === "Column" ? arg.field.name : []))
      .find((name) => hasColumns(side, [name])),
  )
  if (left === undefined || right === undefined) return undefined
  return { ...join, keys: [...join.keys, { left, right, nullSafe: fn.comparison === "<=>" }] }
}

/** A condition on a computed column goes on as one on what the column is computed from. */
function inlined(project: Project, condition: Expr): Expr | undefined {
  const moved = substituted(condition, (name) =>
    substituted(exprNamed(project, name), (source) => columnOf(project.input, source)),
  )
  return moved.size <= MAX_INLINED_SIZE && !canFail(moved) ? moved : undefined
}

/** `node` with the condition applied somewhere below it, or `undefined` if that gains nothing. */
export function filteredBelow(
  node: Plan,
  condition: Expr,
  pinned: Pinned,
  stepsLeft = MAX_STEPS_DOWN,
): Plan | undefined {
  const names = [...columnsOf(condition)]
  if (stepsLeft === 0 || names.length === 0 || pinned.has(node)) return undefined
  const further = (input: Plan, moved: Expr): Plan | undefined =>
    filteredBelow(input, moved, pinned, stepsLeft - 1)
  const positions = filterableInputs(node, names)
  if (positions.length === 0 && node._tag === "Join") return withKey(node, condition)
  if (positions.length === 0 && node._tag === "Project") {
    const moved = inlined(node, condition)
    // It computes the column again, which pays only if it gets further or reaches a file.
    const input =
      moved &&
      (further(node.input, moved) ??
        (isOverFile(node.input) ? nodes.filter(node.input, moved, []) : undefined))
    return input && withInputs(node, [input])
  }
  if (positions.length === 0) return undefined
  const inputs = inputsOf(node).map((input, position) => {
    if (!positions.includes(position)) return input
    const moved = substituted(condition, (name) => columnOf(input, sourceOf(node, name)!))
    // Conditions that cannot fail stay in the order in which they were written.
    const stays = node._tag === "Filter" && !canFail(node.condition)
    return further(input, moved) ?? (stays ? undefined : nodes.filter(input, moved, []))
  })
  return inputs.every((input) => input !== undefined) ? withInputs(node, inputs) : undefined
}

function isOverFile(node: Plan): boolean {
  while (node._tag === "Filter") node = node.input
  return node._tag === "Scan" && takesFilters(node.source)
}

/** `node` with the condition applied as early as it can be. */
export const filtered = (node: Plan, condition: Expr, pinned: Pinned): Plan =>
  filteredBelow(node, condition, pinned) ?? nodes.filter(node, condition, [])
