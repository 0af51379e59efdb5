import * as Effect from "effect/Effect"
import { action } from "../actions/action.js"
import { checkArity, checkCount } from "../arity.js"
import type { AnyFrame, Frames } from "../dsl/dynamic.js"
import type { DataFrame } from "../dsl/frame.js"
import { frameOf, planOf } from "../dsl/frame-builder.js"
import { tableIdentifier } from "../engine/spark/sources/bind-catalog.js"
import { planToSql } from "../engine/spark/to-sql.js"
import { SparkError, type FrameError } from "../errors.js"
import { scan } from "../plan/nodes.js"
import { fieldsOf, type SchemaKind, type SchemaOfKind } from "../schema/schema.js"

/**
 * A table or view in the cluster's catalog, such as `"sales.orders"`. A part of the name that
 * holds a dot goes in backticks. Its columns are checked against the schema as they are read.
 *
 * ```ts
 * import { schema } from "nullframe"
 * import * as Spark from "nullframe/spark"
 *
 * const orders = Spark.table(schema({ id: "long", total: "double?" }), "sales.orders")
 * const large = orders.filter((c) => c.total.gt(100)) // an action on it needs Spark.layer
 * console.log(large.explain())
 * ```
 */
export function table<S, Kind extends SchemaKind = "typed">(
  schema: SchemaOfKind<S, Kind>,
  name: string,
): Frames<S>[Kind] {
  checkCount("Spark.table", arguments, 2)
  tableIdentifier(name)
  return frameOf(scan({ _tag: "Table", name }, fieldsOf(schema)))
}

/**
 * The Spark SQL that a frame compiles to. It needs no cluster.
 *
 * ```ts
 * import { schema } from "nullframe"
 * import * as Spark from "nullframe/spark"
 *
 * const orders = Spark.table(schema({ total: "double?" }), "sales.orders")
 * console.log(Spark.toSql(orders.filter((c) => c.total.gt(100))))
 * ```
 */
export function toSql<S>(frame: DataFrame<S> | AnyFrame): string {
  checkArity("Spark.toSql", arguments, 1)
  return planToSql(planOf(frame))
}

/**
 * The physical plan that the cluster would run for a frame, with its pushed filters, pruned
 * partitions and shuffles.
 *
 * ```ts spark
 * import { Effect } from "effect"
 * import { schema } from "nullframe"
 * import * as Spark from "nullframe/spark"
 *
 * const numbers = Spark.sql(schema({ id: "long" }), "SELECT id FROM range(9)")
 * console.log(await Effect.runPromise(Spark.explain(numbers).pipe(Effect.provide(Spark.layer()))))
 * ```
 */
export function explain<S>(frame: DataFrame<S> | AnyFrame): Effect.Effect<string, FrameError> {
  checkArity("Spark.explain", arguments, 1)
  const plan = planOf(frame)
  const message = "Spark.explain asks a cluster. Provide Spark.layer({ url }), or use Spark.toSql."
  return action(
    "explain",
    (engine) => engine.explain?.(plan) ?? Effect.fail(new SparkError({ message })),
  )
}
