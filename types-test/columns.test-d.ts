import { DataFrame, F, schema } from "nullframe"
import { expectType } from "tsd"
import { abc } from "./support.js"

expectType<DataFrame<{ a: "int"; c: "string?" }>>(abc.select("a", "c"))
expectType<DataFrame<{ b: "int?" }>>(abc.select(...(["b"] as const)))
expectType<DataFrame<{ sum: "int?"; half: "double"; one: "int"; text: "string"; yes: "boolean" }>>(
  abc.select((c) => ({ sum: c.a.plus(c.b), half: c.a.div(2), one: 1, text: "x", yes: true })),
)
expectType<DataFrame<{ a: "int"; b: "int?"; c: "string?"; d: "int" }>>(
  abc.select((c) => ({ ...c, d: c.a })),
)
expectType<DataFrame<{ "2020": "int" }>>(abc.select((c) => ({ 2020: c.a })))
expectType<DataFrame<{ a: "int"; b: "int"; c: "string?" }>>(abc.withColumn("b", (c) => c.a))
expectType<DataFrame<{ a: "int"; b: "int?"; c: "string?"; d: "double" }>>(
  abc.withColumn("d", () => 0.5),
)
expectType<DataFrame<{ a: "int?"; b: "int"; c: "string?" }>>(
  abc.withColumns((c) => ({ a: c.b, b: c.a })),
)
expectType<DataFrame<{ b: "int?" }>>(abc.drop("a", "c"))
expectType<DataFrame<{ z: "int"; b: "int?"; c: "string?" }>>(abc.rename({ a: "z" }))
expectType<DataFrame<{ a: "int?"; b: "int"; c: "string?" }>>(abc.rename({ a: "b", b: "a" }))
expectType<typeof abc>(
  abc
    .orderBy("a", "b")
    .orderBy((c) => c.a.desc())
    .orderBy((c) => [c.a, c.b.descNullsFirst()])
    .orderBy(
      (c) => c.a.desc(),
      "c",
      (c) => c.b.asc(),
    )
    .limit(1)
    .offset(1)
    .distinct()
    .dropDuplicates()
    .dropDuplicates(["a"]),
)
expectType<DataFrame<{ a: "int"; c: "int?"; one: "int" }>>(
  abc.select("a", "c", (c) => ({ c: c.b, one: 1 })),
)
// @ts-expect-error: no such column
abc.select("z", (c) => ({ x: c.a }))
// @ts-expect-error: the callback comes last
abc.select((c) => ({ x: c.a }), "a")

// Literals
expectType<DataFrame<{ a: "int?"; b: "date?" }>>(
  abc.select((c) => ({
    a: F.when(c.b.gt(0), 1).otherwise(F.lit(null)),
    b: F.lit(null).cast("date"),
  })),
)
expectType<DataFrame<{ a: "int?"; b: "double"; c: "double?"; d: { array: "int" }; e: "long" }>>(
  abc.select(() => ({
    a: F.lit(null, "int"),
    b: F.lit(1, "double"),
    c: F.lit(1, "double?"),
    d: F.lit([1], { array: "int" }),
    e: F.lit(30_000_000_000),
  })),
)

// Conditionals
expectType<DataFrame<{ open: "int?"; closed: "double"; branch: "int?"; late: "string?" }>>(
  abc.select((c) => ({
    open: F.when(c.b.gt(0), 1),
    closed: F.when(c.b.gt(0), 1).when(c.c.isNull(), 2.5).otherwise(c.a),
    branch: F.when(c.a.gt(0), c.b).otherwise(0),
    late: F.when(c.a.gt(0), null).otherwise("x"),
  })),
)

const lists = DataFrame.fromRows(
  schema({ plain: { type: { array: "int" }, nullable: true }, holes: { array: "string?" } }),
  [],
)
expectType<DataFrame<{ a: "int"; b: "int?"; c: "string?" }>>(
  lists.select((c) => ({
    a: F.explode(c.plain),
    b: F.explodeOuter(c.plain),
    c: F.explode(c.holes),
  })),
)

// @ts-expect-error: no such column
abc.select("z")
// @ts-expect-error: no such column
abc.select("a", "z")
// @ts-expect-error: no such column
abc.drop("z")
// @ts-expect-error: no such column
abc.orderBy("z")
// @ts-expect-error: no such column
abc.dropDuplicates(["z"])
// @ts-expect-error: no such column
abc.rename({ z: "y" })
// @ts-expect-error: two columns named b
abc.rename({ a: "b" })
// @ts-expect-error: two columns named z
abc.rename({ a: "z", b: "z" })
// @ts-expect-error: a bare null has no type
abc.withColumn("d", () => null)
// @ts-expect-error: a bare null has no type
abc.withColumn("d", () => F.lit(null))
// @ts-expect-error: not an int
F.lit("1", "int")
// @ts-expect-error: the columns need names
abc.select((c) => c.a)
// @ts-expect-error: an order is no column
abc.withColumn("d", (c) => c.a.desc())
// @ts-expect-error: an aggregate outside agg
abc.withColumn("d", (c) => F.sum(c.a).plus(1))
// @ts-expect-error: an aggregate outside agg
abc.select((c) => ({ d: F.sum(c.a) }))
// @ts-expect-error: an aggregate outside agg
abc.orderBy((c) => [F.sum(c.a).desc()])
// @ts-expect-error: no window
abc.withColumn("d", () => F.rank())
// @ts-expect-error: explode makes rows
lists.filter((c) => F.explode(c.plain).gt(0))
// @ts-expect-error: strings and numbers never coerce
abc.withColumn("d", (c) => F.when(c.a.gt(0), 1).otherwise("x"))
// @ts-expect-error: strings and numbers never coerce
abc.withColumn("d", (c) => F.coalesce(c.c, 0))
