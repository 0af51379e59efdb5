import { Option, Schema } from "effect"
import {
  DataFrame,
  F,
  schema,
  udf,
  type AnyField,
  type Column,
  type FieldSpec,
  type Operand,
  type Row,
  type ShapeOf,
} from "nullframe"
import { fromEffectSchema, toEffectSchema } from "nullframe/effect-schema"
import { generateRows } from "nullframe/testing"
import { expectAssignable, expectType } from "tsd"
import { cellOf, exactly, flag, rowOf, type Exactly } from "./support.js"

type Status = "open" | "paid"
type State = { enum: Status }
type MaybeState = { type: State; nullable: true }

declare const text: string
declare const texts: string[]
declare const status: Status
declare const statuses: Status[]

const Orders = schema({
  id: "int",
  note: "string",
  status: { enum: ["open", "paid"] },
  before: { enum: ["paid", "open", "paid"], nullable: true },
  fate: { type: { enum: ["paid", "lost"] }, nullable: true },
  log: { array: { enum: ["open", "paid"] } },
})
const orders = DataFrame.fromRows(Orders, [{ id: 1, note: "", status: "open", log: ["paid"] }])

// Declaring
expectType<
  DataFrame<{
    id: "int"
    note: "string"
    status: State
    before: MaybeState
    fate: { type: { enum: "paid" | "lost" }; nullable: true }
    log: { array: State }
  }>
>(orders)
expectType<Exactly<{ status: Status; before: Option.Option<Status>; log: readonly Status[] }>>(
  rowOf(orders.select("status", "before", "log")),
)
expectType<typeof Orders>(schema(Orders.spec))
const Odd = schema({ enum: { struct: { enum: "int" } }, e: { enum: ["", "a?", "int"] } })
expectType<typeof Odd>(schema(Odd.spec))
expectType<Exactly<{ enum: { enum: number }; e: "" | "a?" | "int" }>>(
  rowOf(DataFrame.fromRows(Odd, [])),
)
expectType<State>(schema({ s: { enum: statuses } })["~shape"].s)
declare const perhaps: { enum: Status[]; nullable?: true }
expectType<State | MaybeState>(schema({ s: perhaps })["~shape"].s)
// @ts-expect-error: no member
DataFrame.fromRows(Orders, [{ id: 1, note: "", status: "payed", log: [] }])
// @ts-expect-error: the members are not known
schema({ s: { array: { enum: texts } } })
// @ts-expect-error: no members
schema({ s: { enum: [] } })
// @ts-expect-error: no strings
schema({ s: { enum: [1, 2] } })
schema.dynamic({ s: { enum: texts, nullable: true } })

// A TypeScript enum stays one, and its members can be given as text too.
enum Size {
  Small = "s",
  Large = "l",
}
const shirts = DataFrame.fromRows(schema({ size: { enum: Object.values(Size) } }), [])
expectAssignable<Exactly<Size>>(cellOf(shirts, "size"))
expectType<typeof shirts>(shirts.filter((c) => c.size.eq(Size.Small).or(c.size.eq("l"))))
expectType<typeof shirts>(shirts.withColumn("size", (c) => F.coalesce(c.size, "l")))
shirts.withColumn("x", (c) => F.lead(c.size, 1, Size.Large).over({ orderBy: [c.size] }))
shirts.to(schema({ size: { enum: ["s", "l"] } }))
// @ts-expect-error: no member
shirts.filter((c) => c.size.eq("Small"))

// Plain text beside an enum is a member.
orders.select((c) => {
  c.status.eq("paid").and(c.before.neq(status)).and(c.status.eq(c.fate)).and(c.status.eq(c.note))
  c.status.isIn(["open", null]).and(c.status.isIn(statuses)).and(c.status.isIn([]))
  c.status
    .cast("string")
    .eq(text)
    .and(c.status.eq(F.lit(text)))
  c.status.gt("p").and(c.status.between(text, "z")).and(c.status.like("p%"))
  F.coalesce(c.before, c.fate, "lost")
    .eq(F.least(c.status, "open"))
    .and(F.nvl(c.fate, "lost").isNull())
  expectType<{ array: State }>(F.lit(["open"], { array: { enum: statuses } })["~field"])
  // @ts-expect-error: no member
  c.status.eq("payed")
  // @ts-expect-error: no member
  c.before.neq(flag ? "open" : "lost")
  // @ts-expect-error: it may be no member
  c.status.eq(text)
  // @ts-expect-error: no member
  c.before.eqNullSafe("payed")
  // @ts-expect-error: no member
  c.status.isIn(["open", "payed"])
  // @ts-expect-error: they may be no members
  c.status.isIn(texts)
  // @ts-expect-error: no member
  F.coalesce(c.before, "none")
  // @ts-expect-error: no member
  F.coalesce(...[c.before].map((each) => each), "none")
  // @ts-expect-error: no member
  F.nvl(c.before, "none")
  // @ts-expect-error: no member
  F.nullif(c.status, "none")
  // @ts-expect-error: no member
  F.greatest(c.status, "none")
  // @ts-expect-error: no member
  F.array(c.status, "none")
  // @ts-expect-error: no member
  F.lag(c.status, 1, "none")
  // @ts-expect-error: no member
  F.arrayContains(c.log, "none")
  // @ts-expect-error: no member
  F.arrayAppend(c.log, "none")
  // @ts-expect-error: no member
  F.when(c.id.gt(1), c.status).otherwise("none")
  // @ts-expect-error: no member
  F.when(c.id.gt(1), "none").otherwise(c.status)
  // @ts-expect-error: no member
  F.when(c.id.gt(1), "none").when(c.id.gt(0), "open").when(c.id.lt(0), c.status)
  // @ts-expect-error: no member
  F.nvl2(c.before, "none", c.status)
  // @ts-expect-error: no member
  F.equalNull("none", c.status)
  // @ts-expect-error: no member
  F.coalesce("none", c.status)
  // @ts-expect-error: no member
  F.least("none", c.status)
  // @ts-expect-error: an enum is no date
  c.status.eq(F.toDate(c.note))
  return { id: c.id }
})

// What keeps it
expectType<DataFrame<Record<"a" | "b" | "c" | "d" | "e" | "f" | "g" | "h", State>>>(
  orders.select((c) => ({
    a: F.coalesce(c.before, "open"),
    b: F.when(c.id.gt(1), "paid").otherwise(c.status),
    c: F.greatest(c.status, c.before, status),
    d: F.lag(c.status, 1, "open").over({ orderBy: [c.id] }),
    e: F.explode(F.arrayAppend(c.log, "paid")),
    f: c.note.cast({ enum: ["paid", "open"] }),
    g: F.struct({ s: c.status }).getField("s"),
    h: F.lit("open", { enum: statuses }),
  })),
)
expectType<DataFrame<{ status: State; least: MaybeState; all: { array: State } }>>(
  orders.groupBy("status").agg((c) => ({ least: F.min(c.before), all: F.collectSet(c.before) })),
)
expectType<DataFrame<{ a: { enum: Status | "lost" }; b: MaybeState }>>(
  orders.select((c) => ({
    a: F.coalesce(c.before, c.fate, "lost"),
    b: c.status.tryCast({ enum: statuses }),
  })),
)

// What gives a string
expectType<DataFrame<Record<"a" | "b" | "c" | "d" | "e" | "f" | "g" | "h", "string">>>(
  orders.select((c) => ({
    a: F.upper(c.status),
    b: F.concat(c.status, "!"),
    c: F.concat(c.status),
    d: F.reverse(c.status),
    e: c.status.substr(1, 2),
    f: F.substring(c.status, 2),
    g: F.coalesce(c.before, "none", c.note),
    h: F.coalesce(c.before, F.lit("none")),
  })),
)

// Joins and set operations
const states = orders.select("status")
const fates = orders.select((c) => ({ status: F.coalesce(c.fate, "lost") }))
const notes = orders.select((c) => ({ status: c.note }))
expectType<DataFrame<{ status: { enum: Status | "lost" } }>>(states.union(fates))
expectType<typeof notes>(states.union(notes))
expectType<typeof states>(states.join(notes, { on: ["status"] }))
expectType<typeof fates>(states.join(fates, { on: ["status"], how: "right" }))
expectType<Exactly<Status | "lost">>(
  cellOf(states.join(fates, { on: ["status"], how: "full" }), "status"),
)

// na and pivot
const earlier = orders.select("note", "status", "before")
expectType<Exactly<Status>>(cellOf(earlier.na.fill("open"), "before"))
expectType<Exactly<Status>>(cellOf(earlier.na.fill({ before: status }), "before"))
expectType<typeof earlier>(earlier.na.replace("open", "paid").na.replace({ "N/A": "unknown" }))
expectType<Exactly<Option.Option<Status>>>(
  cellOf(earlier.na.replace("open", null, ["status"]), "status"),
)
earlier.drop("before").na.fill("none")
// @ts-expect-error: no member
earlier.na.fill("none")
// @ts-expect-error: no member
earlier.na.fill({ before: "none" })
// @ts-expect-error: it may be no member
earlier.na.fill(text, ["before"])
// @ts-expect-error: no member
earlier.na.replace("open", "none")
// @ts-expect-error: no member
earlier.na.replace({ open: "none" })
// @ts-expect-error: no member
earlier.na.replace([["payed", "open"]], ["status"])
const byNote = orders.groupBy("note")
expectType<DataFrame<{ note: "string"; open: "long?"; null: "long?" }>>(
  byNote.pivot("before", ["open", null]).agg(() => ({ n: F.count() })),
)
// @ts-expect-error: no member
byNote.pivot("status", ["open", "payed"])

// cast and to
// @ts-expect-error: a cast says nothing of nulls
orders.select((c) => ({ s: c.note.cast({ enum: ["a"], nullable: true }) }))
// @ts-expect-error: the members are not known
orders.select((c) => ({ s: c.note.cast({ enum: texts }) }))
orders.dynamic().select((c) => ({ s: c.note!.cast({ enum: texts }), t: c.status!.eq(text) }))
states.to(notes.schema).to(states.schema)
states.to(states.union(fates).schema)
// @ts-expect-error: "open" would have no place
states.to(fates.schema)

// UDFs
const next = udf([{ enum: statuses }], { enum: ["paid", "lost"], nullable: true }, (now) => {
  expectType<Status>(now)
  return now === "open" ? Option.some("paid" as const) : Option.none()
})
const shout = udf(["string"], "string", (word) => word.toUpperCase())
const flip = udf(["int"], { enum: ["open", "paid"] }, (n) => (n > 0 ? "open" : "paid"))
expectType<Exactly<{ a: Option.Option<"paid" | "lost">; b: string; c: Status }>>(
  rowOf(orders.select((c) => ({ a: next(c.status), b: shout(c.status), c: flip(c.id) }))),
)
next("open")
// @ts-expect-error: no member
next("lost")
// @ts-expect-error: it has other members
orders.select((c) => ({ a: next(c.fate) }))
// @ts-expect-error: a string may be no member
orders.select((c) => ({ a: next(c.note) }))
// @ts-expect-error: no member
udf(["int"], { enum: ["open", "paid"] }, () => "lost")

// Helpers
const orNone = (column: Column<AnyField<"string">>) => F.coalesce(column, "none")
const either = (left: Operand<"string">, right: Operand<"string">) => F.concat(left, right)
const orOpen = <C extends Column<AnyField<"string">>>(column: C) => F.coalesce(column, "open")
const isText = <C extends Column<AnyField<"string">>>(column: C) =>
  column.eq(text).or(column.isIn(texts))
const paid = <S extends { status: State }>(frame: DataFrame<S>) =>
  frame.filter((c) => c.status.eq("paid"))
expectType<Exactly<{ a: string; b: State["enum"]; c: boolean }>>(
  rowOf(
    paid(orders).select((c) => ({ a: orNone(c.note), b: orOpen(c.before), c: isText(c.note) })),
  ),
)
expectType<"string">(orNone(F.lit(""))["~field"])
orders.select((c) => ({ a: either(c.status, "!") }))
expectType<DataFrame<{ a: State; b: { enum: Status | "lost" }; c: "string" }>>(
  orders
    .select((c) => ({ a: c.before, b: F.coalesce(c.fate, c.before), c: c.note }))
    .mapColumns(["a", "b", "c"], (column) => F.coalesce(column, "paid")),
)
export const anyField = (field: FieldSpec) => schema({ field })
export const withText = <Text extends string>(word: Text) =>
  orders
    .withColumn("x", (c) => F.when(c.note.eq(word), word).otherwise(F.greatest(c.note, word)))
    .groupBy("id")
    .pivot("note", [word])
export const withMember = <Member extends Status>(member: Member) =>
  orders.filter((c) => c.status.eq(member).or(c.before.isIn([member])))
let label = F.when(flag, "a")
label = flag ? label.when(flag, "b") : F.when(flag, text)
expectType<"string">(label.otherwise("c")["~field"])

// schema.for
interface Order {
  status: Status
  before: Status | null
  size: Size
  note: string
}
const Held = schema.for<Order>()({
  status: { enum: ["open", "paid"] },
  before: { enum: statuses, nullable: true },
  size: { enum: Object.values(Size) },
  note: "string",
})
expectType<Exactly<Order[]>>(exactly<Order[]>(generateRows(Held)))
expectType<Exactly<Status>>(exactly<Row<DataFrame<ShapeOf<typeof Held>>>["status"]>(status))
schema.for<Order>()({ status: "string", note: { enum: ["a"] } })
// @ts-expect-error: "paid" is left out
schema.for<Order>()({ status: { enum: ["open"] } })
// @ts-expect-error: "paid" is left out
schema.for<Order>()({ before: { type: { enum: ["open"] }, nullable: true } })
// @ts-expect-error: the property cannot be "lost"
schema.for<Order>()({ status: { enum: ["open", "paid", "lost"] } })
// @ts-expect-error: it may be null
schema.for<Order>()({ before: { enum: ["open", "paid"] } })

// Effect's Schema
const Literals = Schema.Literals(["open", "paid"])
const Struct = Schema.Struct({
  a: Literals,
  b: Schema.NullOr(Literals),
  c: Schema.Array(Schema.Enum(Size)),
  d: Literals,
  e: Schema.String,
})
expectAssignable<
  DataFrame<{ a: State; b: MaybeState; c: { array: { enum: Size } }; d: "string"; e: "string" }>
>(DataFrame.fromRows(fromEffectSchema(Struct, { a: "enum", b: "enum", c: "enum" }), []))
// @ts-expect-error: it holds any string
fromEffectSchema(Struct, { e: "enum" })
expectType<typeof Orders>(fromEffectSchema(toEffectSchema(Orders)))
expectType<Status | null>(toEffectSchema(Orders).Encoded.before)
