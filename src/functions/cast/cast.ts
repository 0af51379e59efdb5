import { CellError, type Cell } from "../../data/cell.js"
import { MAX_EXACT_SCALE, pow10, toCompact, type Compact } from "../../data/decimal.js"
import { shortQuote } from "../../data/describe-value.js"
import { mapBuilder, type Entries } from "../../data/map-entries.js"
import { refuse } from "../../errors.js"
import {
  isEnum,
  isIntegral,
  sameType,
  typeName,
  type DataType,
  type EnumType,
  type MapType,
} from "../../schema/data-type.js"
import { listNames } from "../../schema/fields.js"
import { isTextWithin } from "../../schema/widen.js"
import type { Inline, ScalarFunction } from "../definition.js"
import { OUT_OF_RANGE, simpleConversion } from "./conversions.js"
import {
  castAddsNulls,
  castCanFail,
  castKeepsOrder,
  castObstacle,
  keepsKeysApart,
  positionIn,
  type CastMode,
} from "./rules.js"
import { textOf } from "./text.js"

function castError(cell: Cell, from: DataType, to: DataType, outOfRange: boolean): CellError {
  const text = textOf(from)(cell)
  const value = from.kind === "string" ? shortQuote(text) : text
  const wayOut = "tryCast to get null instead."
  // Spark counts a string of too many digits as malformed, unless the target is a decimal.
  const overflows = outOfRange && (from.kind !== "string" || to.kind === "decimal")
  const message = !outOfRange
    ? `Cannot cast ${value} to ${typeName(to)}. Use ${wayOut}`
    : to.kind === "long"
      ? `${value} is outside ±(2^53−1), the range of long. Cast to bigint, or use ${wayOut}`
      : `${value} does not fit in ${typeName(to)}. Cast to a wider type, or use ${wayOut}`
  return new CellError(overflows ? "overflow" : "cast", message)
}

type Caster = (cell: Cell) => Cell

const unchanged: Caster = (cell) => cell

export const notAMember = (text: string, members: string): string =>
  `Cannot cast ${shortQuote(text)} to an enum of ${members}. Add it to the enum, or use tryCast to get null instead.`

function enumCaster(from: DataType, { members }: EnumType, mode: CastMode): Caster {
  const [asText, listed] = [textOf(from), new Set(members)]
  return (cell) => {
    const text = asText(cell)
    if (listed.has(text)) return text
    if (mode === "tryCast") return null
    throw new CellError("cast", notAMember(text, listNames(members)))
  }
}

/** Spark's own cast would let two keys become one. A key is never tried, as it cannot be null. */
function mapCaster(from: MapType, to: MapType, mode: CastMode): (entries: Entries) => Cell {
  const castKey = casterFor(from.key.type, to.key.type)
  const castValue = casterFor(from.value.type, to.value.type, mode)
  const cast = (entries: Entries): Entries =>
    entries.map(([key, value]) => [castKey(key), castValue(value)])
  if (keepsKeysApart(from.key.type, to.key.type)) return cast
  const build = mapBuilder(to, "Cast the keys to a type that tells them apart.")
  return (entries) => build(cast(entries))
}

function valueCaster(from: DataType, to: DataType, mode: CastMode): (cell: never) => Cell {
  if (isTextWithin(from, to)) return unchanged
  if (isEnum(to)) return enumCaster(from, to, mode)
  if (to.kind === "string") return textOf(from)
  if (from.kind === "array" && to.kind === "array") {
    const element = casterFor(from.element.type, to.element.type, mode)
    return element === unchanged ? unchanged : (items: readonly Cell[]) => items.map(element)
  }
  if (from.kind === "struct" && to.kind === "struct") {
    const fields = to.fields.map((field) => {
      const at = positionIn(from, field)
      return { at, cast: casterFor(from.fields[at].type, field.type, mode) }
    })
    return (items: readonly Cell[]) => fields.map(({ at, cast }) => cast(items[at]))
  }
  if (from.kind === "map" && to.kind === "map") return mapCaster(from, to, mode)
  const convert = simpleConversion(from, to) ?? unchanged
  const givesNull = mode === "tryCast" && castAddsNulls(from, to, mode)
  return (cell) => {
    const result = convert(cell)
    if (result !== undefined && result !== OUT_OF_RANGE) return result
    if (givesNull) return null
    throw castError(cell, from, to, result === OUT_OF_RANGE)
  }
}

/** Casts one cell, which may be null. The cast must be one that Spark allows. */
export function casterFor(from: DataType, to: DataType, mode: CastMode = "cast"): Caster {
  if (from.kind === "null" || sameType(from, to)) return unchanged
  const ofValue = valueCaster(from, to, mode) as Caster
  return ofValue === unchanged ? unchanged : (cell) => (cell === null ? null : ofValue(cell))
}

const sameCell: Inline = { inline: ([operand]) => operand }

const keepsItsCell = (from: DataType, to: DataType): boolean =>
  sameType(from, to) ||
  isTextWithin(from, to) ||
  ((from.kind === "int" || from.kind === "long") && (to.kind === "long" || to.kind === "double"))

/** Code for a cast of a small number to or from a decimal, where doubles make it exactly. */
function inDoubles(from: DataType, to: DataType, mode: CastMode): Inline | undefined {
  const isDecimal = from.kind === "decimal"
  const shift = (to.kind === "decimal" ? to.scale : 0) - (isDecimal ? from.scale : 0)
  const toDouble = isDecimal && to.kind === "double" && -shift <= MAX_EXACT_SCALE
  const widens =
    to.kind === "decimal" &&
    shift >= 0 &&
    (isDecimal || from.kind === "int" || from.kind === "long")
  if (!toDouble && !widens) return undefined
  const cast = casterFor(from, to, mode)
  const slowly = (value: Compact): Cell => {
    const cell = cast(isDecimal ? BigInt(value) : value)
    return typeof cell === "bigint" ? toCompact(cell) : cell
  }
  const most =
    to.kind === "decimal"
      ? Math.min(Number(pow10(to.precision) - 1n), Number.MAX_SAFE_INTEGER)
      : Infinity
  return {
    isCompact: true,
    inline([a], bind) {
      // A product may have left −0, which no decimal is.
      const quickly = toDouble ? `${a} / 1e${-shift} + 0` : `${a} * 1e${shift}`
      return `typeof ${a} === "number" && Math.abs(${quickly}) <= ${most} ? ${quickly} : ${bind(slowly)}(${a})`
    },
  }
}

const castFunction = (to: DataType, mode: CastMode): ScalarFunction => ({
  name: mode,
  detail: typeName(to),
  target: to,
  signature: {
    takes: "any",
    resolve: (args) => {
      if (args.length !== 1) return undefined
      const [{ type: from }] = args
      const obstacle = castObstacle(from, to, mode)
      if (obstacle) refuse(`Cannot cast ${typeName(from)} to ${typeName(to)}. ${obstacle}`)
      return { parameters: [from], result: to }
    },
  },
  nulls: {
    nullWhen:
      mode === "cast"
        ? "the value is null, or is a NaN or infinite double cast to a decimal"
        : "the value is null, or does not convert",
    propagates: () => true,
    addsNulls: ([from]) => castAddsNulls(from.type, to, mode),
  },
  canFail: ({ args: [from] }) => castCanFail(from.type, to, mode),
  widensInteger: ({ args: [{ type: from }] }) =>
    isIntegral(from) && isIntegral(to) && !castCanFail(from, to, "cast"),
  isMonotonic: ({ args: [from] }) => castKeepsOrder(from.type, to, mode),
  local: ({ args: [{ type: from }] }) =>
    keepsItsCell(from, to) ? sameCell : (inDoubles(from, to, mode) ?? valueCaster(from, to, mode)),
})

export const castTo = (type: DataType): ScalarFunction => castFunction(type, "cast")

export const tryCastTo = (type: DataType): ScalarFunction => castFunction(type, "tryCast")
