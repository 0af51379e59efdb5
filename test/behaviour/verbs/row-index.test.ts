import { describe, expect, test } from "vitest"
import { DataFrame, F, schema } from "nullframe"
import { columnOf, rowsOf, run } from "../../support/run.js"

const letters = DataFrame.fromRows(
  schema({ letter: "string", n: "int?" }),
  [..."cadb"].map((letter, at) => ({ letter, n: at === 1 ? null : at % 2 })),
)

const pairs = async (frame) => (await rowsOf(frame)).map(({ letter, i }) => `${letter}${i}`).join()

describe("withRowIndex", () => {
  test("adds a non-null long that counts from 0", async () => {
    const indexed = letters.withRowIndex("i")
    expect(indexed.schema.fields.at(-1)).toEqual({
      name: "i",
      type: { kind: "long" },
      nullable: false,
    })
    expect(await pairs(indexed)).toBe("c0,a1,d2,b3")
    expect(await pairs(letters.dynamic().withRowIndex("i"))).toBe("c0,a1,d2,b3")
  })

  test("follows a sort, whose ties keep their order, also when its key is gone", async () => {
    expect(await pairs(letters.orderBy("letter").withRowIndex("i"))).toBe("a0,b1,c2,d3")
    expect(await pairs(letters.orderBy("n").drop("n").withRowIndex("i"))).toBe("a0,c1,d2,b3")
  })

  test("counts the rows that an earlier step leaves, and those that a later one drops", async () => {
    const isPresent = (c) => c.n.isNotNull()
    expect(await pairs(letters.filter(isPresent).withRowIndex("i"))).toBe("c0,d1,b2")
    expect(await pairs(letters.withRowIndex("i").filter(isPresent))).toBe("c0,d2,b3")
    expect(await pairs(letters.withRowIndex("i").offset(1).limit(2))).toBe("a1,d2")
    expect(await pairs(letters.withRowIndex("i").orderBy("letter"))).toBe("a1,b3,c0,d2")
    const wanted = DataFrame.fromRows(schema({ letter: "string" }), [{ letter: "d" }])
    expect(await pairs(letters.withRowIndex("i").join(wanted, { on: ["letter"] }))).toBe("d2")
  })

  test("takes the place of a column of its name", async () => {
    const replaced = letters.withRowIndex("letter")
    expect(replaced.schema.fields.map(({ name }) => name)).toEqual(["letter", "n"])
    expect(await columnOf(replaced, "letter")).toEqual([0, 1, 2, 3])
  })

  test("needs no rows and no other column", async () => {
    expect(await rowsOf(letters.limit(0).withRowIndex("i"))).toEqual([])
    expect(await columnOf(letters.withRowIndex("i").select("i"), "i")).toEqual([0, 1, 2, 3])
    expect(await run(letters.withRowIndex("i").count())).toBe(4)
  })

  test("counts on across batches and partitions", async () => {
    const rows = Array.from({ length: 40_000 }, (_, n) => ({ n }))
    const indexed = DataFrame.fromRows(schema({ n: "long" }), rows).withRowIndex("i")
    const same = indexed.filter((c) => c.i.eq(c.n)).agg(() => ({ rows: F.count() }))
    expect(await rowsOf(same)).toEqual([{ rows: 40_000 }])
  })

  test("refuses a name that is no string", () => {
    expect(() => letters.withRowIndex()).toThrow(expect.objectContaining({ _tag: "PlanError" }))
  })
})
