import { DataFrame, schema } from "nullframe"
import { expect, test } from "vitest"
import { methods, reference, sections } from "./frame-reference.js"

const named = (receiver, object) => Object.keys(object).map((name) => receiver + name)

test("the reference has every method that a frame has at run time, once", () => {
  const frame = DataFrame.fromRows(schema({ k: "int" }), [])
  const unlisted = ["constructor", "na", "pipe", "toJSON", "toString"]
  const names = [
    ...named("DataFrame.", DataFrame),
    ...Object.getOwnPropertyNames(Object.getPrototypeOf(frame)),
    ...named("na.", frame.na),
    ...named("groupBy(…).", frame.groupBy("k")),
    ...named("pivot(…).", frame.groupBy().pivot("k", [1])),
    // A rollup has `pivot` only to refuse it.
    ...named("rollup(…).", frame.rollup("k")).filter((name) => !name.endsWith("pivot")),
  ].filter((name) => !unlisted.includes(name))
  expect(sections.flatMap((section) => section.names).toSorted()).toEqual(names.toSorted())
  expect([...methods.keys()].toSorted()).toEqual(names.toSorted())
})

test("every overload of a frame's method has an example", () => {
  const bare = [...methods].filter(([, { comments }]) =>
    comments.some((comment) => !comment.includes("```ts\n")),
  )
  expect(bare.map(([name]) => name)).toEqual([])
})

test("docs/frames.md is up to date (npm run generate rewrites it)", async () => {
  await expect(await reference()).toMatchFileSnapshot("../../docs/frames.md")
})
