import { checkCount } from "../arity.js"
import { isPlainObject } from "../data/builtins.js"
import { describeValue } from "../data/describe-value.js"
import type { Frames } from "../dsl/dynamic.js"
import { frameOf } from "../dsl/frame-builder.js"
import { plainLiteral } from "../dsl/literals.js"
import type { PlainValue } from "../dsl/types/operand.js"
import {
  bindQuery,
  type QueryParameter,
  type QueryParameters,
} from "../engine/spark/dialect/query-text.js"
import { PlanError, refuse } from "../errors.js"
import type { Literal } from "../plan/expression.js"
import { scan } from "../plan/nodes.js"
import { fieldsOf, type SchemaKind, type SchemaOfKind } from "../schema/schema.js"

/** A value for a marker in `Spark.sql`. An array is a list in `id IN (:ids)`, and otherwise an array. */
export type SqlParameter = PlainValue | null | readonly (PlainValue | null)[]

function parameterOf(value: unknown, marker: string): QueryParameter {
  function literalOf(item: unknown): Literal {
    try {
      return plainLiteral(item)
    } catch (error) {
      if (!(error instanceof PlanError)) throw error
      return refuse(
        `The parameter ${marker} of Spark.sql holds ${describeValue(item)}. Give a string, a number, ` +
          "a boolean, a bigint of 64 bits, a Date, bytes, a BigDecimal, null, or an array of those.",
      )
    }
  }
  return Array.isArray(value) ? Array.from(value, literalOf) : literalOf(value)
}

function parametersOf(given: unknown): QueryParameters {
  if (Array.isArray(given)) return Array.from(given, (each, at) => parameterOf(each, `${at + 1}`))
  if (!isPlainObject(given)) {
    refuse(
      `The parameters of Spark.sql are an object for :name, or an array for ?, but found ${describeValue(given)}.`,
    )
  }
  return new Map(Object.entries(given).map(([name, each]) => [name, parameterOf(each, `:${name}`)]))
}

/**
 * The rows of a query in Spark's own SQL. They are checked against the schema as a table's are.
 * The values for `:name` or `?` are never read as SQL.
 *
 * ```ts
 * import { schema } from "nullframe"
 * import * as Spark from "nullframe/spark"
 *
 * const Order = schema({ id: "long", total: "double?" })
 * const text = "SELECT id, total FROM sales.orders WHERE shop = :shop"
 * console.log(Spark.sql(Order, text, { shop: "north" }).explain())
 * ```
 */
export function sql<S, Kind extends SchemaKind = "typed", Values = {}>(
  schema: SchemaOfKind<S, Kind>,
  text: string,
  parameters?: Values & { readonly [Name in keyof Values]: SqlParameter },
): Frames<S>[Kind] {
  checkCount("Spark.sql", arguments, 3)
  const fields = fieldsOf(schema)
  if (typeof text !== "string") {
    refuse(`Spark.sql takes a query as a string, but found ${describeValue(text)}.`)
  }
  const bound = bindQuery(text, parametersOf(parameters ?? {}))
  return frameOf(scan({ _tag: "Query", text, sql: bound }, fields))
}
