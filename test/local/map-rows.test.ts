import { Effect } from "effect"
import { DataFrame, F, Local, schema } from "nullframe"
import { expect, test } from "vitest"
import { failure } from "../support/run.js"

test.for(["collect", "collectNullable", "collectJson", "toArrow"])(
  "%s counts what maps hold against the memory limit",
  async (action) => {
    const rows = Array.from({ length: 1000 }, (_, at) => ({ text: "x".repeat(10_000) + at }))
    const texts = DataFrame.fromRows(schema({ text: "string" }), rows)
    const small = Effect.provide(Local.layer({ memoryLimit: 1_000_000 }))
    for (const mapOf of [(c) => F.createMap("key", c.text), (c) => F.createMap(c.text, 1)]) {
      const maps = texts.select((c) => ({ map: mapOf(c) }))
      expect(await failure(small(Effect.asVoid(maps[action]())))).toMatchObject({
        reason: "memoryLimit",
      })
    }
  },
)

test.for([
  ["entries with a hole", Object.assign([], { 1: { key: "a", value: 1 } })],
  ["a list that has a get", Object.assign(new Set([1, 2]), { get: () => 1 })],
])("%s is a DecodeError in a map column", async ([, map]) => {
  const Maps = schema({ map: { map: { key: "string", value: "int" } } })
  expect(await failure(DataFrame.fromRows(Maps, [{ map }]).collect())).toMatchObject({
    _tag: "DecodeError",
    column: "map",
    row: 0,
  })
})
