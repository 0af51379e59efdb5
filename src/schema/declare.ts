import { checkArity } from "../arity.js"
import type { EnumProblem, FieldSpec, NormalFields, SchemaSpec } from "./field-types.js"
import { parseFields } from "./parse.js"
import type { SpecFor, StrayKeys } from "./row-types.js"
import { schemaOf, type DynamicSchema, type Schema } from "./schema.js"

type ExpectedFields<Spec> = {
  readonly [K in keyof Spec]: Spec[K] extends "number" | "number?"
    ? "There is no type 'number'. Choose 'int', 'long' or 'double'."
    : FieldSpec
}

/** The argument of `schema`: fields whose names the compiler knows. */
export type KnownSpec<Spec> = [Spec] extends [SchemaSpec]
  ? string extends keyof Spec
    ? "The columns must be known to the compiler. Use schema.dynamic, write them in place, or add `as const`."
    : Spec extends Required<Spec>
      ? [EnumProblem<Spec[keyof Spec]>] extends [never]
        ? Spec
        : NoInfer<EnumProblem<Spec[keyof Spec]>>
      : "A column cannot be optional. Make it nullable instead, such as 'int?'."
  : [Extract<Spec[keyof Spec], "number" | "number?">] extends [never]
    ? SchemaSpec
    : NoInfer<ExpectedFields<Spec>>

type StrayAdvice<Stray> = Stray extends { unlisted: infer Member }
  ? `The enum lacks '${Member & string}', which the row type's property can hold.`
  : `The row type has no property '${Stray & string}'.`

/** The argument of `schema.for`: fields that the type `Row` allows. */
export type SpecHeldTo<Row, Spec> = [Spec] extends [SpecFor<Row>]
  ? [StrayKeys<Spec, Row>] extends [never]
    ? KnownSpec<Spec>
    : StrayAdvice<StrayKeys<Spec, Row>>
  : SpecFor<Row>

/** The type of {@link schema}. */
export interface SchemaMaker {
  /**
   * Declares columns. A field is `{ type, nullable }`, or for short `"int"` (non-null) and `"int?"`.
   *
   * ```ts
   * import { schema } from "nullframe"
   *
   * const People = schema({ name: "string", age: "int?", tags: { array: "string" } })
   * console.log(String(People))
   * ```
   *
   * ```text
   * { "name": string, "age": int?, "tags": array<string> }
   * ```
   */
  <const Spec>(fields: KnownSpec<Spec>): Schema<NormalFields<Spec>>

  /**
   * Declares columns for some properties of an existing row type. A key that the type lacks, a type
   * of another kind, or a non-null column for a nullable property does not compile.
   *
   * ```ts
   * import { schema } from "nullframe"
   *
   * interface Order {
   *   id: number
   *   note: string | null
   * }
   * const Orders = schema.for<Order>()({ id: "int", note: "string?" })
   * ```
   */
  for<Row>(): <const Spec>(fields: SpecHeldTo<Row, Spec>) => Schema<NormalFields<Spec>>

  /**
   * Declares columns that only the run time knows. A frame of them is a `DynamicFrame`.
   *
   * ```ts
   * import { schema } from "nullframe"
   *
   * const header = "city,country".split(",")
   * const Upload = schema.dynamic(Object.fromEntries(header.map((name) => [name, "string?"])))
   * console.log(String(Upload))
   * ```
   *
   * ```text
   * { "city": string?, "country": string? }
   * ```
   */
  dynamic(fields: Readonly<Record<string, FieldSpec | (string & {})>>): DynamicSchema
}

function declare(fields: unknown): never {
  checkArity("schema", arguments, 1)
  return schemaOf(parseFields(fields)) as never
}

/**
 * Declares columns. A field is `{ type, nullable }`, or for short `"int"` (non-null) and `"int?"`.
 *
 * ```ts
 * import { schema } from "nullframe"
 *
 * const People = schema({
 *   name: "string",
 *   age: { type: "int", nullable: true },
 *   role: { enum: ["guest", "member"] },
 *   tags: { array: "string" },
 *   home: { type: { struct: { city: "string", zip: "string?" } }, nullable: true },
 * })
 * console.log(People.fields.map((field) => field.name))
 * ```
 *
 * ```text
 * [ 'name', 'age', 'role', 'tags', 'home' ]
 * ```
 */
export const schema: SchemaMaker = /* @__PURE__ */ Object.assign(declare, {
  for() {
    checkArity("schema.for", arguments, 0)
    return declare
  },
  dynamic: declare,
})
