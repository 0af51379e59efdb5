import { epochDay, epochSecond, floorDivide, MICROS_PER_DAY } from "../../data/calendar.js"
import { fitsInt64, MAX_INT64, MIN_INT64, type Cell } from "../../data/cell.js"
import { decimalToDouble, fitsPrecision, pow10, rescale } from "../../data/decimal.js"
import type { DataType, DecimalType, Kind } from "../../schema/data-type.js"
import {
  atScale,
  integerDigits,
  parseBoolean,
  parseDecimal,
  parseDouble,
  scaledOf,
} from "./parse-number.js"
import { parseDate, parseTimestamp } from "./parse-time.js"
import { toUtf8 } from "./text.js"

/** Stands for a result when the target type is too small for the value. */
export const OUT_OF_RANGE = Symbol("out of range")

/** Converts a cell that is not null. `undefined` means that the value makes no sense as the target. */
export type Conversion = (cell: never) => Cell | undefined | typeof OUT_OF_RANGE

type BySource = Partial<Record<Kind, Conversion>>

const scaleOf = (type: DataType): number => (type.kind === "decimal" ? type.scale : 0)

const int64 = (value: bigint): bigint | typeof OUT_OF_RANGE =>
  fitsInt64(value) ? value : OUT_OF_RANGE

/** 2^63 is the double nearest to the largest bigint, and Spark takes it for that. */
const doubleToInt64 = (value: number): bigint | typeof OUT_OF_RANGE =>
  value === 2 ** 63
    ? MAX_INT64
    : Math.abs(value) <= 2 ** 63
      ? BigInt(Math.trunc(value))
      : OUT_OF_RANGE

function toNumberWithin(from: DataType, least: number, most: number): BySource {
  const within = (value: number): number | typeof OUT_OF_RANGE =>
    value >= least && value <= most ? value + 0 : OUT_OF_RANGE
  const divisor = pow10(scaleOf(from))
  return {
    boolean: Number,
    int: within,
    long: within,
    bigint: (value: bigint) => within(Number(value)),
    double: (value: number) => within(Math.trunc(value)),
    decimal: (unscaled: bigint) => within(Number(unscaled / divisor)),
    timestamp: (micros: bigint) => within(epochSecond(micros)),
    string: (text: string) => {
      const digits = integerDigits(text)
      return digits === undefined ? undefined : within(Number(digits))
    },
  }
}

function toBigint(from: DataType): BySource {
  const divisor = pow10(scaleOf(from))
  return {
    boolean: BigInt,
    int: BigInt,
    long: BigInt,
    double: doubleToInt64,
    decimal: (unscaled: bigint) => int64(unscaled / divisor),
    timestamp: (micros: bigint) => floorDivide(micros, 1_000_000n),
    string: (text: string) => {
      const digits = integerDigits(text)
      return digits === undefined ? undefined : int64(BigInt(digits))
    },
  }
}

const toDouble = (from: DataType): BySource => ({
  boolean: Number,
  int: Number,
  long: Number,
  bigint: Number,
  decimal: (unscaled: bigint) => decimalToDouble(unscaled, scaleOf(from)),
  timestamp: (micros: bigint) => Number(micros) / 1e6,
  string: parseDouble,
})

function toDecimal(from: DataType, { precision, scale }: DecimalType): BySource {
  const within = (unscaled: bigint): bigint | typeof OUT_OF_RANGE =>
    fitsPrecision(unscaled, precision) ? unscaled : OUT_OF_RANGE
  const exact: Conversion = (value: number | bigint | boolean) =>
    within(rescale(BigInt(value), scaleOf(from), scale))
  return {
    boolean: exact,
    int: exact,
    long: exact,
    bigint: exact,
    decimal: exact,
    double: (value: number) =>
      Number.isFinite(value) ? within(atScale(scaledOf(value), scale)) : null,
    timestamp: (micros: bigint) => within(rescale(micros, 6, scale)),
    string: (text: string) => {
      const scaled = parseDecimal(text)
      return scaled && within(atScale(scaled, scale))
    },
  }
}

const isNotZero = (value: number | bigint): boolean => value !== 0 && value !== 0n

const toBoolean: BySource = {
  int: isNotZero,
  long: isNotZero,
  bigint: isNotZero,
  double: isNotZero,
  decimal: isNotZero,
  string: parseBoolean,
}

/** Spark gives the first or last timestamp for a count of seconds beyond them. */
function fromSeconds(count: number | bigint): bigint {
  const micros = BigInt(count) * 1_000_000n
  return micros > MAX_INT64 ? MAX_INT64 : micros < MIN_INT64 ? MIN_INT64 : micros
}

const toTimestamp = (from: DataType): BySource => ({
  int: fromSeconds,
  long: fromSeconds,
  bigint: fromSeconds,
  double: (value: number) => (Number.isFinite(value) ? doubleToInt64(value * 1e6) : undefined),
  decimal: (unscaled: bigint) => int64((unscaled * 1_000_000n) / pow10(scaleOf(from))),
  date: (days: number) => int64(BigInt(days) * MICROS_PER_DAY),
  string: parseTimestamp,
})

const toDate: BySource = {
  timestamp: epochDay,
  string: parseDate,
}

function conversionsTo(from: DataType, to: DataType): BySource {
  switch (to.kind) {
    case "boolean":
      return toBoolean
    case "int":
      return toNumberWithin(from, -(2 ** 31), 2 ** 31 - 1)
    case "long":
      return toNumberWithin(from, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)
    case "bigint":
      return toBigint(from)
    case "double":
      return toDouble(from)
    case "decimal":
      return toDecimal(from, to)
    case "date":
      return toDate
    case "timestamp":
      return toTimestamp(from)
    case "binary":
      return { string: toUtf8 }
    case "null":
    case "string":
    case "array":
    case "struct":
    case "map":
      return {}
  }
}

/** Between two different types that are neither nested nor, for the target, a string. */
export const simpleConversion = (from: DataType, to: DataType): Conversion | undefined =>
  conversionsTo(from, to)[from.kind]
