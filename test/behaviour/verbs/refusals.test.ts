import { F } from "nullframe"
import { describe, test } from "vitest"
import { expectFrame, expectRefusal, table } from "./support.js"

const people = table({ id: "int", name: "string", age: "int?", tags: { array: "string" } }, [
  1,
  "a",
  2,
  [],
])
const twin = table({ id: "int", name: "string", age: "int?" })
const rows = () => ({ rows: F.count() })

function columnsOf(frame) {
  let columns
  frame.where((c) => ((columns = c), true))
  return columns
}

describe("what the compiler refuses also throws where it is built, with advice", () => {
  test.each([
    [() => people.select("nmae"), 'no column "nmae". The columns are "id", "name", "age", "tags"'],
    [() => people.filter((c) => c.agee.gt(1)), 'no column "agee"'],
    [() => people.drop("x"), 'no column "x"'],
    [() => people.orderBy("x"), 'no column "x"'],
    [() => people.assertNotNull("x"), 'no column "x"'],
    [() => people.whyNullable("x"), 'no column "x"'],
    [() => people.select(["id"]), "must be a string"],
    [() => people.dropDuplicates("id"), "list of names"],
    [() => people.rename({ id: "name" }), 'two columns named "name"'],
    [() => people.withColumn("x", () => null), "F.lit(null, "],
    [() => people.filter((c) => c.age), "takes a boolean, not int"],
    [() => people.filter((c) => c.age.eq(null)), "isNull"],
    [() => people.filter((c) => c.age.gt("1")), "convert with cast"],
    [() => people.filter((c) => c.age.isIn(["1"])), "Convert one with cast"],
    [() => people.filter((c) => c.age.isIn([c.id])), "plain values"],
    [() => people.filter((c) => F.explode(c.tags).eq("a")), "Use it in withColumn first"],
    [() => people.withColumn("x", (c) => F.explode(c.name)), "explode takes an array"],
    [() => people.withColumn("x", (c) => F.coalesce(c.age, c.name)), "Convert one with cast"],
    [() => people.withColumn("x", (c) => F.sum(c.age)), "Use it in agg"],
    [() => people.withColumn("x", () => F.rank().over({})), "needs an orderBy"],
    [
      () => people.withColumn("x", () => F.rank().over({ orderBy: "age" })),
      "orderBy takes a column",
    ],
    [() => people.orderBy("age DESC"), "Write (c) => c.total.desc()"],
    [() => people.limit(-1), "whole number of rows"],
    [() => people.offset(1.5), "whole number of rows"],
    [() => people.na.drop({ how: "some" }), '"any" or "all"'],
    [() => people.na.drop({ thresh: -1 }), "whole number"],
    [
      () => people.groupBy("id").agg((c) => ({ x: c.age })),
      '"age" is neither grouped nor aggregated',
    ],
    [() => people.groupBy("id").agg((c) => ({ id: F.max(c.age) })), "a name of its own"],
    [() => people.agg((c) => ({ x: F.sum(F.max(c.age)) })), "not inside another aggregate"],
    [() => people.agg((c) => ({ x: F.sum(F.max(c.age).over({})) })), "Compute it first"],
    [() => people.groupBy("id").agg((c) => ({ x: F.grouping(c.id) })), "rollup or cube"],
    [() => people.rollup("id").agg((c) => ({ x: F.grouping(c.age) })), "one of the keys"],
    [() => people.rollup().agg(rows), "at least one key"],
    [() => people.groupBy("id").pivot("age", ["x"]).agg(rows), 'column "age" cannot hold "x"'],
    [() => people.groupBy("id").pivot("age", [1, 1]).agg(rows), "each value of the pivot once"],
    [() => people.unpivot([], ["age", "name"], "k", "v"), "Convert one with cast"],
    [() => people.unpivot(["id"], ["age"], "id", "v"), 'two columns named "id"'],
    [() => people.describe("tags"), "numbers and strings"],
    [() => people.join(twin, { on: ["id"] }), /Both sides of the join have "name", "age".*suffix/],
    [() => people.crossJoin(twin), "suffix"],
    [() => people.join(twin, { on: ["id"], suffix: "" }), "Choose another suffix"],
    [() => people.join(twin, { on: ["id"], how: "sideways" }), 'no "sideways" join'],
    [() => people.join(twin, { on: [] }), "use crossJoin"],
    [() => people.join(twin, { on: ["tags"], how: "semi" }), 'no column "tags"'],
    [
      () => people.join(table({ id: "string" }), { on: ["id"] }),
      "int on the left and string on the right",
    ],
    [() => people.union(twin), /only one side has "tags".*allowMissingColumns/],
    [() => people.except(twin), "Select the same columns"],
    [() => twin.union(twin.rename({ id: "name", name: "id" })), "Convert one with cast"],
  ])("%s", expectRefusal)
})

describe("a column smuggled in from another frame is refused, even if its name and type fit", () => {
  const { age } = columnsOf(twin)

  test.each([
    () => people.select(() => ({ age })),
    () => people.withColumn("x", (c) => c.id.plus(age)),
    () => people.filter(() => age.isNotNull()),
    () => people.orderBy(() => age.desc()),
    () => people.agg(() => ({ x: F.sum(age) })),
    () => people.groupBy("age").agg(() => ({ x: age })),
    () => people.withColumn("x", () => F.count().over({ partitionBy: [age] })),
    () => people.join(people, { on: (l) => l.age.eq(age), how: "semi" }),
  ])("%s", (build) => expectRefusal(build, '"age" belongs to another frame'))

  test("also from an earlier step, once the column has changed", () => {
    const earlier = columnsOf(people)
    const changes = [
      people.filter((c) => c.age.gt(0)),
      people.withColumn("age", (c) => c.age.plus(1)),
      people.rename({ age: "id", id: "age" }),
    ]
    for (const frame of changes) {
      expectRefusal(() => frame.withColumn("x", () => earlier.age), "belongs to another frame")
    }
  })

  test("but a column that has come through unchanged is the frame's own", () => {
    const earlier = columnsOf(people)
    return expectFrame(
      people.limit(1).select(() => ({ age: earlier.age })),
      "age: int?",
      [2],
    )
  })
})
