import { isObject } from "effect/Predicate"
import { refuse } from "../errors.js"
import { warnOnce } from "../warn-once.js"
import {
  arrayType,
  decimalType,
  enumType,
  fieldName,
  holdsMap,
  isEnum,
  isNested,
  mapType,
  MAX_PRECISION,
  simpleKinds,
  structType,
  types,
  type DataType,
  type Field,
  type Fields,
} from "./data-type.js"

const simpleTypes = new Map<string, DataType>(simpleKinds.map((kind) => [kind, types[kind]]))

function parseTypeName(name: string): DataType {
  const simple = simpleTypes.get(name)
  if (simple) return simple
  if (name === "number") refuse('There is no type "number". Choose "int", "long" or "double".')
  if (name.endsWith("?")) {
    refuse(`A type says nothing of nulls. Leave the "?" out of ${JSON.stringify(name)}.`)
  }
  const digits = /^decimal\((\d+), ?(\d+)\)$/.exec(name)
  if (!digits) {
    return refuse(
      `Unknown type ${JSON.stringify(name)}. Use ${simpleKinds.join(", ")}, decimal(p,s), ` +
        "{ enum: members }, { array: field }, { struct: fields } or { map: { key, value } }.",
    )
  }
  const [precision, scale] = [Number(digits[1]), Number(digits[2])]
  if (precision < 1 || precision > MAX_PRECISION || scale > precision) {
    refuse(`${name} needs a precision from 1 to ${MAX_PRECISION}, and a scale no larger.`)
  }
  return decimalType(precision, scale)
}

function parseEnum(members: unknown): DataType {
  // Spread, so that a hole in the array counts as `undefined`.
  if (!Array.isArray(members) || [...members].some((member) => typeof member !== "string")) {
    refuse(
      'An enum takes an array of strings, such as { enum: ["open", "paid"] }. ' +
        "For a TypeScript enum of strings, write Object.values(Status).",
    )
  }
  return members.length > 0 ? enumType(members) : refuse("An enum needs at least one member.")
}

function parseMap(spec: unknown): DataType {
  if (!isObject(spec) || !("key" in spec && "value" in spec)) {
    refuse('Write a map as { map: { key: "string", value: "int?" } }.')
  }
  const key = parseField(spec.key)
  if (key.nullable) refuse("A map's keys are never null. Declare the key non-null.")
  if (holdsMap(key.type)) refuse("A map's key cannot hold a map.")
  return mapType(key.type, parseField(spec.value))
}

/** These may have `nullable` beside them. Beside an array or a struct it is ignored. */
const isEnumOrMap = (spec: unknown): spec is Record<string, unknown> =>
  isObject(spec) && ("enum" in spec || ("map" in spec && !("type" in spec)))

/** Reads a name such as `"decimal(10,2)"`, or an object with the key `enum`, `array`, `struct` or `map`. */
export function parseType(spec: unknown): DataType {
  if (typeof spec === "string") return parseTypeName(spec)
  if (isEnumOrMap(spec) && spec.nullable !== undefined) {
    const kind = "enum" in spec ? "enum" : "map"
    refuse(`A type says nothing of nulls. Leave "nullable" out of this ${kind}.`)
  }
  if (isObject(spec) && "enum" in spec) return parseEnum(spec.enum)
  if (isObject(spec) && "array" in spec) return arrayType(parseField(spec.array))
  if (isObject(spec) && "struct" in spec) return structType(parseFields(spec.struct))
  if (isObject(spec) && "map" in spec) return parseMap(spec.map)
  return refuse('Write a field as "int", "int?" or { type: "int", nullable: true }.')
}

/** Reads `{ type, nullable }`, an enum or a map with `nullable` beside it, a bare type, or `"int?"`. */
export function parseField(spec: unknown): Field {
  if (typeof spec === "string" && spec.endsWith("?")) {
    return { type: parseTypeName(spec.slice(0, -1)), nullable: true }
  }
  if (isEnumOrMap(spec)) {
    // JSON Schema's spelling, which would otherwise be a plain string.
    if ("type" in spec) refuse('An enum takes no "type" beside it. Write { enum: [...] }.')
    const { nullable = false } = spec
    if (typeof nullable !== "boolean") {
      refuse(`${"enum" in spec ? "An enum" : "A map"} needs nullable to be true or false.`)
    }
    return { type: "enum" in spec ? parseEnum(spec.enum) : parseMap(spec.map), nullable }
  }
  if (!isObject(spec) || !("type" in spec)) {
    const type = parseType(spec)
    // Honouring it would change row types that are released.
    if (isObject(spec) && spec.nullable === true) {
      warnOnce(
        `"nullable" beside "${type.kind}" is ignored, and the field is non-null. ` +
          `Write { type: { ${type.kind}: … }, nullable: true }.`,
      )
    }
    return { type, nullable: false }
  }
  if (typeof spec.nullable !== "boolean") {
    refuse("A field written as { type, nullable } needs nullable to be true or false.")
  }
  return { type: parseType(spec.type), nullable: spec.nullable }
}

export function parseFields(specs: unknown): Fields {
  if (!isObject(specs)) refuse('Write the fields as an object, such as { age: "int?" }.')
  return Object.entries(specs).map(([name, spec]) => ({ name, ...parseField(spec) }))
}

function fieldSpecOf({ type, nullable }: Field): unknown {
  if (isEnum(type)) {
    const listed = { enum: [...type.members] }
    return nullable ? { type: listed, nullable } : listed
  }
  if (!isNested(type)) return fieldName({ type, nullable })
  const nested =
    type.kind === "array"
      ? { array: fieldSpecOf(type.element) }
      : type.kind === "map"
        ? { map: { key: fieldSpecOf(type.key), value: fieldSpecOf(type.value) } }
        : { struct: specOf(type.fields) }
  return nullable ? { type: nested, nullable } : nested
}

/** The inverse of {@link parseFields}, with each field in its shortest spelling. */
export const specOf = (fields: Fields): object =>
  Object.fromEntries(fields.map((field) => [field.name, fieldSpecOf(field)]))
