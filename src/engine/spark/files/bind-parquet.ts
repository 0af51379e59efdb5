import * as Effect from "effect/Effect"
import type { FrameError, SparkError } from "../../../errors.js"
import { named } from "../../sql/step.js"
import type { Relation } from "../connect/plan-messages.js"
import { sqlIdentifier, sqlType } from "../dialect/spark-syntax.js"
import type { CaseModes } from "../case-modes.js"
import type { Binding, Wanted } from "../sources/binding.js"
import { checkedStep } from "../sources/checked.js"
import { storedSchema, type StoredSchema } from "../sources/stored-schema.js"
import { storedReading, type StoredReading } from "../sources/stored-columns.js"
import { firstMatch } from "./listing.js"
import { withFileName, type Location } from "./location.js"
import { grownSchema } from "./parquet-schema.js"
import { partitionValue } from "./text-values.js"

function bindingOf(
  relation: Relation,
  { schema, isCaseSensitive }: StoredSchema,
  partitions: readonly string[],
  { columns, declared }: Wanted,
): Binding {
  const stored = storedReading(schema, declared)
  const reading: StoredReading = {
    ...stored,
    valueOf: (field, faults) =>
      partitions.includes(field.name)
        ? partitionValue(sqlIdentifier(field.name), field.type, faults)
        : stored.valueOf(field, faults),
    refusalsOf: (field, ...rest) =>
      partitions.includes(field.name) ? [] : stored.refusalsOf(field, ...rest),
  }
  return {
    relation: withFileName(relation),
    isCaseSensitive,
    steps: (query, input, pushdown) =>
      checkedStep(query, named(input), { columns, partitions, ...reading, ...pushdown }),
  }
}

/** A partitioned write of no rows leaves only its marker, and no file to take a schema from. */
const isEmptyOutput = (modes: CaseModes, { paths }: Location): Effect.Effect<boolean, SparkError> =>
  Effect.map(
    Effect.forEach(paths, (path) => firstMatch(modes.session, `${path}/_SUCCESS`)),
    (markers) => !markers.includes(undefined),
  )

export function bindParquet(
  modes: CaseModes,
  files: Location,
  wanted: Wanted,
): Effect.Effect<Binding, FrameError> {
  const { read, partitions } = files
  const [used, declared] = [wanted.columns, wanted.declared].map((fields) =>
    fields.filter(({ name }) => !partitions.includes(name)),
  )
  const bind = (relation: Relation, stored: StoredSchema): Binding =>
    bindingOf(relation, stored, partitions, { columns: wanted.columns, declared })
  const bindAs = (ddl: string, hasClash = false): Effect.Effect<Binding, SparkError> =>
    Effect.map(storedSchema(modes, read("parquet", {}, ddl)), ({ schema, isCaseSensitive }) =>
      bind(read("parquet", {}, ddl), { schema, isCaseSensitive: isCaseSensitive || hasClash }),
    )
  const asStored = Effect.gen(function* () {
    const first = yield* storedSchema(modes, read("parquet"))
    const ddl = yield* grownSchema(modes, files, first.schema, used, declared)
    return ddl ? yield* bindAs(ddl, first.isCaseSensitive) : bind(read("parquet"), first)
  })
  const asDeclared = wanted.declared.map(
    ({ name, type }) => `${sqlIdentifier(name)} ${sqlType(type)}`,
  )
  return Effect.catchIf(
    asStored,
    (error) => error._tag === "SparkError" && error.errorClass === "UNABLE_TO_INFER_SCHEMA",
    (error) =>
      Effect.flatMap(isEmptyOutput(modes, files), (isEmpty) =>
        isEmpty ? bindAs(asDeclared.join()) : Effect.fail(error),
      ),
  )
}
