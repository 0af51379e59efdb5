import type { EnumProblem, FieldSpec, FieldType, NormalField } from "../../schema/field-types.js"
import type { Typed } from "./operand.js"
import type { Unless } from "./problem.js"

/**
 * The type that `fromJson` gives for a schema or a field.
 *
 * - `ParsedType<Schema<{ a: "int?" }>>` → `{ struct: { a: "int?" } }`
 * - `ParsedType<{ array: "int?" }>` → `{ array: "int?" }`
 */
export type ParsedType<Declared> = FieldSpec extends Declared
  ? never
  : Declared extends { readonly "~shape": infer S }
    ? unknown extends S
      ? never
      : { struct: S }
    : FieldType<NormalField<Declared>>

/**
 * What the text `A` is read as: a schema, or the field of a struct, an array or a map.
 *
 * - `JsonTarget<{ array: "int?" }, Column<"string">>` → `{ array: "int?" }`
 * - `JsonTarget<"int", Column<"string">>`
 *   → `"fromJson reads a struct, an array or a map. For one value, use F.getJsonObject."`
 */
export type JsonTarget<Declared, A> = Unless<
  FieldSpec extends Declared
    ? never
    : A extends Typed<never>
      ? never
      : Declared extends { readonly "~shape": infer S }
        ? unknown extends S
          ? "The compiler must know the schema's columns. Call dynamic() on the frame first."
          : never
        : ParsedType<Declared> extends string | { readonly enum: unknown }
          ? "fromJson reads a struct, an array or a map. For one value, use F.getJsonObject."
          : EnumProblem<Declared>,
  Declared
>
