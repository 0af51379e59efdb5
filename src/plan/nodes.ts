import { checkComparable } from "../functions/comparable.js"
import { holdsMap, types, type Fields, type NamedField } from "../schema/data-type.js"
import { fieldNamed, namesOf, withNullability } from "../schema/fields.js"
import type { Expr } from "./expression.js"
import type * as Node from "./plan.js"
import type { Plan } from "./plan.js"
import type { Source } from "./source.js"

// These derive a node's schema and depth, going by column name; the verbs do the checking.
// Only keys that hold a map are refused here, since many verbs could bring one.
// A column that passes through unchanged keeps its field object, which is its identity.

export type NamedExpr = readonly [name: string, expr: Expr]

export const scan = (source: Source, fields: Fields): Node.Scan => ({
  _tag: "Scan",
  source,
  schema: fields.map(({ name, type, nullable }) => ({ name, type, nullable })),
  depth: 0,
})

function outputField([name, expr]: NamedExpr): NamedField {
  const { type, nullable } = expr
  if (expr._tag === "Column") {
    const { field } = expr
    if (field.name === name && field.type === type && field.nullable === nullable) return field
  }
  return { name, type, nullable }
}

export const project = (input: Plan, columns: readonly NamedExpr[]): Node.Project => ({
  _tag: "Project",
  input,
  exprs: columns.map((each) => each[1]),
  schema: columns.map(outputField),
  depth: input.depth + 1,
})

function narrowed(schema: Fields, names: Iterable<string>): Fields {
  const present = new Set(names)
  if (present.size === 0) return schema
  return schema.map((field) => (present.has(field.name) ? withNullability(field, false) : field))
}

export const filter = (
  input: Plan,
  condition: Expr,
  presentNames: Iterable<string>,
): Node.Filter => ({
  _tag: "Filter",
  input,
  condition,
  schema: narrowed(input.schema, presentNames),
  depth: input.depth + 1,
})

export const assertNotNull = (input: Plan, names: readonly string[]): Node.AssertNotNull => ({
  _tag: "AssertNotNull",
  input,
  names,
  schema: narrowed(input.schema, names),
  depth: input.depth + 1,
})

const sameColumns = (input: Plan): Pick<Node.Sort, "input" | "schema" | "depth"> => ({
  input,
  schema: input.schema,
  depth: input.depth + 1,
})

function checkKeys({ schema }: Plan, names: readonly string[], use: string): void {
  if (!schema.some(({ type }) => holdsMap(type))) return
  for (const name of names) checkComparable(fieldNamed(schema, name).type, use)
}

export function sort(input: Plan, keys: readonly Node.SortKey[]): Node.Sort {
  checkKeys(
    input,
    keys.map(({ name }) => name),
    "sort by",
  )
  return { _tag: "Sort", keys, ...sameColumns(input) }
}

export const limit = (input: Plan, offset: number, count: number): Node.Limit => ({
  _tag: "Limit",
  offset,
  count,
  ...sameColumns(input),
})

export function distinct(input: Plan, keys: readonly string[]): Node.Distinct {
  checkKeys(input, keys, "find duplicates of")
  return { _tag: "Distinct", keys, ...sameColumns(input) }
}

export const hint = (input: Plan, given: Node.Hint["hint"]): Node.Hint => ({
  _tag: "Hint",
  hint: given,
  ...sameColumns(input),
})

export function aggregate(
  input: Plan,
  keys: readonly string[],
  aggregates: readonly Node.AggregateCall[],
  grouping?: Node.GroupingSets,
): Node.Aggregate {
  const keyFields = keys.map((name) => fieldNamed(input.schema, name))
  const schema = [
    ...(grouping ? keyFields.map((field) => withNullability(field, true)) : keyFields),
    ...aggregates.map((each) => each.field),
    ...(grouping?.flags ?? []).map(({ name }) => ({ name, type: types.int, nullable: false })),
  ]
  return { _tag: "Aggregate", input, keys, aggregates, grouping, schema, depth: input.depth + 1 }
}

export function window(
  input: Plan,
  partitionBy: readonly string[],
  orderBy: readonly Node.SortKey[],
  calls: readonly Node.WindowCall[],
): Node.Window {
  checkKeys(input, partitionBy, "partition a window by")
  checkKeys(
    input,
    orderBy.map(({ name }) => name),
    "sort by",
  )
  return {
    _tag: "Window",
    input,
    partitionBy,
    orderBy,
    calls,
    schema: [...input.schema, ...calls.map((each) => each.field)],
    depth: input.depth + 1,
  }
}

export function explode(input: Plan, name: string, outer: boolean): Node.Explode {
  const schema = input.schema.map((field) => {
    if (field.name !== name || field.type.kind !== "array") return field
    const { type, nullable } = field.type.element
    return { name, type, nullable: nullable || outer }
  })
  return { _tag: "Explode", input, name, outer, schema, depth: input.depth + 1 }
}

/** The sides of a join that get nulls where the other side's row has no match. */
export const paddedSides = (how: Node.JoinKind): { left: boolean; right: boolean } => ({
  left: how === "right" || how === "full",
  right: how === "left" || how === "full",
})

const padded = (schema: Fields, pad: boolean): Fields =>
  pad ? schema.map((field) => withNullability(field, true)) : schema

export function join(
  left: Plan,
  right: Plan,
  how: Node.JoinKind,
  keys: readonly Node.JoinKey[],
  condition?: Expr,
): Node.Join {
  checkKeys(
    left,
    keys.map((key) => key.left),
    "join on",
  )
  const pads = paddedSides(how)
  const schema =
    how === "semi" || how === "anti"
      ? left.schema
      : [...padded(left.schema, pads.left), ...padded(right.schema, pads.right)]
  const depth = Math.max(left.depth, right.depth) + 1
  return { _tag: "Join", left, right, how, keys, condition, schema, depth }
}

export function setOperation(
  left: Plan,
  right: Plan,
  operation: Node.SetOperation["operation"],
): Node.SetOperation {
  if (operation !== "union") checkKeys(left, namesOf(left.schema), `use ${operation} on`)
  const schema = left.schema.map((field, at) => {
    const other = right.schema[at]
    if (operation === "except" || operation === "exceptAll") return field
    if (operation !== "union") return withNullability(field, field.nullable && other.nullable)
    return withNullability(field, field.nullable || other.nullable)
  })
  const depth = Math.max(left.depth, right.depth) + 1
  return { _tag: "SetOperation", left, right, operation, schema, depth }
}
