import * as EffectSchema from "effect/Schema"
import { checkArity } from "../arity.js"
import { isEnum, type DataType, type Field, type Fields } from "../schema/data-type.js"
import { fieldsOf, type Schema } from "../schema/schema.js"
import type { RowCodec } from "./codec-types.js"
import { mapCodec } from "./map-codec.js"
import { decimalCodec, simpleCodec, type AnyCodec } from "./scalar-codecs.js"

/** The field behind each `ColumnCodec`. A schema derived from one is another object and another type. */
export const columnCodecs = new WeakMap<object, Field>()

function presentCodec(type: DataType): AnyCodec {
  if (isEnum(type)) return EffectSchema.Literals(type.members)
  if (type.kind === "array") return EffectSchema.Array(fieldCodec(type.element))
  if (type.kind === "struct") return structCodec(type.fields)
  if (type.kind === "map") return mapCodec(type, fieldCodec(type.key), fieldCodec(type.value))
  return type.kind === "decimal" ? decimalCodec(type) : simpleCodec(type.kind)
}

function fieldCodec({ type, nullable }: Field): AnyCodec {
  const present = presentCodec(type)
  // Rebuilt, so that a schema which Effect shares, such as `Schema.String`, is never marked.
  const codec = nullable ? EffectSchema.OptionFromNullOr(present) : present.rebuild(present.ast)
  columnCodecs.set(codec, { type, nullable })
  return codec
}

const structCodec = (fields: Fields): AnyCodec =>
  EffectSchema.Struct(Object.fromEntries(fields.map((field) => [field.name, fieldCodec(field)])))

/**
 * The Effect `Schema` of a frame's rows. It decodes JSON to the rows that `collect` gives, with
 * `null` as `None`, and encodes them back. What it decodes always fits the frame.
 *
 * ```ts
 * import { Option, Schema } from "effect"
 * import { schema } from "nullframe"
 * import { toEffectSchema } from "nullframe/effect-schema"
 *
 * const Person = toEffectSchema(schema({ name: "string", age: "int?" }))
 * const miguel = Schema.decodeUnknownSync(Person)({ name: "miguel", age: null })
 * console.log(Option.isNone(miguel.age), Schema.encodeSync(Person)(miguel))
 * ```
 *
 * ```text
 * true { name: 'miguel', age: null }
 * ```
 */
export function toEffectSchema<S>(schema: Schema<S>): RowCodec<S> {
  checkArity("toEffectSchema", arguments, 1)
  return structCodec(fieldsOf(schema)) as RowCodec<S>
}
