import type { ScalarFunction } from "../../functions/definition.js"
import { neverNull } from "../../functions/null-rules.js"
import { getField } from "../../functions/scalar/nested.js"
import { takes } from "../../functions/signatures.js"
import { rewrite } from "../../optimizer/rewrite.js"
import type { Expr } from "../../plan/expression.js"
import { call, column } from "../../plan/expression-builders.js"
import { project, type NamedExpr } from "../../plan/nodes.js"
import type { Plan, Project } from "../../plan/plan.js"
import { columnsOf, inputsOf, measure } from "../../plan/traverse.js"
import { structType, type Fields } from "../../schema/data-type.js"
import { namesOf, nameSupply } from "../../schema/fields.js"
import type { Projection } from "./callbacks.js"
import { notPlacedHere } from "./dialect/duckdb-dialect.js"
import { obstacleInExpr } from "./obstacles.js"

/** A function that DuckDB leaves to the local engine. Its result is a struct. */
export interface LocalFunction extends ScalarFunction {
  readonly projection: Projection
}

function localCall(exprs: readonly Expr[], schema: Fields, input: Fields): Expr {
  const read = exprs.reduce((names, expr) => columnsOf(expr, names), new Set<string>())
  const reads = input.filter(({ name }) => read.has(name))
  const [type, args] = [structType(schema), reads.map(column)]
  const fn: LocalFunction = {
    name: "local",
    signature: takes([], type),
    nulls: neverNull,
    local: notPlacedHere,
    projection: { exprs, schema, reads },
  }
  return { _tag: "Call", fn, args, type, nullable: false, canFail: true, ...measure(args) }
}

/** All in one call, so that a UDF whose result two columns use still runs once a row. */
function withOneCall(node: Project): Project {
  const { input, exprs, schema } = node
  const isLocal = exprs.map((expr) => obstacleInExpr(expr) !== undefined)
  if (!isLocal.includes(true)) return node
  const ofLocal = <Item>(items: readonly Item[]): Item[] => items.filter((_, at) => isLocal[at])
  const computed = project(input, [
    ...input.schema.map((field): NamedExpr => [field.name, column(field)]),
    [
      nameSupply(namesOf(input.schema))("_local"),
      localCall(ofLocal(exprs), ofLocal(schema), input.schema),
    ],
  ])
  const results = column(computed.schema.at(-1)!)
  return {
    ...node,
    input: computed,
    exprs: exprs.map((expr, at) =>
      isLocal[at] ? call(getField(schema[at].name), [results]) : expr,
    ),
  }
}

/** Replaces each expression that DuckDB has no SQL for, whole and with its guards, by such a call. */
export const withLocalCalls = (root: Plan): Plan =>
  rewrite(root, (node) => {
    if (node._tag === "Project") return withOneCall(node)
    if (!("condition" in node) || !node.condition || !obstacleInExpr(node.condition)) return node
    const { type, nullable } = node.condition
    const input = inputsOf(node).flatMap(({ schema }) => schema)
    const result = localCall([node.condition], [{ name: "condition", type, nullable }], input)
    return { ...node, condition: call(getField("condition"), [result]) }
  })
