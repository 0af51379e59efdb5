import * as Data from "effect/Data"
import { checkCount } from "../arity.js"
import { CellError, type Cell } from "../data/cell.js"
import { decoderFor } from "../data/decode.js"
import { listOf } from "../data/options.js"
import type { AnyFrame } from "../dsl/dynamic.js"
import type { DataFrame } from "../dsl/frame.js"
import { planOf } from "../dsl/frame-builder.js"
import { refuse } from "../errors.js"
import { selectNames } from "../plan/verbs/index.js"
import { fieldName, structType, type Field } from "../schema/data-type.js"
import { fieldNamed, quoted } from "../schema/fields.js"
import { fieldsOf, type Schema } from "../schema/schema.js"
import type { InputRow, ValueOf } from "../schema/value-types.js"
import {
  checkComparison,
  columnOptions,
  frameOptions,
  schemaOptions,
  type ColumnComparison,
  type FrameComparison,
  type SchemaComparison,
} from "./comparison-options.js"
import { rowDiff } from "./row-diff.js"
import { NULLABILITY_HINT, sameField, schemaDiff } from "./schema-diff.js"
import { cellReorderer, reorderer, rowsOf, type CellRow } from "./cell-rows.js"

/** What an assertion fails with. Its message is the diff. */
export class MismatchError extends Data.TaggedError("MismatchError")<{
  readonly message: string
}> {}

function failOn(difference: string | undefined): void {
  if (difference !== undefined) throw new MismatchError({ message: difference })
}

function expectedCells(field: Field, values: readonly unknown[], noun: string): Cell[] {
  const decode = decoderFor(field)
  return Array.from(listOf(values, `The expected ${noun}s`), (value, position) => {
    try {
      return decode(value)
    } catch (error) {
      if (!(error instanceof CellError)) throw error
      const message = `The expected ${noun} ${position} does not fit ${fieldName(field)}. ${error.message}`
      throw new MismatchError({ message })
    }
  })
}

/** Loading ignores a key that is no column. In a test it would be an expectation that nothing checks. */
function checkKeys(rows: readonly unknown[], names: readonly string[]): void {
  rows.forEach((row, position) => {
    const extra = Object.keys(row as object).find((key) => !names.includes(key))
    if (extra !== undefined) {
      failOn(`The expected row ${position} has ${quoted(extra)}, which is not a column.`)
    }
  })
}

/**
 * Throws a `MismatchError` unless two schemas have the same columns, types and nullability.
 *
 * ```ts
 * import { DataFrame, schema } from "nullframe"
 * import { assertSchemaEqual } from "nullframe/testing"
 *
 * const adults = DataFrame.fromRows(schema({ age: "int?" }), []).filter((c) => c.age.gte(18))
 * assertSchemaEqual(adults.schema, schema({ age: "int" }))
 * ```
 */
export function assertSchemaEqual<A, E>(
  actual: Schema<A>,
  expected: Schema<E>,
  options: SchemaComparison = {},
): void {
  checkCount("assertSchemaEqual", arguments, 3)
  checkComparison(options, "assertSchemaEqual", schemaOptions)
  failOn(schemaDiff(fieldsOf(actual), fieldsOf(expected), options))
}

/**
 * Runs a frame, and rejects with a `MismatchError` unless it has the expected schema and rows.
 * Rows may come in any order unless `checkRowOrder` is set. Null equals null, and NaN equals NaN.
 *
 * ```ts
 * import { DataFrame, schema } from "nullframe"
 * import { assertFrameEqual } from "nullframe/testing"
 *
 * const prices = DataFrame.fromRows(schema({ net: "double?" }), [{ net: 0.1 }, { net: null }])
 * const gross = prices.select((c) => ({ gross: c.net.plus(0.2) }))
 * await assertFrameEqual(gross, [{ gross: null }, { gross: 0.3 }], { atol: 1e-9 })
 * ```
 */
export async function assertFrameEqual<A, E = A>(
  actual: DataFrame<A> | AnyFrame,
  expected: DataFrame<E> | AnyFrame | readonly InputRow<NoInfer<A>>[],
  options: FrameComparison = {},
): Promise<void> {
  checkCount("assertFrameEqual", arguments, 3)
  checkComparison(options, "assertFrameEqual", frameOptions)
  const plan = planOf(actual)
  const fields = plan.schema
  let rows: CellRow[]
  if (Array.isArray(expected)) {
    const row = { type: structType(fields), nullable: false }
    rows = expectedCells(row, expected, "row") as CellRow[]
    checkKeys(
      expected,
      fields.map(({ name }) => name),
    )
  } else {
    const other = planOf(expected as DataFrame<E>)
    failOn(schemaDiff(fields, other.schema, options))
    rows = (await rowsOf(other, options)).map(reorderer(other.schema, fields))
  }
  failOn(rowDiff({ fields, rows: await rowsOf(plan, options) }, { fields, rows }, options))
}

/**
 * Runs a frame, and rejects with a `MismatchError` unless, row by row, a column equals another
 * column of the frame or a list of values. Null equals null, and NaN equals NaN.
 *
 * ```ts
 * import { DataFrame, F, schema } from "nullframe"
 * import { assertColumnEqual } from "nullframe/testing"
 *
 * const cases = DataFrame.fromRows(schema({ name: "string?", wanted: "string?" }), [
 *   { name: "ada", wanted: "ADA" },
 *   { name: null, wanted: null },
 * ]).withColumn("shouted", (c) => F.upper(c.name))
 * await assertColumnEqual(cases, "shouted", "wanted")
 * await assertColumnEqual(cases, "shouted", ["ADA", null])
 * ```
 */
export async function assertColumnEqual<S, Name extends keyof S & string>(
  frame: DataFrame<S>,
  name: Name,
  expected: NoInfer<(keyof S & string) | readonly ValueOf<S[Name], "input">[]>,
  options: ColumnComparison = {},
): Promise<void> {
  checkCount("assertColumnEqual", arguments, 4)
  checkComparison(options, "assertColumnEqual", columnOptions)
  const plan = planOf(frame)
  const field = fieldNamed(plan.schema, name)
  const isColumn = typeof expected === "string"
  if (expected === name) refuse(`${quoted(name)} always equals itself. Name another column.`)
  const other = isColumn ? fieldNamed(plan.schema, expected) : field
  if (!sameField(field, other, options.ignoreNullable)) {
    const [left, right] = [field, other].map((each) => `${quoted(each.name)} is ${fieldName(each)}`)
    const hint = sameField(field, other, true) ? ` ${NULLABILITY_HINT}` : ""
    failOn(`The columns differ in type: ${left}, and ${right}.${hint}`)
  }
  const both = await rowsOf(selectNames(plan, isColumn ? [name, expected] : [name]), options)
  const reorder = cellReorderer(other.type, field.type)
  const wanted = isColumn
    ? both.map((row) => reorder(row[1]))
    : expectedCells(field, expected as readonly unknown[], "value")
  const tables = [
    { fields: [field], rows: both.map((row) => [row[0]]) },
    { fields: [{ ...field, name: other.name }], rows: wanted.map((cell) => [cell]) },
  ] as const
  failOn(rowDiff(...tables, { ...options, checkRowOrder: true }))
}
