import { isObject } from "effect/Predicate"
import { refuse } from "../errors.js"
import {
  arrayType,
  decimalType,
  fieldName,
  isNested,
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
        "{ array: field } or { struct: fields }.",
    )
  }
  const [precision, scale] = [Number(digits[1]), Number(digits[2])]
  if (precision < 1 || precision > MAX_PRECISION || scale > precision) {
    refuse(`${name} needs a precision from 1 to ${MAX_PRECISION}, and a scale no larger.`)
  }
  return decimalType(precision, scale)
}

/** Reads `"int"`, `"decimal(10,2)"`, `{ array: field }` or `{ struct: fields }`. */
export function parseType(spec: unknown): DataType {
  if (typeof spec === "string") return parseTypeName(spec)
  if (isObject(spec) && "array" in spec) return arrayType(parseField(spec.array))
  if (isObject(spec) && "struct" in spec) return structType(parseFields(spec.struct))
  return refuse('Write a field as "int", "int?" or { type: "int", nullable: true }.')
}

/** Reads `{ type, nullable }`, a bare type (non-null), or a type name that ends in `?`. */
export function parseField(spec: unknown): Field {
  if (typeof spec === "string" && spec.endsWith("?")) {
    return { type: parseTypeName(spec.slice(0, -1)), nullable: true }
  }
  if (!isObject(spec) || !("type" in spec)) return { type: parseType(spec), nullable: false }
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
  if (!isNested(type)) return fieldName({ type, nullable })
  const nested =
    type.kind === "array" ? { array: fieldSpecOf(type.element) } : { struct: specOf(type.fields) }
  return nullable ? { type: nested, nullable } : nested
}

/** The inverse of {@link parseFields}, with each field in its shortest spelling. */
export const specOf = (fields: Fields): object =>
  Object.fromEntries(fields.map((field) => [field.name, fieldSpecOf(field)]))
