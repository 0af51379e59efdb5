// One list for the run time (from-effect.test.ts) and the compiler (effect-schema.test-d.ts),
// so that the two cannot drift apart.
import { Schema as S } from "effect"
import { schema } from "nullframe"
import { fromEffectSchema, toEffectSchema } from "nullframe/effect-schema"

class Person extends S.Class<Person>("Person")({ name: S.String, age: S.NullOr(S.Int) }) {
  get initial(): string {
    return this.name.slice(0, 1)
  }
}

const columns = toEffectSchema(schema({ n: "int?", day: "date", text: "string" })).fields

export const conversions = {
  scalars: {
    converted: fromEffectSchema(
      S.Struct({
        a: S.Boolean,
        b: S.Int,
        c: S.BigInt,
        d: S.Date,
        e: S.Uint8Array,
        f: S.BigDecimal,
      }),
    ),
    expected: schema({
      a: "boolean",
      b: "double",
      c: "bigint",
      d: "timestamp",
      e: "binary",
      f: "decimal(38,18)",
    }),
  },
  "enums, where they are chosen": {
    converted: fromEffectSchema(
      S.Struct({
        a: S.Literals(["x", "y"]),
        b: S.optional(S.Union([S.Literal("x"), S.NullOr(S.Literals(["y", "x"]))])),
        c: S.Array(S.OptionFromNullOr(S.Literal("z"))),
        d: S.Struct({ e: S.Literal("z"), f: S.Literal("z") }),
      }),
      { a: "enum", b: "enum", c: "enum", d: { e: "enum" } },
    ),
    expected: schema({
      a: { enum: ["x", "y"] },
      b: { enum: ["x", "y"], nullable: true },
      c: { array: { enum: ["z"], nullable: true } },
      d: { struct: { e: { enum: ["z"] }, f: "string" } },
    }),
  },
  "the decoded side counts": {
    converted: fromEffectSchema(
      S.Struct({ a: S.NumberFromString, b: S.DateFromMillis, 2020: S.Trim }),
    ),
    expected: schema({ a: "double", b: "timestamp", 2020: "string" }),
  },
  "literals, enums and brands": {
    converted: fromEffectSchema(
      S.TaggedStruct("Tag", {
        a: S.Literals(["x", "y"]),
        b: S.Enum({ One: 1, Two: 2 }),
        c: S.NonEmptyString.pipe(S.brand("Id")),
        d: S.TemplateLiteral(["id-", S.Number]),
        e: S.Struct({ x: S.Literal(true) }).pipe(S.brand("Box")),
      }),
    ),
    expected: schema({
      _tag: "string",
      a: "string",
      b: "double",
      c: "string",
      d: "string",
      e: { struct: { x: "boolean" } },
    }),
  },
  "every way to be missing": {
    converted: fromEffectSchema(
      S.Struct({
        a: S.OptionFromNullOr(S.String),
        b: S.NullOr(S.Boolean),
        c: S.UndefinedOr(S.Date),
        d: S.optional(S.String),
        e: S.optionalKey(S.String),
        f: S.OptionFromOptionalKey(S.BigInt),
        g: S.Option(S.NullOr(S.String)),
      }),
    ),
    expected: schema({
      a: "string?",
      b: "boolean?",
      c: "timestamp?",
      d: "string?",
      e: "string?",
      f: "bigint?",
      g: "string?",
    }),
  },
  nesting: {
    converted: fromEffectSchema(
      S.Struct({
        a: S.NonEmptyArray(S.NullOr(S.String)),
        b: S.NullOr(S.Struct({ c: S.Array(S.Boolean), d: S.optionalKey(S.String) })),
        e: S.Tuple([S.Number, S.optionalKey(S.Number)]),
      }),
    ),
    expected: schema({
      a: { array: "string?" },
      b: { type: { struct: { c: { array: "boolean" }, d: "string?" } }, nullable: true },
      e: { array: "double?" },
    }),
  },
  choices: {
    converted: fromEffectSchema(
      S.Struct({
        a: S.NullOr(S.Int),
        b: S.String,
        c: S.BigDecimal,
        d: S.Array(S.Struct({ e: S.Array(S.Int), f: S.Number })),
      }),
      { a: "int", b: "date", c: "decimal(10,2)", d: { e: "long" } },
    ),
    expected: schema({
      a: "int?",
      b: "date",
      c: "decimal(10,2)",
      d: { array: { struct: { e: { array: "long" }, f: "double" } } },
    }),
  },
  "a class gives its fields alone": {
    converted: fromEffectSchema(Person, { age: "int" }),
    expected: schema({ name: "string", age: "int?" }),
  },
  "our own columns keep their fields, until they are changed": {
    converted: fromEffectSchema(
      S.Struct({ ...columns, changed: S.NullOr(columns.day), plain: S.String }),
      { plain: "date" },
    ),
    expected: schema({ n: "int?", day: "date", text: "string", changed: "string?", plain: "date" }),
  },
}
