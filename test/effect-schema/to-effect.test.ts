import { BigDecimal, Option, Schema } from "effect"
import { schema } from "nullframe"
import { toEffectSchema } from "nullframe/effect-schema"
import { generateFrame } from "nullframe/testing"
import { expect, test } from "vitest"
import { everyType } from "../arrow/every-type.js"
import { run } from "../support/run.js"

const codecOf = (field) => toEffectSchema(schema({ a: field }))

test("a frame's rows go through JSON text and back", async () => {
  const Everything = schema({ ...everyType, ratio: "int?", ["__proto__"]: "string?" })
  const rows = await run(generateFrame(Everything).collect())
  const Rows = Schema.Array(toEffectSchema(Everything))
  const text = JSON.stringify(Schema.encodeSync(Rows)(rows))
  expect(Schema.decodeUnknownSync(Rows)(JSON.parse(text))).toEqual(rows)
})

test.each([
  ["int?", null, Option.none()],
  ["int?", 0, Option.some(0)],
  [{ enum: ["a", "b"], nullable: true }, "b", Option.some("b")],
  ["double", 1.5, 1.5],
  ["double?", "NaN", Option.some(NaN)],
  ["double", "-Infinity", -Infinity],
  ["bigint", "-9223372036854775808", -(2n ** 63n)],
  ["decimal(38,20)", "0.00000000000000000010", BigDecimal.make(10n, 20)],
  ["date", "2024-02-29", "2024-02-29"],
  ["timestamp", "2024-03-25T10:00:00.001Z", new Date("2024-03-25T10:00:00.001Z")],
  ["binary", "AP8=", Uint8Array.of(0, 255)],
  [{ array: { struct: { b: "string?" } } }, [{ b: null }], [{ b: Option.none() }]],
])("%j is %j in JSON", (field, json, value) => {
  expect(Schema.decodeUnknownSync(codecOf(field))({ a: json })).toEqual({ a: value })
  expect(Schema.encodeSync(codecOf(field))({ a: value })).toEqual({ a: json })
})

test.each([
  ["int", null],
  ["int", 1.5],
  ["int", 2 ** 31],
  ["int?", "1"],
  [{ enum: ["a", "b"] }, "c"],
  ["long", 2 ** 53],
  ["bigint", "9223372036854775808"],
  ["decimal(4,2)", "1.234"],
  ["decimal(4,2)", "100"],
  ["decimal(4,2)", ""],
  ["date", "2023-02-29"],
  ["timestamp", "March 3"],
  ["timestamp", "2024-02-30T00:00:00Z"],
  ["timestamp", "2024-03-25T10:00:00"],
  ["timestamp", "2024-03-25T25:00:00Z"],
  [{ array: "int" }, [null]],
])("%j refuses %j, and names the field", (field, json) => {
  expect(() => Schema.decodeUnknownSync(codecOf(field))({ a: json })).toThrow('["a"]')
})

test("a decimal that does not fit is not encoded", () => {
  const encode = Schema.encodeResult(codecOf("decimal(4,2)"))
  expect(encode({ a: BigDecimal.make(1234n, 3) })._tag).toBe("Failure")
})

test("describes itself as JSON Schema", () => {
  const Person = toEffectSchema(schema({ name: "string", ok: "boolean?" }))
  expect(Schema.toJsonSchemaDocument(Person).schema.properties).toEqual({
    name: { type: "string" },
    ok: { anyOf: [{ type: "boolean" }, { type: "null" }] },
  })
})
