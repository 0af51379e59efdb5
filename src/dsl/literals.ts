import * as BigDecimal from "effect/BigDecimal"
import { hasProperty } from "effect/Predicate"
import { isBytes, isDate } from "../data/builtins.js"
import { CellError } from "../data/cell.js"
import { decoderFor } from "../data/decode.js"
import { describeValue, shortQuote } from "../data/describe-value.js"
import { bytesOf } from "../data/views.js"
import { refuse } from "../errors.js"
import type { Literal } from "../plan/expression.js"
import { literal } from "../plan/expression-builders.js"
import {
  decimalType,
  MAX_PRECISION,
  types,
  type DataType,
  type EnumType,
  type Field,
} from "../schema/data-type.js"
import { listNames } from "../schema/fields.js"

/** A literal of the given field's type. A value that does not fit is refused. */
export function typedLiteral(value: unknown, field: Field): Literal {
  try {
    const typed = literal(decoderFor(field)(value), field.type)
    return field.nullable ? { ...typed, nullable: true } : typed
  } catch (error) {
    if (error instanceof CellError) refuse(error.message)
    throw error
  }
}

const presentLiteral = (value: unknown, type: DataType): Literal =>
  typedLiteral(value, { type, nullable: false })

export function decimalLiteral(value: BigDecimal.BigDecimal): Literal {
  const scale = Math.max(value.scale, 0)
  const digits = String(value.value).replace("-", "").length + scale - value.scale
  const precision = Math.max(digits, scale)
  if (precision > MAX_PRECISION) {
    refuse(`${describeValue(value)} has more than the ${MAX_PRECISION} digits of a decimal.`)
  }
  return presentLiteral(value, decimalType(precision, scale))
}

export const memberLiteral = (text: string, type: EnumType): Literal =>
  type.members.includes(text)
    ? literal(text, type)
    : refuse(
        `An enum of ${listNames(type.members)} cannot hold ${shortQuote(text)}. ` +
          'Give one of its members, or convert the column with cast("string").',
      )

function numberLiteral(value: number): Literal {
  // `| 0` also turns −0 into 0, as the compiler does.
  if ((value | 0) === value) return literal(value | 0, types.int)
  return literal(value, Number.isSafeInteger(value) ? types.long : types.double)
}

/** The literal of a plain value, with the type that the value has on its own. */
export function plainLiteral(value: unknown): Literal {
  if (typeof value === "number") return numberLiteral(value)
  if (typeof value === "string") return literal(value, types.string)
  if (typeof value === "boolean") return literal(value, types.boolean)
  if (value === null) return literal(null, types.null)
  if (typeof value === "bigint") return presentLiteral(value, types.bigint)
  if (isDate(value)) return presentLiteral(value, types.timestamp)
  if (isBytes(value)) return literal(bytesOf(value), types.binary)
  if (BigDecimal.isBigDecimal(value)) return decimalLiteral(value)
  if (typeof value === "function")
    refuse("Expected a column, but found a function. Call it, as in c.id.desc().")
  if (hasProperty(value, "collect")) {
    refuse("A frame is no value. Join it, with crossJoin if it has one row, or collect it first.")
  }
  if (value === undefined)
    refuse(
      "Expected a column or a plain value, but found undefined. Give it a default with ??, or test it first.",
    )
  if (["key", "pos"].some((name) => hasProperty(value, name) && hasProperty(value[name], "expr"))) {
    refuse(
      "This makes several columns. Spread them, as in select((c) => ({ ...F.explode(c.map) })).",
    )
  }
  return refuse(
    `Expected a column or a plain value, but found ${describeValue(value)}. ` +
      "For an array, a struct, a Map or an Option, give its type: F.lit(value, type).",
  )
}
