import { CellError, MAX_INT64, MIN_INT64, type Cell } from "../../data/cell.js"
import { pow10 } from "../../data/decimal.js"
import {
  decimalType,
  MAX_PRECISION,
  typeName,
  types,
  type DataType,
  type DecimalType,
} from "../../schema/data-type.js"
import { atScale, scaledOf } from "../cast/parse-number.js"
import type { CallSite } from "../definition.js"
import { divideHalfUp } from "../scalar/decimal-operators.js"
import { param, takes, type Parameter } from "../signatures.js"
import { aggregateTable, type SpanNullRule } from "./definition.js"
import { needsOneValue } from "./null-rules.js"
import type { ExactSum, FloatSum } from "./reduction.js"

const widerDecimal = (type: DecimalType, digits: number, scale: number): DecimalType =>
  decimalType(
    Math.min(type.precision + digits, MAX_PRECISION),
    Math.min(type.scale + scale, MAX_PRECISION),
  )

const sumType = (type: DataType): DataType =>
  type.kind === "decimal" ? widerDecimal(type, 10, 0) : type.kind === "int" ? types.long : type

const sumSignature = takes([param.numeric], ([type]) => sumType(type))

/** Spark averages all but decimals as doubles. An int or a long needs no conversion for that. */
const averaged: Parameter = {
  name: param.numeric.name,
  accept: (type) => (type.kind === "bigint" ? types.double : param.numeric.accept(type)),
}

const avgSignature = takes([averaged], ([type]) =>
  type.kind === "decimal" ? widerDecimal(type, 4, 4) : types.double,
)

type OnOverflow = (type: DataType) => null

const giveNull: OnOverflow = () => null

const fail: OnOverflow = (type) => {
  const wider =
    type.kind === "long" ? "bigint" : type.kind === "bigint" ? "decimal(38,0)" : "double"
  throw new CellError(
    "overflow",
    `The result does not fit in ${typeName(type)}. Cast the values to "${wider}" first, ` +
      "or use trySum or tryAvg to get null.",
  )
}

/** Turns an exact integer into a cell of the type, if it fits. */
function fitTo(type: DataType, onOverflow: OnOverflow): (value: number | bigint) => Cell {
  if (type.kind === "long") {
    return (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : onOverflow(type))
  }
  const greatest = type.kind === "decimal" ? pow10(type.precision) - 1n : MAX_INT64
  const least = type.kind === "decimal" ? -greatest : MIN_INT64
  // Comparing a number with a bigint is slow.
  const safelyFits = Math.min(Number(greatest), Number.MAX_SAFE_INTEGER)
  return (value) =>
    (typeof value === "number" && Math.abs(value) <= safelyFits) ||
    (value >= least && value <= greatest)
      ? BigInt(value)
      : onOverflow(type)
}

const summing =
  (onOverflow: OnOverflow) =>
  ({ result }: CallSite): FloatSum | ExactSum =>
    result.kind === "double"
      ? { summary: "floatSum", mean: false }
      : { summary: "exactSum", finish: fitTo(result, onOverflow) }

/** Spark works out a decimal mean of up to this many digits in doubles, which can decide a tie. */
const DOUBLE_DIGITS = 15

const averaging =
  (onOverflow: OnOverflow) =>
  ({ args: [{ type }], result }: CallSite): FloatSum | ExactSum => {
    if (type.kind !== "decimal" || result.kind !== "decimal") {
      return { summary: "floatSum", mean: true }
    }
    const fit = fitTo(result, onOverflow)
    const finish: ExactSum["finish"] =
      result.precision <= DOUBLE_DIGITS
        ? (sum, count) => atScale(scaledOf(Number(sum) / count / 10 ** type.scale), result.scale)
        : (sum, count) =>
            fit(divideHalfUp(BigInt(sum) * pow10(result.scale - type.scale), BigInt(count)))
    return { summary: "exactSum", finish }
  }

const nullOnOverflow = (canOverflow: (type: DataType) => boolean): SpanNullRule => ({
  nullWhen: `${needsOneValue.nullWhen}, or the result overflows`,
  nullable: (args, span) => needsOneValue.nullable(args, span) || canOverflow(args[0].type),
})

export const sums = aggregateTable({
  sum: {
    kind: "aggregate",
    signature: sumSignature,
    nulls: needsOneValue,
    local: summing(fail),
  },
  trySum: {
    kind: "aggregate",
    signature: sumSignature,
    nulls: nullOnOverflow((type) => type.kind !== "double"),
    local: summing(giveNull),
  },
  sumDistinct: {
    kind: "aggregate",
    signature: sumSignature,
    nulls: needsOneValue,
    local: (site) => ({ summary: "distinct", of: summing(fail)(site) }),
  },
  avg: {
    kind: "aggregate",
    signature: avgSignature,
    nulls: needsOneValue,
    local: averaging(fail),
  },
  tryAvg: {
    kind: "aggregate",
    signature: avgSignature,
    nulls: nullOnOverflow((type) => type.kind === "decimal"),
    local: averaging(giveNull),
  },
})
