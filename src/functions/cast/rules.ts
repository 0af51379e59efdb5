import {
  fieldName,
  isEnum,
  isIntegral,
  isNumeric,
  isTemporal,
  sameType,
  type DataType,
  type Field,
  type Kind,
  type NamedField,
  type StructType,
} from "../../schema/data-type.js"
import { isTextWithin } from "../../schema/widen.js"
import { wholeDigits } from "../scalar/decimal-operators.js"
import { simpleConversion } from "./conversions.js"

/** `cast` fails on a value that does not convert; `tryCast` gives null. */
export type CastMode = "cast" | "tryCast"

/** The targets that hold every value of a type, besides itself and string. */
const alwaysFits: Record<Kind, readonly Kind[]> = {
  boolean: ["int", "long", "bigint", "double"],
  int: ["boolean", "long", "bigint", "double", "timestamp"],
  long: ["boolean", "bigint", "double", "timestamp"],
  bigint: ["boolean", "double", "timestamp"],
  double: ["boolean"],
  decimal: ["boolean", "double"],
  string: ["binary"],
  date: ["timestamp"],
  timestamp: ["long", "bigint", "double", "date"],
  null: [],
  binary: [],
  array: [],
  struct: [],
  map: [],
}

const integerDigits: Partial<Record<Kind, number>> = {
  boolean: 1,
  int: 10,
  long: 16,
  bigint: 19,
}

/**
 * Whether a value can turn into null. It goes by kinds alone, so that the compiler can follow.
 * Inside a nested value a null takes the place of the part, not of the whole.
 */
export function castAddsNulls(from: DataType, to: DataType, mode: CastMode): boolean {
  if (isEnum(to)) return mode === "tryCast"
  if (to.kind === "decimal") return mode === "tryCast" || from.kind === "double"
  if (mode === "cast" || from.kind === to.kind || to.kind === "string") return false
  return !alwaysFits[from.kind].includes(to.kind)
}

/** Fields are matched by name, because the compiler cannot see the order of an object's keys. */
export const positionIn = ({ fields }: StructType, { name }: NamedField): number =>
  fields.findIndex((field) => field.name === name)

/** The digits before the point that an integer type may need. It holds any number with one fewer. */
const wholeDigitsOf = (type: DataType): number | undefined =>
  type.kind === "decimal" ? wholeDigits(type) : integerDigits[type.kind]

function holdsEvery(from: DataType, to: DataType): boolean {
  // Dates go on for millions of years after timestamps end.
  if (alwaysFits[from.kind].includes(to.kind)) return from.kind !== "date"
  const [needed, room] = [wholeDigitsOf(from), wholeDigitsOf(to)]
  if (needed === undefined || room === undefined) return false
  if (to.kind !== "decimal") return needed < room
  const mayRoundUp = from.kind === "decimal" && from.scale > to.scale
  return needed + Number(mayRoundUp) <= room
}

/** Whether every key converts, and no two become one. */
export const keepsKeysApart = (from: DataType, to: DataType): boolean =>
  sameType(from, to) ||
  isTextWithin(from, to) ||
  (isIntegral(from) && isIntegral(to) && holdsEvery(from, to))

/** Whether some value makes a cast fail, of those casts that Spark allows. */
export function castCanFail(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from.kind === "null" || sameType(from, to)) return false
  if (to.kind === "string") return isEnum(to) && mode === "cast" && !isTextWithin(from, to)
  if (from.kind === "array" && to.kind === "array") {
    return castCanFail(from.element.type, to.element.type, mode)
  }
  if (from.kind === "struct" && to.kind === "struct") {
    return to.fields.some((field) =>
      castCanFail(from.fields[positionIn(from, field)].type, field.type, mode),
    )
  }
  if (from.kind === "map" && to.kind === "map") {
    return (
      !keepsKeysApart(from.key.type, to.key.type) ||
      castCanFail(from.value.type, to.value.type, mode)
    )
  }
  return !(mode === "tryCast" && castAddsNulls(from, to, mode)) && !holdsEvery(from, to)
}

/** Between numbers, or between dates and timestamps, order is kept unless a value turns into null. */
export const castKeepsOrder = (from: DataType, to: DataType, mode: CastMode): boolean =>
  [isNumeric, isTemporal].some((isOfFamily) => isOfFamily(from) && isOfFamily(to)) &&
  (!castAddsNulls(from, to, mode) || holdsEvery(from, to))

function fieldObstacle(from: Field, to: Field, mode: CastMode): string | undefined {
  if (!to.nullable && (from.nullable || castAddsNulls(from.type, to.type, mode))) {
    return `A ${fieldName(from)} inside it may give null, so declare that part of the target nullable.`
  }
  return castObstacle(from.type, to.type, mode)
}

/** Why Spark does not allow this cast, or `undefined` when it does. */
export function castObstacle(from: DataType, to: DataType, mode: CastMode): string | undefined {
  if (from.kind === "null" || to.kind === "string") return undefined
  if (from.kind === "array" && to.kind === "array") {
    return fieldObstacle(from.element, to.element, mode)
  }
  if (from.kind === "struct" && to.kind === "struct") {
    const sources = to.fields.map((field) => from.fields[positionIn(from, field)])
    if (from.fields.length !== sources.length || sources.some((source) => !source)) {
      return "The two structs must have the same field names. Build a new one with F.struct."
    }
    return to.fields.map((field, at) => fieldObstacle(sources[at], field, mode)).find(Boolean)
  }
  if (from.kind === "map" && to.kind === "map") {
    const [key, wanted] = [from.key.type, to.key.type]
    if (!sameType(key, wanted) && castAddsNulls(key, wanted, mode)) {
      return "A key may turn into null, which no map can hold. Convert its F.mapEntries instead."
    }
    return castObstacle(key, wanted, "cast") ?? fieldObstacle(from.value, to.value, mode)
  }
  if (from.kind === to.kind || simpleConversion(from, to)) return undefined
  return from.kind === "date" || to.kind === "date"
    ? "F.unixDate and F.dateFromUnixDate convert between dates and numbers of days."
    : "Spark has no such cast."
}
