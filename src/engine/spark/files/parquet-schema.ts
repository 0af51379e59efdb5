import { Precision, Type, type Float, type Schema } from "apache-arrow"
import * as Effect from "effect/Effect"
import { matchArrowColumns, type ArrowColumn } from "../../../arrow/from-arrow.js"
import { isAmongGaps } from "../../../data/stored/match-columns.js"
import { withMaps } from "../../../data/stored/stored-maps.js"
import type { FrameError, SparkError } from "../../../errors.js"
import {
  isNumeric,
  types,
  type DataType,
  type Fields,
  type NamedField,
} from "../../../schema/data-type.js"
import type { Relation } from "../connect/plan-messages.js"
import { sqlIdentifier, sqlType } from "../dialect/spark-syntax.js"
import type { CaseModes } from "../case-modes.js"
import { storedSchema } from "../sources/stored-schema.js"
import { filePaths, literalGlob } from "./listing.js"
import { fileRelation, type Location } from "./location.js"

// Spark takes a folder's schema from one of its files, though the others may have grown since.

const MERGED = { mergeSchema: "true" }

/** The type to read a column as, where later files may hold it in a wider one than this file. */
function widened({ type, arrowType }: ArrowColumn, declared: DataType): DataType | undefined {
  if (type?.kind === "null") return declared
  if (type?.kind === "int" && isNumeric(declared) && declared.kind !== "int") {
    return declared.kind === "double" ? declared : types.bigint
  }
  if (arrowType.typeId === Type.Float && (arrowType as Float).precision !== Precision.DOUBLE) {
    return types.double
  }
  if (type?.kind !== "decimal" || declared.kind !== "decimal") return undefined
  const moreScale = declared.scale - type.scale
  const isWider = moreScale >= 0 && declared.precision - type.precision >= Math.max(moreScale, 1)
  return isWider ? declared : undefined
}

/** The schema to give Spark for the used columns, or `undefined` if its own will do. */
export const grownSchema = Effect.fnUntraced(function* (
  modes: CaseModes,
  files: Location,
  first: Schema,
  used: Fields,
  declared: Fields,
): Effect.fn.Return<string | undefined, FrameError> {
  const found = new Map<NamedField, ArrowColumn>()
  function takeFrom(schema: Schema): void {
    const { columns, gaps } = matchArrowColumns(schema, declared)
    for (const field of used) {
      if (found.has(field) || gaps.some((gap) => isAmongGaps(gap, [field.name]))) continue
      found.set(field, columns.get(field.name)!)
    }
  }
  /** Spark merges no two types, so files that differ in one are searched by halves. */
  const search = (relation: Relation, paths?: readonly string[]): Effect.Effect<void, SparkError> =>
    Effect.catchIf(
      Effect.map(storedSchema(modes, relation), ({ schema }) => takeFrom(schema)),
      (error: SparkError) => error.errorClass === "CANNOT_MERGE_SCHEMAS" && paths?.length !== 1,
      () => searchHalves(paths),
    )
  const searchHalves = Effect.fnUntraced(function* (
    paths?: readonly string[],
  ): Effect.fn.Return<void, SparkError> {
    const all = paths ?? (yield* filePaths(modes.session, files.read("binaryFile")))
    for (const half of [all.slice(all.length >> 1), all.slice(0, all.length >> 1)]) {
      if (found.size === used.length) return
      yield* search(fileRelation("parquet", half.map(literalGlob), MERGED), half)
    }
  })

  takeFrom(first)
  const hasGaps = found.size < used.length
  if (hasGaps) yield* search(files.read("parquet", MERGED))
  const inNoFile = used.filter((field) => !found.has(field)).map(({ name }) => name)
  const gap = matchArrowColumns(first, declared).gaps.find((each) => isAmongGaps(each, inNoFile))
  if (gap) return yield* gap.error()
  const columns = [...found].map(([field, column]) => ({
    ...column,
    wider: widened(column, field.type),
  }))
  const isReadable = columns.every(({ type }) => type)
  if (!isReadable || !(hasGaps || columns.some(({ wider }) => wider))) return undefined
  return columns
    .map(({ name, type, wider }) => `${sqlIdentifier(name)} ${sqlType(wider ?? withMaps(type!))}`)
    .join()
})
