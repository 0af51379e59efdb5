import { isObject } from "effect/Predicate"
import * as EffectSchema from "effect/Schema"
import type { AST, Check } from "effect/SchemaAST"
import { checkCount } from "../arity.js"
import { refuse } from "../errors.js"
import {
  arrayType,
  decimalType,
  enumType,
  holdsMap,
  mapType,
  sameType,
  structType,
  typeName,
  types,
  type DataType,
  type Field,
  type NamedField,
} from "../schema/data-type.js"
import { parseType } from "../schema/parse.js"
import { schemaOf, type Schema } from "../schema/schema.js"
import type {
  ConvertibleStruct,
  EffectStruct,
  SettledChoices,
  ShapeOfStruct,
  TypeChoices,
} from "./struct-types.js"
import { columnCodecs } from "./to-effect.js"

/** By a node's tag, or by the `typeof` of a literal. */
const primitives: Readonly<Record<string, DataType>> = {
  string: types.string,
  templateliteral: types.string,
  number: types.double,
  boolean: types.boolean,
  bigint: types.bigint,
}

const declared: Readonly<Record<string, DataType>> = {
  "effect/schema/Date": types.timestamp,
  "effect/schema/Uint8Array": types.binary,
  // As Spark reads a Java BigDecimal.
  "effect/schema/BigDecimal": decimalType(38, 18),
}

const choosable: Readonly<Record<string, readonly string[]>> = {
  string: ["string", "date"],
  double: ["int", "long", "double"],
  decimal: ["decimal"],
}

const declarationId = ({ annotations }: AST): string =>
  String((annotations?.representation as { readonly id?: string } | undefined)?.id)

const unsupported = (path: string, what: string): never =>
  refuse(
    `No column type holds the field '${path}', which is ${what}. ` +
      "Leave it out, or decode it to a plain value.",
  )

const isGuard = (check: Check<unknown>): boolean => check._tag === "Filter" && check.aborted

/** What the value can be, with unions and Options taken apart. `null` stands for a missing one. */
function alternatives(ast: AST, path: string, isInOption = false): (AST | null)[] {
  const isOption = ast._tag === "Declaration" && declarationId(ast) === "effect/schema/Option"
  const hasParts = isOption || ["Union", "Objects", "Arrays"].includes(ast._tag)
  // The compiler sees what a guard leaves of the parts, and the run time cannot.
  if (hasParts && ast.checks?.some(isGuard)) unsupported(path, "narrowed by Schema.refine")
  const absent = ast.context?.isOptional ? [null] : []
  if (ast._tag === "Null" || ast._tag === "Undefined") return [null]
  if (ast._tag === "Never") return absent
  if (ast._tag === "Union") {
    return [...absent, ...ast.types.flatMap((member) => alternatives(member, path, isInOption))]
  }
  if (!isOption || isInOption) return [...absent, ast]
  return [null, ...alternatives(ast.typeParameters[0], path, true)]
}

function chosen(usual: DataType, choice: unknown, path: string): DataType {
  if (choice === undefined) return usual
  const type = typeof choice === "string" ? parseType(choice) : undefined
  if (type && choosable[usual.kind]?.includes(type.kind)) return type
  return refuse(`The field '${path}' holds ${typeName(usual)}, so that choice of type is not open.`)
}

function mapOf([keys, values]: readonly AST[], choice: unknown, path: string): DataType {
  const parts = [
    ["key", keys],
    ["value", values],
  ] as const
  const [key, value] = namedFields(parts, choice, `${path}.`)
  if (key.nullable || holdsMap(key.type)) unsupported(path, "a map whose keys may be null or maps")
  return mapType(key.type, value)
}

function typesOf(ast: AST, choice: unknown, path: string): DataType[] {
  const scalar = (type: DataType | undefined): DataType =>
    chosen(type ?? unsupported(path, `of the kind ${ast._tag}`), choice, path)
  switch (ast._tag) {
    case "Literal":
      return [scalar(primitives[typeof ast.literal])]
    case "Enum":
      return ast.enums.map(([, value]) => scalar(primitives[typeof value]))
    case "Declaration":
      if (declarationId(ast) === "effect/schema/ReadonlyMap")
        return [mapOf(ast.typeParameters, choice, path)]
      return [scalar(declared[declarationId(ast)])]
    case "Arrays":
      return [arrayType(fieldOf([...ast.elements, ...ast.rest], choice, path))]
    case "Objects": {
      if (ast.indexSignatures.length > 0) unsupported(path, "a record with open keys")
      const parts = ast.propertySignatures.map(({ name, type }) => [name, type] as const)
      return [structType(namedFields(parts, choice, `${path}.`))]
    }
    default:
      return [scalar(primitives[ast._tag.toLowerCase()])]
  }
}

function membersOf(ast: AST, path: string): string[] {
  const values =
    ast._tag === "Enum"
      ? ast.enums.map(([, value]) => value)
      : [ast._tag === "Literal" ? ast.literal : undefined]
  return values.every((value) => typeof value === "string")
    ? values
    : refuse(`The field '${path}' holds more than string literals, so it cannot be an enum.`)
}

function fieldOf(asts: readonly AST[], choice: unknown, path: string): Field {
  const found = asts.flatMap((ast) => alternatives(ast, path))
  const present = found.filter((ast) => ast !== null)
  // An array passes the choice on to its elements.
  const [type, ...others] =
    choice === "enum" && present.some((ast) => ast._tag !== "Arrays")
      ? [enumType(present.flatMap((ast) => membersOf(ast, path)))]
      : present.flatMap((ast) => typesOf(ast, choice, path))
  if (!type) unsupported(path, "never present")
  if (others.some((other) => !sameType(type, other))) unsupported(path, "a union of types")
  return { type, nullable: found.includes(null) }
}

function namedFields(
  parts: readonly (readonly [PropertyKey, AST | Field])[],
  choices: unknown = {},
  prefix = "",
): NamedField[] {
  if (!isObject(choices)) refuse(`Write the choices as an object, such as { ${prefix}age: "int" }.`)
  const named = parts.filter(([key]) => typeof key !== "symbol")
  const open = named.filter(([, part]) => "_tag" in part).map(([key]) => String(key))
  for (const name of Object.keys(choices)) {
    if (!open.includes(name)) refuse(`There is no field '${prefix}${name}' to choose a type for.`)
  }
  return named.map(([key, part]) => {
    const name = String(key)
    const choice = Object.hasOwn(choices, name) ? choices[name] : undefined
    return { name, ...("_tag" in part ? fieldOf([part], choice, prefix + name) : part) }
  })
}

/**
 * The schema that holds the values which an Effect `Schema.Struct` or `Schema.Class` decodes to.
 * A field is nullable if it is an `Option`, admits `null` or `undefined`, or is optional.
 *
 * The compiler cannot tell `Schema.Int` from `Schema.Number`, so every number is a `"double"`
 * unless `choices` names another type. String literals are a `"string"`, unless it names `"enum"`.
 *
 * ```ts
 * import { Schema } from "effect"
 * import { fromEffectSchema } from "nullframe/effect-schema"
 *
 * const Person = Schema.Struct({ name: Schema.String, age: Schema.OptionFromNullOr(Schema.Int) })
 * const People = fromEffectSchema(Person, { age: "int" }) // { name: "string"; age: "int?" }
 * console.log(String(People))
 * ```
 *
 * ```text
 * { "name": string, "age": int? }
 * ```
 */
export function fromEffectSchema<
  Source extends EffectStruct,
  const Choices extends object = Record<never, never>,
>(
  struct: ConvertibleStruct<Source>,
  ...[choices]:
    | []
    | [
        choices: [Choices] extends [SettledChoices<Choices, TypeChoices<Source>>]
          ? Choices
          : NoInfer<SettledChoices<Choices, TypeChoices<Source>>>,
      ]
): Schema<ShapeOfStruct<Source, Choices>> {
  checkCount("fromEffectSchema", arguments, 2)
  if (!EffectSchema.isSchema(struct) || !("fields" in struct)) {
    refuse("fromEffectSchema takes a Schema.Struct or a Schema.Class.")
  }
  const parts = Object.entries((struct as EffectStruct).fields).map(
    ([name, field]) => [name, columnCodecs.get(field) ?? field.ast] as const,
  )
  return schemaOf(namedFields(parts, choices))
}
