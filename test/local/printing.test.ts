import { inspect } from "node:util"
import { DataFrame, PlanError, schema } from "nullframe"
import { describe, expect, test } from "vitest"
import { run } from "../support/run.js"

const users = DataFrame.fromRows(schema({ id: "int", name: "string?" }), [
  { id: 1, name: "a name that is too long to show", passwordHash: "s3cret" },
  { id: 22, name: "日本\n" },
])

test("a frame is logged as its schema", () => {
  expect(JSON.parse(JSON.stringify(users))).toEqual({
    _id: "DataFrame",
    schema: { id: "int", name: "string?" },
  })
  expect(inspect({ users })).toContain('DataFrame { "id": int, "name": string? }')
})

test("nothing that a frame gives shows its rows, however it is printed", () => {
  const given = [
    users,
    { ...users },
    users.groupBy("id"),
    users.na,
    users.collect(),
    users.stream(),
  ]
  const raw = inspect(given, { customInspect: false, showHidden: true, depth: 12 })
  expect(JSON.stringify(given) + raw).not.toMatch(/s3cret|too long/)
})

test("a box lines up around emoji, combining marks and wide letters", async () => {
  const words = ["👩‍👩‍👧", "✅", "e\u0301te\u0301", "𠮷野", "abcd"].map((word) => ({ word }))
  const frame = DataFrame.fromRows(schema({ word: "string" }), words)
  expect((await run(frame.showString())).split("\n").slice(3, -2)).toEqual([
    "|  👩‍👩‍👧|",
    "|  ✅|",
    "| e\u0301te\u0301|",
    "|𠮷野|",
    "|abcd|",
  ])
})

describe("vertical mode", () => {
  test("gives each column a line", async () => {
    expect((await run(users.showString({ vertical: true }))).split("\n")).toEqual([
      "-RECORD 0--------------------",
      " id   | 1                    ",
      " name | a name that is to... ",
      "-RECORD 1--------------------",
      " id   | 22                   ",
      " name | 日本\\n               ",
      "",
    ])
  })

  test("is Spark's third argument", async () => {
    expect(await run(users.select("id").showString(1, false, true))).toBe(
      "-RECORD 0--\n id  | 1   \nonly showing top 1 row\n",
    )
  })

  test("says that there are no rows", async () => {
    expect(await run(users.limit(0).showString({ vertical: true }))).toBe("(0 rows)\n")
  })

  test("is true or false", () => {
    expect(() => users.show({ vertical: "yes" })).toThrow(PlanError)
  })
})
