import { F } from "nullframe"
import { expect, test } from "vitest"
import { methodNames } from "./function-comments.js"
import { reference, sections } from "./function-reference.js"

const rows = sections.flatMap((section) => section.rows)

test("the reference has every function of F and every method of a column, with a comment", () => {
  const names = [
    ...Object.keys(F),
    ...methodNames.filter((name) => !/^(?:asc|desc)(?:Nulls|$)/.test(name)),
  ]
  expect(rows.map(({ name }) => name).toSorted()).toEqual([...new Set(names)].toSorted())
  expect(rows.filter(({ summary }) => !summary)).toEqual([])
})

test("docs/functions.md is up to date (npm run generate rewrites it)", async () => {
  await expect(reference()).toMatchFileSnapshot("../../docs/functions.md")
})
