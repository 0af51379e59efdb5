import { DataFrame, F, schema, type Column } from "nullframe"
import { expectType } from "tsd"
import { abc, flag } from "./support.js"

// JavaScript's operators that the compiler can refuse
// @ts-expect-error: and
abc.filter((c) => c.a.eq(1) && c.c.eq("paid"))
// @ts-expect-error: F.when
abc.withColumn("d", (c) => (c.b.gt(1) ? 1 : 2))
// @ts-expect-error: and
abc.agg((c) => ({ d: F.boolOr(c.a.gt(1)) && F.boolOr(c.b.gt(1)) }))
// @ts-expect-error: and
abc.join(abc, { on: (l, r) => l.a.eq(r.a) && l.b.eq(r.b), how: "semi" })
// @ts-expect-error: cast
abc.withColumn("d", (c) => c.a.toString())
abc.withColumn("d", (c) => {
  // @ts-expect-error: F.when
  if (c.b.isNull()) return c.a
  return c.b
})

// What only looks alike
abc.where((c) => flag && c.a.gt(1))
abc.where(({ a }) => (flag ? a.gt(1) : true))
abc.where((c) => {
  let all: Column<"boolean" | "boolean?"> | undefined
  for (const test of [c.a.gt(1), c.b.gt(1)]) all = all ? all.and(test) : test
  return all ?? true
})

// A column still passes through async code.
const later = async () => F.lit(1)
const [one, [two]] = [await later(), await Promise.all([later(), later()])]
export const annotated = async (): Promise<Column<"int">> => one
expectType<DataFrame<{ sum: "int" }>>(abc.select(() => ({ sum: one.plus(two) })))

// A string enum names a column as its text does, whichever way the schema is written.
enum Col {
  A = "a",
  B = "b",
  C = "c",
  D = "d",
}
const byEnum = DataFrame.fromRows(
  schema({ [Col.A]: "int", [Col.B]: "int?", [Col.C]: "string?" }),
  [],
)
type Abc<A, B, C> = DataFrame<{ a: A; b: B; c: C }>
expectType<DataFrame<{ a: "int"; c: "string?" }>>(abc.drop(Col.B))
expectType<DataFrame<{ b: "int?" }>>(abc.select(Col.B))
expectType<DataFrame<{ a: "int"; d: "int?"; c: "string?" }>>(abc.rename({ [Col.B]: Col.D }))
expectType<Abc<"int", "boolean", "string?">>(abc.withColumn(Col.B, () => true))
expectType<Abc<"int", "boolean", "string?">>(abc.withColumns(() => ({ [Col.B]: true })))
expectType<Abc<"int", "int", "string?">>(abc.mapColumns([Col.B], F.zeroifnull))
expectType<Abc<"int", "int", "string">>(abc.assertNotNull(Col.B).na.fill({ [Col.C]: "" }))
expectType<Abc<"int", "int", "string">>(abc.na.fill(0, [Col.B]).na.drop({ subset: [Col.C] }))
expectType<Abc<"int?", "int", "string?">>(
  abc.na.replace(1, null, [Col.A]).filter((c) => c[Col.B].gt(0)),
)
expectType<Abc<"int", "int", "string?">>(abc.join(abc.select(Col.B), { on: [Col.B] }))
expectType<DataFrame<{ b: "int?"; next: "int?" }>>(
  abc.groupBy(Col.B).agg((c) => ({ next: c.b.plus(1) })),
)
expectType<DataFrame<{ c: "string?"; name: "string"; d: "int?" }>>(
  abc.unpivot([Col.C], [Col.A, Col.B], "name", Col.D),
)
// @ts-expect-error: two columns named a
abc.rename({ [Col.B]: Col.A })
// @ts-expect-error: a string for an integer column
abc.na.fill({ [Col.B]: "0" })

expectType<DataFrame<{ a: "int"; c: "string?" }>>(byEnum.drop(Col.B))
expectType<DataFrame<{ b: "int?" }>>(byEnum.select(Col.B))
expectType<DataFrame<{ a: "int"; d: "int?"; c: "string?" }>>(byEnum.rename({ [Col.B]: Col.D }))
expectType<Abc<"int", "boolean", "string?">>(byEnum.withColumn(Col.B, () => true))
expectType<Abc<"int", "int", "string">>(byEnum.assertNotNull(Col.B).na.fill({ [Col.C]: "" }))
expectType<Abc<"int", "int", "string?">>(byEnum.join(byEnum.select(Col.B), { on: [Col.B] }))
expectType<DataFrame<{ b: "int?"; next: "int?" }>>(
  byEnum.groupBy(Col.B).agg((c) => ({ next: c.b.plus(1) })),
)
