import * as BigDecimal from "effect/BigDecimal"
import * as Option from "effect/Option"
import { hasProperty, isIterable } from "effect/Predicate"
import {
  isEnum,
  isNested,
  typeName,
  type DataType,
  type DecimalType,
  type EnumType,
  type Field,
  type MapType,
  type NestedType,
  type SimpleKind,
  type StructType,
} from "../schema/data-type.js"
import { listNames } from "../schema/fields.js"
import { isBytes, isDate, isPlainObject, isPromise } from "./builtins.js"
import { parseIsoDate } from "./calendar.js"
import { fitsInt64, NullCellError, type Cell } from "./cell.js"
import { fitsPrecision, pow10, rescale } from "./decimal.js"
import { MisfitError, type FaultReason } from "./fault.js"
import { givenMapBuilder } from "./map-entries.js"

/** Checks a JavaScript value and gives its cell. Throws `CellError` if it does not fit. */
export type Decoder = (value: unknown) => Cell

export function misfit(
  value: unknown,
  expected: string,
  advice?: string,
  fault: FaultReason = "wrongType",
): never {
  const usualAdvice = Option.isOption(value)
    ? 'Declare the type nullable (with "?") to take an Option.'
    : "Convert the value, or declare the type that it has."
  throw new MisfitError(fault, value, expected, advice ?? usualAdvice)
}

/** Gives a string back if the enum lists it. */
export function memberCheck({ members }: EnumType): (text: string) => string {
  const known = new Set(members)
  const expected = `one of ${listNames(members)}`
  const advice = 'Mend the value, add it to the enum, or declare the type "string".'
  return (text) => (known.has(text) ? text : misfit(text, expected, advice, "notInEnum"))
}

function decodeWhole(value: unknown, expected: string): number {
  if (typeof value !== "number") return misfit(value, expected)
  if (!Number.isInteger(value)) {
    const fault = Number.isFinite(value)
      ? "tooPrecise"
      : Number.isNaN(value)
        ? "wrongType"
        : "outOfRange"
    misfit(value, expected, 'Round it, or declare the type "double".', fault)
  }
  // Adding 0 turns −0 into 0.
  return value + 0
}

const simpleDecoders: Record<SimpleKind | "null", Decoder> = {
  null: (value) => misfit(value, "null"),
  boolean: (value) => (typeof value === "boolean" ? value : misfit(value, "a boolean")),
  string: (value) => (typeof value === "string" ? value : misfit(value, "a string")),
  double: (value) => (typeof value === "number" ? value : misfit(value, "a double")),
  // A copy, as a UDF or a database driver may use its buffer again.
  binary: (value) => (isBytes(value) ? new Uint8Array(value) : misfit(value, "a Uint8Array")),
  int(value) {
    const whole = decodeWhole(value, "an int")
    if ((whole | 0) === whole) return whole
    return misfit(value, "an int", 'An int has 32 bits: declare the type "long".', "outOfRange")
  },
  long(value) {
    const whole = decodeWhole(value, "a long")
    if (Number.isSafeInteger(whole)) return whole
    return misfit(
      value,
      "a long",
      'A long ends at ±(2^53−1): declare the type "bigint".',
      "outOfRange",
    )
  },
  bigint(value) {
    if (typeof value !== "bigint") return misfit(value, "a bigint")
    if (fitsInt64(value)) return value
    return misfit(value, "a 64-bit bigint", 'Declare the type "decimal(38,0)".', "outOfRange")
  },
  date: (value) =>
    (typeof value === "string" ? parseIsoDate(value) : null) ??
    misfit(value, "a date", 'Write a day that exists as "YYYY-MM-DD".'),
  timestamp: (value) =>
    isDate(value) && !Number.isNaN(value.getTime())
      ? BigInt(value.getTime()) * 1000n
      : misfit(value, "a timestamp", "Give a valid Date."),
}

/** Past this exponent a non-zero value fits no decimal, and its power of ten would be huge. */
const MAX_SCALE_GAP = 10_000

function decimalDecoder(type: DecimalType): Decoder {
  const expected = `a ${typeName(type)}`
  return (value) => {
    if (!BigDecimal.isBigDecimal(value)) return misfit(value, expected, "Give a BigDecimal.")
    if (value.value === 0n) return 0n
    const surplus = value.scale - type.scale
    if (surplus > MAX_SCALE_GAP || (surplus > 0 && value.value % pow10(surplus) !== 0n)) {
      misfit(
        value,
        expected,
        "Round it with BigDecimal.round, or declare a larger scale.",
        "tooPrecise",
      )
    }
    const unscaled = surplus < -MAX_SCALE_GAP ? null : rescale(value.value, value.scale, type.scale)
    if (unscaled !== null && fitsPrecision(unscaled, type.precision)) return unscaled
    return misfit(value, expected, "Declare a larger precision.", "outOfRange")
  }
}

/** Decodes a part of a nested value, and adds the step to the path of a misplaced null. */
function decodePart(decode: Decoder, value: unknown, step: number | string): Cell {
  try {
    return decode(value)
  } catch (error) {
    if (!(error instanceof NullCellError)) throw error
    throw new NullCellError(`${typeof step === "number" ? `[${step}]` : `.${step}`}${error.path}`)
  }
}

/** Whether every object seems to have this key, so that only an own one counts. */
export const isInheritedKey = (name: string): boolean => name in Object.prototype

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value)

/** What an object holds under a name. */
export const propertyOf = (record: Record<string, unknown>, name: string): unknown =>
  isInheritedKey(name) && !Object.hasOwn(record, name) ? undefined : record[name]

/** Gives the decoder of a type that has no parts, for values that are not null. */
export type ScalarDecoders = (type: Exclude<DataType, NestedType>) => Decoder

export const strictDecoders: ScalarDecoders = (type) => {
  if (type.kind === "decimal") return decimalDecoder(type)
  if (!isEnum(type)) return simpleDecoders[type.kind]
  const check = memberCheck(type)
  return (value) => check(simpleDecoders.string(value) as string)
}

function structDecoder({ fields }: StructType, scalars: ScalarDecoders): Decoder {
  const decoders = fields.map((field) => decoderWith(scalars, field))
  return (value) =>
    isRecord(value) && !Option.isOption(value) && !isPromise(value)
      ? fields.map(({ name }, index) => decodePart(decoders[index], propertyOf(value, name), name))
      : misfit(value, "an object")
}

/** The keys and values of a `ReadonlyMap`, or of either way that JSON holds a map. */
function pairsOf(value: unknown, { key }: MapType): (readonly [unknown, unknown])[] {
  if (hasProperty(value, "get") && isIterable(value)) {
    const pairs = [...value]
    if (pairs.every(Array.isArray)) return pairs as [unknown, unknown][]
  }
  // Spread, so that a hole in the array counts as `undefined`.
  if (Array.isArray(value) && [...value].every((entry) => hasProperty(entry, "key"))) {
    return value.map((entry: Record<string, unknown>) => [entry.key, entry.value])
  }
  if (!isPlainObject(value)) return misfit(value, "a Map")
  const isFlag = (name: string): boolean =>
    key.type.kind === "boolean" && /^(?:true|false)$/.test(name)
  return Object.entries(value).map(([name, item]) => [isFlag(name) ? name === "true" : name, item])
}

function mapDecoder(type: MapType, scalars: ScalarDecoders): Decoder {
  // The builder has the better message for a null key.
  const decodeKey = decoderWith(scalars, { ...type.key, nullable: true })
  const decodeValue = decoderWith(scalars, type.value)
  const build = givenMapBuilder(type)
  return (given) =>
    build(
      pairsOf(given, type).map(([key, value], at) => [
        decodePart(decodeKey, key, at),
        decodePart(decodeValue, value, typeof key === "string" ? key : at),
      ]),
      () => given,
    )
}

function presentDecoder(type: DataType, scalars: ScalarDecoders): Decoder {
  if (!isNested(type)) return scalars(type)
  if (type.kind === "struct") return structDecoder(type, scalars)
  if (type.kind === "map") return mapDecoder(type, scalars)
  const decodeElement = decoderWith(scalars, type.element)
  return (value) =>
    Array.isArray(value)
      ? Array.from(value, (element, index) => decodePart(decodeElement, element, index))
      : misfit(value, "an array")
}

/** `null`, `undefined`, `None` and `Some(null)` are all null; a nullable field unwraps `Some`. */
export function decoderWith(scalars: ScalarDecoders, { type, nullable }: Field): Decoder {
  const decodePresent = presentDecoder(type, scalars)
  return (value) => {
    const inner = Option.isOption(value) ? Option.getOrNull(value) : value
    if (inner !== null && inner !== undefined) return decodePresent(nullable ? inner : value)
    if (nullable) return null
    throw new NullCellError("")
  }
}

export const decoderFor = (field: Field): Decoder => decoderWith(strictDecoders, field)
