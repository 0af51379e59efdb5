import { checkCount } from "../arity.js"
import { CellError, type Cell } from "../data/cell.js"
import { decoderFor } from "../data/decode.js"
import { encoderFor } from "../data/encode.js"
import { checkOptions, listOf } from "../data/options.js"
import { DataFrame } from "../dsl/frame.js"
import { refuse } from "../errors.js"
import { structType, type NamedField } from "../schema/data-type.js"
import type { FieldType } from "../schema/field-types.js"
import { namesOf, quoted } from "../schema/fields.js"
import { fieldsOf, type Schema } from "../schema/schema.js"
import type { NullableRow, PresentValue } from "../schema/value-types.js"
import { edgeRows, edgeValues } from "./edge-values.js"
import { randomValue, seededDraw } from "./random-values.js"

/** Options of `generateRows` and `generateFrame`. */
export interface GenerateOptions<S> {
  /** The same seed gives the same rows. The default is 0. */
  readonly seed?: number | undefined
  /** How many random rows follow the edge rows. The default is 100. */
  readonly randomRows?: number | undefined
  /** The only values that a column takes, besides null if it is nullable. Each one is used. */
  readonly values?:
    { readonly [K in keyof S]?: readonly PresentValue<FieldType<S[K]>, "input">[] } | undefined
}

function givenValues({ name, type }: NamedField, values: readonly unknown[]): Cell[] {
  const what = `The values for ${quoted(name)}`
  if (listOf(values, what).length === 0) refuse(`${what} are empty. Give at least one.`)
  try {
    return Array.from(values, decoderFor({ type, nullable: false }))
  } catch (error) {
    if (error instanceof CellError) refuse(`${what} do not fit it. ${error.message}`)
    throw error
  }
}

/**
 * Rows for a test, with `null` for each missing value. They always start with the row in which
 * every nullable column is null, then the edge values of each type (`""`, NaN, the largest int…),
 * then each nullable column null alone. Seeded random rows follow.
 *
 * ```ts
 * import { schema } from "nullframe"
 * import { generateRows } from "nullframe/testing"
 *
 * const People = schema({ name: "string?", age: "int?" })
 * const rows = generateRows(People, { seed: 7, values: { age: [0, 17, 18, 120] } })
 * console.log(rows[0])
 * ```
 *
 * ```text
 * { name: null, age: null }
 * ```
 */
export function generateRows<S>(
  schema: Schema<S>,
  options: GenerateOptions<NoInfer<S>> = {},
): NullableRow<S>[] {
  checkCount("generateRows", arguments, 2)
  const fields = fieldsOf(schema)
  checkOptions(options, "A row generator", ["seed", "randomRows", "values"])
  const { seed = 0, randomRows = 100, values = {} } = options
  if (!Number.isFinite(seed)) refuse("seed is a finite number.")
  if (!Number.isSafeInteger(randomRows) || randomRows < 0) {
    refuse("randomRows is a whole number, 0 or more.")
  }
  checkOptions(values, "values", namesOf(fields))
  const given = new Map(Object.entries<readonly unknown[] | undefined>(values))
  const choices = fields.map((field) => {
    const list = given.get(field.name)
    return list === undefined ? undefined : givenValues(field, list)
  })
  const edges = fields.map(({ type }, at) => choices[at] ?? edgeValues(type))
  // A sequence for each column, so that adding one leaves the random values of the others alone.
  const draws = fields.map(({ name }) => seededDraw(`${seed} ${name}`))
  const random = Array.from({ length: randomRows }, () =>
    fields.map((field, at) => randomValue(field, draws[at], choices[at])),
  )
  const encode = encoderFor({ type: structType(fields), nullable: false }, "null")
  return [...edgeRows(fields, edges), ...random].map((row) => encode(row) as NullableRow<S>)
}

/**
 * A frame of the rows that {@link generateRows} gives: all null, edge values, then random ones.
 *
 * ```ts
 * import { F, schema } from "nullframe"
 * import { assertColumnEqual, generateFrame } from "nullframe/testing"
 *
 * // Trimming twice is the same as trimming once, for null and "" too.
 * const names = generateFrame(schema({ name: "string?" }), { seed: 7 })
 *   .withColumn("once", (c) => F.trim(c.name))
 *   .withColumn("twice", (c) => F.trim(c.once))
 * await assertColumnEqual(names, "twice", "once")
 * ```
 */
export function generateFrame<S>(
  schema: Schema<S>,
  options?: GenerateOptions<NoInfer<S>>,
): DataFrame<S> {
  checkCount("generateFrame", arguments, 2)
  return DataFrame.fromRows(schema, generateRows(schema, options) as never[])
}
