import { Option, Schema } from "effect"
import { DataFrame, schema } from "nullframe"
import { fromEffectSchema, toEffectSchema } from "nullframe/effect-schema"
import { expect, test } from "vitest"
import { everyType } from "../arrow/every-type.js"
import { run } from "../support/run.js"
import { conversions } from "./conversions.js"

test.each(Object.entries(conversions))("%s", (_, { converted, expected }) => {
  expect(converted.fields).toEqual(expected.fields)
})

test("undoes toEffectSchema", () => {
  const Everything = schema(everyType)
  expect(fromEffectSchema(toEffectSchema(Everything)).fields).toEqual(Everything.fields)
})

test("what the struct decodes loads into a frame", async () => {
  const Person = Schema.Struct({
    born: Schema.DateFromString,
    age: Schema.OptionFromNullOr(Schema.Int),
    nick: Schema.optional(Schema.String),
  })
  const person = Schema.decodeSync(Person)({ born: "2000-01-01T00:00:00Z", age: 21 })
  const frame = DataFrame.fromRows(fromEffectSchema(Person, { age: "int" }), [person])
  expect(await run(frame.collect())).toEqual([{ ...person, nick: Option.none() }])
})

class Point extends Schema.Class("Point")({ x: Schema.Number }) {}
const Tree = Schema.Struct({ children: Schema.Array(Schema.suspend(() => Tree)) })

test.each([
  ["a union of types", Schema.Union([Schema.String, Schema.Number])],
  ["a record", Schema.Record(Schema.String, Schema.Number)],
  ["unknown", Schema.Unknown],
  ["null alone", Schema.Null],
  ["a DateTime", Schema.DateTimeUtc],
  ["an Option of an Option", Schema.Option(Schema.Option(Schema.String))],
  ["a class", Point],
  ["a recursive schema", Tree],
  ["a refined union", Schema.NullOr(Schema.String).pipe(Schema.refine((text) => text !== null))],
])("%s is refused by its path", (_, field) => {
  const struct = Schema.Struct({ outer: Schema.Struct({ inner: field }) })
  expect(() => fromEffectSchema(struct)).toThrow("the field 'outer.inner")
})

test("a choice must name a field, and keep its JavaScript value", () => {
  const struct = Schema.Struct({ n: Schema.Number })
  expect(() => fromEffectSchema(struct, { m: "int" })).toThrow("no field 'm'")
  expect(() => fromEffectSchema(struct, { n: "bigint" })).toThrow("holds double")
  expect(() => fromEffectSchema(Schema.String)).toThrow("Schema.Struct")
})

test("only string literals make an enum", () => {
  const enumOf = (a) => fromEffectSchema(Schema.Struct({ a }), { a: "enum" }).spec.a
  expect(enumOf(Schema.Enum({ Open: "open", Paid: "paid" }))).toEqual({ enum: ["open", "paid"] })
  for (const other of [Schema.String, Schema.Literals(["a", 1]), Schema.Enum({ One: 1 })]) {
    expect(() => enumOf(other)).toThrow("'a' holds more than string literals")
  }
})
