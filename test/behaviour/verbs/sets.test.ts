import { F } from "nullframe"
import { describe, test } from "vitest"
import { expectFrame, table } from "./support.js"

describe("set operations", () => {
  const left = table(
    { n: "int?", s: "string" },
    [1, "a"],
    [1, "a"],
    [1, "a"],
    [null, "b"],
    [null, "b"],
    [2, "c"],
  )
  const right = table({ s: "string?", n: "int?" }, ["a", 1], ["a", 1], ["b", null], [null, 3])

  test("a union of which no column is read can be cross-joined and grouped", () => {
    const three = table({ m: "int" }, [1], [2]).union(table({ m: "int" }, [3]))
    const pairs = table({ n: "int" }, [7]).crossJoin(three)
    return expectFrame(
      pairs.groupBy("n").agg((c) => ({ middle: F.median(c.n), rows: F.count() })),
      "n: int, middle: double, rows: long",
      [7, 7, 3],
    )
  })

  test("union matches by name, keeps duplicates, and is nullable where either side is", () =>
    expectFrame(
      left.filter((c) => c.s.eq("c")).union(right),
      "n: int?, s: string?",
      [2, "c"],
      [1, "a"],
      [1, "a"],
      [null, "b"],
      [3, null],
    ))

  test("union widens numbers, dates and the nullability of elements", () =>
    expectFrame(
      table({ n: "int", t: "date", xs: { array: "int" } }, [1, "2024-02-29", [1]]).unionByName(
        table({ n: "double", t: "timestamp", xs: { array: "long?" } }, [0.5, new Date(5), [null]]),
      ),
      "n: double, t: timestamp, xs: array<long?>",
      [1, new Date("2024-02-29"), [1]],
      [0.5, new Date(5), [null]],
    ))

  test("union matches the fields of structs by name", () =>
    expectFrame(
      table({ s: { struct: { a: "int", b: "int" } } }, [{ a: 1, b: 2 }]).union(
        table({ s: { struct: { b: "int", a: "int" } } }, [{ a: 3, b: 4 }]),
      ),
      's: struct<"a": int, "b": int>',
      [{ a: 1, b: 2 }],
      [{ a: 3, b: 4 }],
    ))

  test("allowMissingColumns pads a column that one side lacks", () =>
    expectFrame(
      table({ id: "int", a: "string" }, [1, "x"]).unionByName(
        table({ b: "boolean", id: "int" }, [true, 2]),
        { allowMissingColumns: true },
      ),
      "id: int, a: string?, b: boolean?",
      [1, "x", null],
      [2, null, true],
    ))

  test("intersect matches null with null, and is nullable only where both sides are", () =>
    expectFrame(right.intersect(left), "s: string, n: int?", ["a", 1], ["b", null]))

  test("intersectAll keeps as many copies as the side with fewer", () =>
    expectFrame(left.intersectAll(right), "n: int?, s: string", [1, "a"], [1, "a"], [null, "b"]))

  test("except removes every copy, and keeps the nullability of the left", () =>
    expectFrame(left.except(right), "n: int?, s: string", [2, "c"]))

  test("exceptAll removes one copy for each on the right", () =>
    expectFrame(left.exceptAll(right), "n: int?, s: string", [1, "a"], [null, "b"], [2, "c"]))
})
