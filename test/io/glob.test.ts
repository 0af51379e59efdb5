import { symlinkSync } from "node:fs"
import { join } from "node:path"
import { schema } from "nullframe"
import { read } from "nullframe/io"
import { expect, test } from "vitest"
import { columnOf, failure } from "../support/run.js"
import { folderWith } from "./support.js"

const Ids = schema({ id: "int" })
const names = [
  "a.csv",
  "a/1.csv",
  "a/x/2.csv",
  "a/_tmp/3.csv",
  "b/x/4.csv",
  "b/y/5.txt",
  ".c/6.csv",
]
const tree = () => folderWith(Object.fromEntries(names.map((name, id) => [name, `id\n${id}`])))

test.each([
  ["*.csv", [0]],
  ["*/", [1, 2, 0, 4, 5]],
  ["*/*.csv", [1]],
  ["*/x/*.csv", [2, 4]],
  ["*/x", [2, 4]],
  ["**/*.csv", [0, 1, 2, 4]],
  ["*/**/[245].*", [2, 4, 5]],
  ["{a/x,b/y}/*", [2, 5]],
  ["(a|b)/?/*.{csv,txt}", [2, 4, 5]],
  ["[!a]/*/*", [4, 5]],
])("%s", async (pattern, ids) => {
  expect(await columnOf(read.csv(Ids, `${tree()}/${pattern}`), "id")).toEqual(ids)
})

test("a link is followed, but not back up, and one that leads nowhere is passed over", async () => {
  const folder = tree()
  symlinkSync(join(folder, "b"), join(folder, "a/linked"))
  symlinkSync(join(folder, "a"), join(folder, "a/x/up"))
  symlinkSync(join(folder, "gone"), join(folder, "a/broken"))
  expect(await columnOf(read.csv(Ids, `${folder}/a/**/*.csv`), "id")).toEqual([1, 4, 2])
})

test("a pattern that matches only what is hidden matches nothing", async () => {
  const error = await failure(read.csv(Ids, `${tree()}/*/*/3.csv`).collect())
  expect(error.message).toContain("no file matches")
})
