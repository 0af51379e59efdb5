// Helpers that are generic in the schema need no casts, and keep the other columns' types.
import type { Option } from "effect"
import { DataFrame, F, schema, udf, type Column, type ColumnName, type Row } from "nullframe"
import { expectType } from "tsd"
import { cellOf, flag, type Exactly } from "./support.js"

export const users = DataFrame.fromRows(schema({ id: "int", email: "string", age: "int?" }), [])
type Users<More> = DataFrame<{ [K in keyof (Own & More)]: (Own & More)[K] }>
type Own = { id: "int"; email: "string"; age: "int?" }

export const domainOf = udf(["string"], "string", (email) => email.split("@")[1] ?? "")

export const withDomain = <S extends { email: "string" }>(frame: DataFrame<S>) =>
  frame.withColumn("domain", (c) => F.lower(domainOf(c.email)))
expectType<Users<{ domain: "string" }>>(users.pipe(withDomain))
// @ts-expect-error: no email
withDomain(users.drop("email"))

export const adults = <S extends { age: "int" | "int?" }>(frame: DataFrame<S>) =>
  frame.filter((c) => c.age.gte(18))
expectType<DataFrame<{ id: "int"; email: "string"; age: "int" }>>(adults(users))

export const lengths = <S extends { email: "string" | "string?" }>(frame: DataFrame<S>) =>
  frame.select((c) => ({ length: F.length(c.email).plus(1) }))
expectType<DataFrame<{ length: "int" }>>(lengths(users))
expectType<DataFrame<{ length: "int?" }>>(
  lengths(users.withColumn("email", (c) => F.nullif(c.email, ""))),
)

export const byDomain = <S extends { email: "string"; age: "int?" }>(frame: DataFrame<S>) =>
  withDomain(frame)
    .filter((c) => c.domain.neq("example.com").and(c.age.isNotNull()))
    .withColumn("next", (c) => c.age.plus(1))
    .orderBy("domain")
    .groupBy("domain")
    .agg((c) => ({ users: F.count(), oldest: F.max(c.next) }))
    .orderBy((c) => c.users.desc())
expectType<DataFrame<{ domain: "string"; users: "long"; oldest: "int" }>>(byDomain(users))

export const tidy = <S extends { email: "string"; age: "int?" }>(frame: DataFrame<S>) =>
  frame.na
    .fill({ age: 0 })
    .withColumns((c) => ({ old: F.when(c.age.gt(64), "yes").otherwise("no") }))
    .rename({ email: "address" })
    .drop("age")
expectType<DataFrame<{ id: "int"; address: "string"; old: "string" }>>(tidy(users))

export const complete = <S extends { age: "int?" }>(frame: DataFrame<S>) =>
  frame.na.drop({ subset: ["age"] }).select("age")
expectType<DataFrame<{ age: "int" }>>(complete(users))

export const filled = <S extends { age: "int?" }>(frame: DataFrame<S>) => frame.na.fill(0, ["age"])
expectType<DataFrame<{ id: "int"; email: "string"; age: "int" }>>(filled(users))

const scores = DataFrame.fromRows(schema({ id: "int", score: "double" }), [])
export const withScore = <S extends { id: "int" }>(frame: DataFrame<S>) =>
  frame.join(scores, { on: ["id"], how: "left" })
expectType<Users<{ score: "double?" }>>(withScore(users))

export const scored = <S extends { id: "int" }>(frame: DataFrame<S>) =>
  frame.join(scores, { on: (l, r) => l.id.eq(r.id), how: "semi" })
expectType<typeof users>(scored(users))

export const page = <S>(frame: DataFrame<S>, key: ColumnName<S>, number: number): DataFrame<S> =>
  frame
    .orderBy(key)
    .offset(20 * number)
    .limit(20)
expectType<typeof users>(page(users, "id", 2))

export const twice = <S>(frame: DataFrame<S>) => frame.union(frame)
expectType<typeof users>(twice(users))

export const rowsOf = <S>(frame: DataFrame<S>) => frame.collect()
export type UserRow = Row<typeof users>

// Generic in a name too
export const countBy = <S, Key extends ColumnName<S>>(frame: DataFrame<S>, key: Key) =>
  frame.groupBy(key).agg(() => ({ count: F.count() }))
expectType<DataFrame<{ age: "int?"; count: "long" }>>(countBy(users, "age"))

export const numbered = <S, Name extends string>(frame: DataFrame<S>, name: Name) =>
  frame.withColumn(name, () => 1)
expectType<Users<{ one: "int" }>>(numbered(users, "one"))

export const present = <S, Name extends ColumnName<S>>(frame: DataFrame<S>, name: Name) =>
  frame.filter((c) => c[name].isNotNull())
expectType<Exactly<number>>(cellOf(present(users, "age"), "age"))
expectType<Exactly<number | Option.Option<number>>>(
  cellOf(present(users, flag ? "age" : "id"), "age"),
)

// A helper over columns
export const doubled = <C extends Column<"int" | "int?">>(column: C) => column.times(2)
expectType<DataFrame<{ a: "int"; b: "int?" }>>(
  users.select((c) => ({ a: doubled(c.id), b: doubled(c.age) })),
)

export const topN = <S>(frame: DataFrame<S>, group: ColumnName<S>, by: ColumnName<S>, n: number) =>
  frame
    .withColumn("rank", (c) =>
      F.rowNumber().over({ partitionBy: [c[group]], orderBy: [c[by].desc()] }),
    )
    .filter((c) => c.rank.lte(n))
    .drop("rank")
expectType<typeof users>(topN(users, "email", "age", 3))

export const countByAll = <S, const Keys extends readonly ColumnName<S>[]>(
  frame: DataFrame<S>,
  ...keys: Keys
) =>
  frame
    .groupBy(...keys)
    .agg(() => ({ count: F.count() }))
    .filter((c) => c.count.gt(1))
expectType<DataFrame<{ id: "int"; age: "int?"; count: "long" }>>(countByAll(users, "id", "age"))

// An array may be empty, so that its keys may be absent and its one group have no rows.
export const topByAny = <S extends { id: "int" }, Key extends ColumnName<S>>(
  frame: DataFrame<S>,
  ...keys: Key[]
) => frame.groupBy(...keys).agg((c) => ({ top: F.max(c.id) }))
expectType<DataFrame<{ top: "int" | "int?" } | { email: "string"; top: "int" | "int?" }>>(
  topByAny(users, "email"),
)

export const only = <S, const Names extends readonly ColumnName<S>[]>(
  frame: DataFrame<S>,
  ...names: Names
) => frame.select(...names)
expectType<DataFrame<{ age: "int?" }>>(only(users, "age"))

export const zeroed = <S extends { age: "int?" }>(frame: DataFrame<S>) =>
  frame.mapColumns(["age"], (column) => F.coalesce(column, 0))
expectType<DataFrame<{ id: "int"; email: "string"; age: "int" }>>(zeroed(users))

export const either = <C extends Column<"int" | "int?">>(column: C) =>
  flag ? column.plus(1) : F.coalesce(column, 0).plus(1)
expectType<Exactly<number | Option.Option<number>>>(
  cellOf(
    users.select((c) => ({ x: either(c.age) })),
    "x",
  ),
)

// The constraint is still checked.
export const mistakes = <S extends { email: "string" }>(frame: DataFrame<S>) => {
  // @ts-expect-error: no such column
  frame.select("mail")
  // @ts-expect-error: a string with a number
  frame.filter((c) => c.email.gt(1))
  // @ts-expect-error: a computed number for text
  frame.withColumn("x", (c) => F.upper(F.length(c.email).plus(1).times(2)))
  // @ts-expect-error: a string for an int
  frame.withColumn("x", (c) => udf(["int"], "int", (n) => n)(c.email))
}

// Any frame at all
export const size = (frame: DataFrame<any>) => frame.limit(10).count()
size(users)
export const padded = (frame: DataFrame<any>) =>
  frame.select((c) => ({ id: c.id!, x: F.lpad(c.email!, c.id!) }))
