import * as BigDecimal from "effect/BigDecimal"
import {
  isEnum,
  isNumeric,
  typeName,
  types,
  type DataType,
  type DecimalType,
  type Field,
  type MapType,
  type StructType,
} from "../../schema/data-type.js"
import { epochDay, MICROS_PER_DAY } from "../calendar.js"
import { CellError, MAX_INT64, MIN_INT64, NullCellError, type Cell } from "../cell.js"
import { decimalToDouble, pow10 } from "../decimal.js"
import { memberCheck } from "../decode.js"
import { checkedMicros } from "../int64.js"
import { mapBuilder, READ_AS_ENTRIES, type Entries } from "../map-entries.js"
import { fieldPositions } from "./match-columns.js"
import { entriesToRead, withMaps } from "./stored-maps.js"

/** Turns a non-null cell of the stored type into one of the declared type, or throws a `CellError`. */
export type Convert = (cell: never) => Cell

/** The stored type cannot be read as the declared one, whatever its values are. */
export class TypeMismatch extends Error {}

const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })
const encoder = new TextEncoder()

function cannotConvert(message: string): never {
  throw new CellError("cast", message)
}

const at = (path: string): string => path && ` at ${path}`

const integerRanges: Readonly<Record<string, readonly [bigint, bigint, string]>> = {
  int: [-(2n ** 31n), 2n ** 31n - 1n, '"long" or "bigint"'],
  long: [1n - 2n ** 53n, 2n ** 53n - 1n, '"bigint"'],
  bigint: [MIN_INT64, MAX_INT64, '"decimal(38,0)" or "double"'],
}

/** A whole double is taken exactly, and any other as the digits that it prints as. */
const exactValue = (cell: number | bigint, scale: number): BigDecimal.BigDecimal =>
  typeof cell === "bigint" || Number.isInteger(cell)
    ? BigDecimal.make(BigInt(cell), scale)
    : BigDecimal.fromStringUnsafe(String(cell))

function unscaledAt({ value, scale }: BigDecimal.BigDecimal, wanted: number): bigint | undefined {
  if (scale <= wanted) return scale === wanted ? value : value * pow10(wanted - scale)
  const divisor = pow10(scale - wanted)
  return value % divisor === 0n ? value / divisor : undefined
}

function decimalRange({ precision }: DecimalType): readonly [bigint, bigint, string] {
  const largest = pow10(precision) - 1n
  return [-largest, largest, 'a decimal of more digits, or "double"']
}

function numberConverter(from: DataType, to: DataType, path: string): Convert {
  const fromScale = from.kind === "decimal" ? from.scale : 0
  if (to.kind === "double") {
    if (from.kind === "decimal") return (cell: bigint) => decimalToDouble(cell, fromScale)
    return (cell: number | bigint) =>
      typeof cell === "number" || BigInt(Number(cell)) === cell
        ? Number(cell)
        : cannotConvert(`${cell}${at(path)} would be rounded in a double. Declare it "bigint".`)
  }
  const [min, max, wider] = to.kind === "decimal" ? decimalRange(to) : integerRanges[to.kind]
  const toScale = to.kind === "decimal" ? to.scale : 0
  const isNumber = to.kind === "int" || to.kind === "long"
  const refuseValue = (cell: number | bigint, fault: string, wayOut: string): never => {
    const text = fromScale === 0 ? cell : BigDecimal.format(exactValue(cell, fromScale))
    return cannotConvert(`${text}${at(path)} ${fault} ${typeName(to)}. Declare it ${wayOut}.`)
  }
  return (cell: number | bigint) => {
    if (typeof cell === "number" && !Number.isFinite(cell)) {
      refuseValue(cell, "does not fit in", '"double"')
    }
    const unscaled =
      (typeof cell === "bigint" && fromScale === toScale
        ? cell
        : unscaledAt(exactValue(cell, fromScale), toScale)) ??
      refuseValue(cell, "would lose digits in", `"${typeName(from)}", then round or cast it`)
    if (unscaled < min || unscaled > max) refuseValue(cell, "does not fit in", wider)
    return isNumber ? Number(unscaled) : unscaled
  }
}

/** A field that is not stored is null. `matchColumns` says whether it may be. */
function structConverter(from: StructType, to: StructType, path: string): Convert {
  const parts = fieldPositions(from.fields, to.fields).map((index, slot) => {
    if (index < 0) return () => null
    const field = to.fields[slot]
    const convert = fieldConverter(from.fields[index], field, `${path}.${field.name}`)
    return (cell: readonly Cell[]) => convert(cell[index])
  })
  return (cell: readonly Cell[]) => parts.map((part) => part(cell))
}

function fieldConverter(from: Field, to: Field, path: string): (cell: Cell) => Cell {
  const convert = converterFor(from.type, to.type, path)
  return (cell) => {
    if (cell !== null) return convert(cell as never)
    if (to.nullable) return null
    throw new NullCellError(path)
  }
}

function mapConverter(from: DataType, to: MapType, path: string): Convert | undefined {
  const entries = entriesToRead(from, to)
  if (!entries) return undefined
  const convert = converterFor(from, entries, path)
  const build = mapBuilder(to, READ_AS_ENTRIES)
  return (cell) => build(convert(cell) as Entries)
}

function nestedConverter(from: DataType, to: DataType, path: string): Convert | undefined {
  if (to.kind === "map") return mapConverter(from, to, path)
  if (from.kind === "struct" && to.kind === "struct") return structConverter(from, to, path)
  if (from.kind !== "array" || to.kind !== "array") return undefined
  const element = fieldConverter(from.element, to.element, `${path}[]`)
  return (cell: readonly Cell[]) => cell.map((item) => element(item))
}

function decodeText(bytes: Uint8Array, path: string): string {
  try {
    return strictDecoder.decode(bytes)
  } catch {
    return cannotConvert(`The bytes${at(path)} are not UTF-8 text. Declare them "binary".`)
  }
}

/** Values convert only where nothing is lost, except that a decimal reads as the nearest double. */
export function converterFor(from: DataType, to: DataType, path = ""): Convert {
  if (isEnum(to) && (from.kind === "string" || from.kind === "binary")) {
    const [asText, check] = [converterFor(from, types.string, path), memberCheck(to)]
    return (cell) => check(asText(cell) as string)
  }
  if (isNumeric(from) && isNumeric(to)) {
    if (from.kind !== to.kind || to.kind === "decimal") return numberConverter(from, to, path)
  }
  const nested = nestedConverter(from, to, path)
  if (nested) return nested
  switch (`${from.kind} to ${to.kind}`) {
    case "date to timestamp":
      return (days: number) => checkedMicros(BigInt(days) * MICROS_PER_DAY)
    case "timestamp to date":
      return (micros: bigint) =>
        micros % MICROS_PER_DAY === 0n
          ? epochDay(micros)
          : cannotConvert(
              `The value${at(path)} has a time of day. Declare it "timestamp", then cast it.`,
            )
    case "binary to string":
      return (bytes: Uint8Array) => decodeText(bytes, path)
    case "string to binary":
      return (text: string) => encoder.encode(text)
  }
  if (from.kind === to.kind || from.kind === "null") return (cell: Cell) => cell
  throw new TypeMismatch(
    `It holds ${typeName(withMaps(from))}${at(path)}, not ${typeName(to)}. Declare it as it is stored, then cast it.`,
  )
}
