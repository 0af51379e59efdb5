import { refuse } from "../errors.js"
import { fieldName, type Fields } from "./data-type.js"
import type { SchemaSpec, SpecOf } from "./field-types.js"
import { specOf } from "./parse.js"

/** The columns of a frame. `S` holds each one's field, such as `{ name: "string"; age: "int?" }`. */
export interface Schema<in out S> {
  /** The columns in order, each with its name, type and nullability. */
  readonly fields: Fields
  /** The object that makes this schema, to build others from: `schema({ ...People.spec, extra: "int" })`. */
  readonly spec: SpecOf<S>
  /** Such as `{ "name": string, "age": int? }`. */
  toString(): string
  /** For the compiler only. */
  readonly "~shape": S
}

/** A schema whose columns only the run time knows. It starts a `DynamicFrame`. */
export interface DynamicSchema extends Schema<unknown> {
  readonly spec: SchemaSpec
  /** For the compiler only. */
  readonly "~kind": "dynamic"
}

/** Whether the compiler knows a schema's columns. */
export type SchemaKind = "typed" | "dynamic"

/** A schema, from which the compiler reads its kind as well. */
export type SchemaOfKind<S, Kind> = Schema<S> & { readonly "~kind"?: Kind }

/** The fields of a schema or a frame: `ShapeOf<typeof People>`. */
export type ShapeOf<Of> = Of extends { readonly "~shape": infer S } ? S : never

class ParsedSchema<S> {
  declare readonly "~shape": S
  readonly fields: Fields

  constructor(fields: Fields) {
    this.fields = fields
  }

  get spec(): SpecOf<S> {
    return specOf(this.fields) as SpecOf<S>
  }

  toString(): string {
    const columns = this.fields.map((field) => `${JSON.stringify(field.name)}: ${fieldName(field)}`)
    return `{ ${columns.join(", ")} }`
  }
}

/** The caller vouches that `S` describes the fields. */
export const schemaOf = <S>(fields: Fields): Schema<S> => new ParsedSchema<S>(fields)

export const fieldsOf = (given: { readonly fields: Fields }): Fields =>
  given instanceof ParsedSchema
    ? given.fields
    : refuse('Expected a schema. Make one with schema({ name: "string", age: "int?" }).')
