import { isEnum, type DataType, type Field, type NestedType } from "../../schema/data-type.js"
import { parseBase64 } from "../base64.js"
import { isArrayBuffer, isPlainObject } from "../builtins.js"
import { decoderWith, strictDecoders, type Decoder, type ScalarDecoders } from "../decode.js"
import { MisfitError } from "../fault.js"
import { coerceBigint, coerceDecimal, coerceDouble, coerceWhole } from "./driver-numbers.js"
import { coerceDate, parseIsoTimestamp } from "./driver-times.js"

/** SQLite and MySQL have no booleans. */
const coerceBoolean = (value: unknown): unknown =>
  value === 0 || value === 0n ? false : value === 1 || value === 1n ? true : value

/** Whether `JSON.stringify` would keep all of it. */
function isJson(value: unknown, depth: number): boolean {
  if (typeof value === "number") return Number.isFinite(value)
  if (value === null || typeof value === "string" || typeof value === "boolean") return true
  const isHolder = depth > 0 && (Array.isArray(value) || isPlainObject(value))
  return isHolder && Object.values(value).every((part) => isJson(part, depth - 1))
}

/** Ends the search of an object that holds itself. */
const MAX_JSON_DEPTH = 1000

/** A driver parses `json` and `jsonb`, which may hold a bare number too. */
const coerceText = (value: unknown): unknown =>
  typeof value !== "string" && isJson(value, MAX_JSON_DEPTH) ? JSON.stringify(value) : value

function coerceBytes(value: unknown): unknown {
  if (isArrayBuffer(value)) return new Uint8Array(value)
  return typeof value === "string" ? (parseBase64(value) ?? value) : value
}

const unchanged = (value: unknown): unknown => value

const respellings: Record<Exclude<DataType, NestedType>["kind"], (value: unknown) => unknown> = {
  null: unchanged,
  boolean: coerceBoolean,
  int: coerceWhole,
  long: coerceWhole,
  bigint: coerceBigint,
  double: coerceDouble,
  decimal: coerceDecimal,
  string: coerceText,
  binary: coerceBytes,
  date: coerceDate,
  // Text goes straight to a cell, since a `Date` would lose its microseconds.
  timestamp: unchanged,
}

/** Replaces the strict decoders' advice, which asks for a `BigDecimal`, a `Date` or a `Uint8Array`. */
const coercedAdvice: Partial<Record<DataType["kind"], string>> = {
  decimal: "Give its digits, with a point and no other mark.",
  timestamp: 'Give a valid Date, or ISO 8601 such as "2024-03-05T10:00:00Z".',
  binary: "Give bytes, or base64.",
}

const coercingDecoders: ScalarDecoders = (type) => {
  const [decode, respell] = [strictDecoders(type), respellings[type.kind]]
  if (isEnum(type)) return decode
  return (value) => {
    const isTimestampText = type.kind === "timestamp" && typeof value === "string"
    try {
      return (isTimestampText ? parseIsoTimestamp(value) : undefined) ?? decode(respell(value))
    } catch (error) {
      if (!(error instanceof MisfitError)) throw error
      const advice = (error.fault === "wrongType" && coercedAdvice[type.kind]) || error.advice
      throw new MisfitError(error.fault, value, error.expected, advice)
    }
  }
}

const COERCE_ADVICE =
  "To take values as database drivers and JSON spell them, pass { coerce: true }. It never rounds."

/** The strict decoders, whose error advises `coerce` for a value in a driver's spelling. */
const advisingDecoders: ScalarDecoders = (type) => {
  const [decode, coerce] = [strictDecoders(type), coercingDecoders(type)]
  function isDriverSpelling(value: unknown): boolean {
    try {
      return coerce(value) !== null
    } catch (error) {
      return error instanceof MisfitError && error.fault !== "wrongType"
    }
  }
  return (value) => {
    try {
      return decode(value)
    } catch (error) {
      const isMisspelt = error instanceof MisfitError && error.fault === "wrongType"
      if (!isMisspelt || !isDriverSpelling(value)) throw error
      throw new MisfitError(error.fault, value, error.expected, `${error.advice} ${COERCE_ADVICE}`)
    }
  }
}

/** The decoder of a column of `fromRows` or `fromStream`. */
export const columnDecoder = (field: Field, coerces: boolean): Decoder =>
  decoderWith(coerces ? coercingDecoders : advisingDecoders, field)
