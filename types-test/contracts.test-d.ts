import type { Effect } from "effect"
import {
  DataFrame,
  F,
  schema,
  udf,
  type AnyFrame,
  type DynamicFrame,
  type FrameError,
  type Schema,
  type ShapeOf,
} from "nullframe"
import { read, write } from "nullframe/io"
import { expectType } from "tsd"
import { abc, exactly, flag, type Exactly } from "./support.js"

// to
const Report = schema({ b: "double?", a: "decimal(12,2)?" })
expectType<DataFrame<ShapeOf<typeof Report>>>(abc.filter((c) => c.b.gt(0)).to(Report))
expectType<typeof abc>((flag ? abc.na.drop() : abc).to(abc.schema))
export const reported = <S extends { a: "int"; b: "int?" }>(frame: DataFrame<S>) => frame.to(Report)
expectType<DataFrame<ShapeOf<typeof Report>>>(reported(abc))
// @ts-expect-error: no such column
abc.to(schema({ z: "int?" }))
// @ts-expect-error: it is nullable
abc.to(schema({ b: "int" }))
// @ts-expect-error: it may be nullable
abc.withColumn("a", (c) => (flag ? c.a : c.b)).to(schema({ a: "int" }))
// @ts-expect-error: a double is no int
abc.withColumn("a", (c) => c.a.div(2)).to(schema({ a: "int" }))
// @ts-expect-error: a number is no text
abc.to(schema({ a: "string" }))

const nested = abc.select((c) => ({ list: F.array(c.b), pair: F.struct({ a: c.a, b: c.b }) }))
nested.to(schema({ list: { array: "long?" }, pair: { struct: { b: "int?", a: "double?" } } }))
// @ts-expect-error: the elements are nullable
nested.to(schema({ list: { array: "int" } }))
// @ts-expect-error: the struct has another field
nested.to(schema({ pair: { struct: { a: "int" } } }))

// spec
const People = schema({ name: { type: "string", nullable: false }, tags: { array: "int?" } })
type PeopleShape = { name: "string"; tags: { array: "int?" } }
expectType<Schema<{ name: "string"; tags: { array: "int?" }; boss: { struct: PeopleShape } }>>(
  schema({ ...People.spec, boss: { struct: People.spec } }),
)
schema(abc.to(Report).withColumn("sum", (c) => c.a.plus(1)).schema.spec)

// for
interface Order {
  id: number
  status: "open" | "paid"
  note: string | null
  sent?: Date
  lines: { sku: string; price: number | null }[]
  extra: unknown
}
const forOrder = schema.for<Order>()
expectType<
  Schema<{
    id: "long"
    status: "string?"
    sent: "timestamp?"
    lines: { array: { struct: { price: "double?" } } }
    extra: "int"
  }>
>(
  forOrder({
    id: "long",
    status: "string?",
    sent: "timestamp?",
    lines: { array: { struct: { price: "double?" } } },
    extra: "int",
  }),
)
// @ts-expect-error: no such property
forOrder({ id: "int", total: "int" })
// @ts-expect-error: nor here
forOrder({ lines: { array: { struct: { sku: "string", size: "int" } } } })
// @ts-expect-error: a number is no text
forOrder({ id: "string" })
// @ts-expect-error: it may be null
forOrder({ note: "string" })
// @ts-expect-error: it may be absent
forOrder({ sent: { type: "timestamp", nullable: false } })
// @ts-expect-error: it may be null
forOrder({ lines: { array: { struct: { price: "double" } } } })

// Names that only the run time knows
declare const name: string
declare const names: string[]
const dynamic = abc.dynamic()
const shout = udf(["string"], "string", (text) => text.toUpperCase())
const grouped = dynamic
  .filter((c) => F.and(...names.map((each) => c[each]!.isNotNull()), c[name]!.isIn([1, 2])))
  .withColumn(name, (c) => F.when(c.a!.gt(1), shout(c.c!)).otherwise("none"))
  .mapColumns(names, (column) => F.greatest(column, 0))
  .join(abc, { on: names, how: "left", suffix: name })
  .groupBy(...names)
  .agg((c) => ({ [name]: F.sum(c[name]!.times(2)), last: F.max(c.s!.getField(name)) }))
  .orderBy((c) => c[name]!.desc(), ...names)
expectType<Exactly<Effect.Effect<Record<string, unknown>[], FrameError>>>(
  exactly(grouped.collect()),
)
expectType<DataFrame<ShapeOf<typeof Report>>>(grouped.to(Report))

const Chosen = schema.dynamic({ [name]: "int?" })
expectType<DynamicFrame>(DataFrame.fromRows(Chosen, [] as Order[]))
expectType<DynamicFrame>(read.csv(Chosen, "file.csv"))
expectType<DynamicFrame>(abc.to(Chosen))
// @ts-expect-error: only to returns to types
export const typed: typeof abc = dynamic

declare const missingVerbs: Exclude<keyof typeof abc, keyof DynamicFrame | `~${string}`>[]
expectType<Exactly<never[]>>(exactly(missingVerbs))

// Any frame
export const anyOf = <S>(frame: DataFrame<S>): AnyFrame => frame
for (const frame of [abc, nested, dynamic] as AnyFrame[]) {
  write.csv(frame, "file.csv")
  frame.show(10, false)
  expectType<DynamicFrame>(frame.dynamic())
  // @ts-expect-error: its columns are not known
  frame.select("a")
}
export const frames: AnyFrame[] = [abc, nested, dynamic]
