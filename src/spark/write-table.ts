import * as Effect from "effect/Effect"
import { action } from "../actions/action.js"
import { checkCount } from "../arity.js"
import type { AnyFrame } from "../dsl/dynamic.js"
import type { DataFrame } from "../dsl/frame.js"
import { planOf } from "../dsl/frame-builder.js"
import type { PartitionName } from "../dsl/types/partition-name.js"
import { tableIdentifier } from "../engine/spark/sources/bind-catalog.js"
import { refuse, SparkError, type FrameError } from "../errors.js"
import { checkOptions, oneOf, type OptionRules } from "../formats/option-rules.js"
import { dataColumns, partitionByRule } from "../formats/partition-by.js"

/** The options of `Spark.writeTable`. */
export interface WriteTableOptions<Name extends string = string> {
  /** What to do if the table exists: fail (the default), add rows, or replace them. */
  readonly mode?: "error" | "append" | "overwrite" | undefined
  /**
   * Any format that the cluster has, such as `"parquet"`, `"delta"` or `"iceberg"`. By default the
   * table's own, or else the cluster's. With it, an overwrite may change the table's columns.
   */
  readonly format?: string | undefined
  /** The columns to partition by. By default the table's own, or else none. */
  readonly partitionBy?: readonly Name[] | undefined
}

const rules: OptionRules<WriteTableOptions> = {
  mode: oneOf("error", "append", "overwrite"),
  format: {
    expected: 'the name of a format, such as "parquet"',
    accepts: (value) => typeof value === "string" && value !== "",
  },
  partitionBy: partitionByRule,
}

/**
 * Writes the frame to a table in the cluster's catalog, and creates the table if need be. Columns
 * are matched by name, and a value that its column cannot hold exactly fails the write.
 *
 * ```ts
 * import { schema } from "nullframe"
 * import * as Spark from "nullframe/spark"
 *
 * const orders = Spark.table(schema({ day: "date", total: "double?" }), "sales.orders")
 * // An Effect, which writes when it is run with Spark.layer provided.
 * const saving = Spark.writeTable(orders, "sales.archive", { mode: "append", partitionBy: ["day"] })
 * ```
 */
export function writeTable<S>(
  frame: DataFrame<S> | AnyFrame,
  name: string,
  options: WriteTableOptions<NoInfer<PartitionName<S>>> = {},
): Effect.Effect<void, FrameError> {
  const caller = "Spark.writeTable"
  checkCount(caller, arguments, 3)
  const plan = planOf(frame)
  tableIdentifier(name)
  const {
    mode = "error",
    format,
    partitionBy,
  } = checkOptions<WriteTableOptions>(caller, options, rules)
  if (plan.schema.length === 0) refuse(`${caller} cannot write a frame without columns.`)
  dataColumns(caller, plan.schema, partitionBy ?? [])
  const target = { name, mode, format, partitionBy: partitionBy && [...partitionBy] }
  const message =
    `The table ${JSON.stringify(name)} would be on a Spark cluster, and this action runs locally. ` +
    "Provide Spark.layer({ url }), or write files with nullframe/io."
  return action(
    "writeTable",
    (engine) => engine.writeTable?.(plan, target) ?? Effect.fail(new SparkError({ message })),
  )
}
