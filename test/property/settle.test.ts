import { DataFrame, schema } from "nullframe"
import { expect, test } from "vitest"
import { randomFrom } from "./generator/random.js"
import { settled } from "./generator/settle.js"
import { aggregating } from "./generator/steps/groups.js"
import { Terms } from "./generator/terms.js"
import { Unsettled } from "./reference/unsettled.js"

/** A rollup by `k` that counts each group's rows, and numbers the groups by their key. */
function rollupOf(keys) {
  const frame = DataFrame.fromRows(schema({ k: "string?" }), [])
  const rows = keys.map((key) => new Map([["k", key]]))
  const stage = { random: randomFrom(0), frame, names: ["k"], rows, ordered: false }
  const terms = Terms.of(stage)
  const named = [
    ["rows", terms.term("F.count()")],
    ["place", terms.term("F.rowNumber().over({ orderBy: [c.k] })")],
  ]
  return settled(stage, { apply: aggregating(stage, "rollup", ["k"], named) }, [
    "k",
    "rows",
    "place",
  ])
}

test("a window that ties a total with a null key is refused, though only another column shows it", () => {
  expect(() => rollupOf(["a", null])).toThrow(Unsettled)
  expect(rollupOf(["a", "b"]).cells).toEqual([
    ["a", 1, 2],
    ["b", 1, 3],
    [null, 2, 1],
  ])
})
