import { Schema as S, type BigDecimal, type Option } from "effect"
import { DataFrame, schema, type Row, type ShapeOf } from "nullframe"
import { fromEffectSchema, toEffectSchema } from "nullframe/effect-schema"
import { expectType } from "tsd"
import { conversions } from "../test/effect-schema/conversions.js"
import { exactly, flag, rowOf, type Exactly } from "./support.js"

const Orders = schema({
  id: "bigint",
  age: "int?",
  ratio: "double",
  price: "decimal(10,2)?",
  at: "timestamp",
  lines: { type: { array: { struct: { ok: "boolean?" } } }, nullable: true },
})
const Order = toEffectSchema(Orders)
const orders = DataFrame.fromRows(Orders, [S.decodeUnknownSync(Order)({})])

expectType<Exactly<Row<typeof orders>>>(exactly(Order.Type))
expectType<Exactly<Option.Option<BigDecimal.BigDecimal>>>(exactly(Order.fields.price.Type))
expectType<
  Exactly<{
    id: string
    age: number | null
    ratio: number | "NaN" | "Infinity" | "-Infinity"
    price: string | null
    at: string
    lines: readonly { ok: boolean | null }[] | null
  }>
>(exactly(Order.Encoded))

// A frame's own schema converts too, after whatever the pipeline did to it.
const adults = orders.filter((c) => c.age.gte(18)).select("age")
expectType<Exactly<{ age: number }>>(exactly(toEffectSchema(adults.schema).Type))

declare function shapeOf<Of>(of: Of): Exactly<ShapeOf<Of>>

expectType<Exactly<ShapeOf<typeof Orders>>>(shapeOf(fromEffectSchema(Order)))

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
type Conversions = typeof conversions
declare const disagreeing: {
  [K in keyof Conversions]: Same<
    ShapeOf<Conversions[K]["converted"]>,
    ShapeOf<Conversions[K]["expected"]>
  > extends true
    ? never
    : K
}[keyof Conversions][]
expectType<Exactly<never[]>>(exactly(disagreeing))

// A field that is chosen at run time may be either, at any depth.
const chosen = flag ? S.String : S.NullOr(S.String)
type Either = string | Option.Option<string>
expectType<
  Exactly<{
    a: Either
    b: Either
    c: readonly Either[]
    d: Option.Option<{ e: Either }>
    f: Option.Option<string>
    g: string
  }>
>(
  rowOf(
    fromEffectSchema(
      S.Struct({
        a: chosen,
        b: flag ? S.String : S.optionalKey(S.String),
        c: S.Array(chosen),
        d: S.NullOr(S.Struct({ e: chosen })),
        f: S.NullOr(chosen),
        g: flag ? S.String : S.Literal("x"),
      }),
    ),
  ),
)
expectType<Exactly<{ a: Either }>>(
  rowOf(fromEffectSchema(S.Struct(flag ? { a: S.String } : { a: S.NullOr(S.String) }))),
)

const Person = S.Struct({ name: S.String, age: S.NullOr(S.Int), home: S.Struct({ zip: S.Int }) })
declare const maybeChosen: { age?: "int" }

// @ts-expect-error: a string is no int
fromEffectSchema(Person, { name: "int" })
// @ts-expect-error: nullability comes from the struct
fromEffectSchema(Person, { age: "int?" })
// @ts-expect-error: there is no such field
fromEffectSchema(Person, { age: "int", aeg: "int" })
// @ts-expect-error: nor inside a struct
fromEffectSchema(Person, { home: { zip: "int", zpi: "int" } })
// @ts-expect-error: the type is not known until run time
fromEffectSchema(Person, { age: flag ? "int" : "long" })
// @ts-expect-error: nor is whether there is a choice
fromEffectSchema(Person, maybeChosen)
// @ts-expect-error: nor here
fromEffectSchema(Person, flag ? { age: "int" } : undefined)
// @ts-expect-error: nor here
fromEffectSchema(Person, flag ? { age: "int" } : {})
// @ts-expect-error: a union of types
fromEffectSchema(S.Struct({ a: S.Union([S.String, S.Number]) }))
// @ts-expect-error: a union of structs
fromEffectSchema(S.Struct({ a: S.Union([S.Struct({ x: S.String }), S.Struct({ y: S.String })]) }))
// @ts-expect-error: a record
fromEffectSchema(S.Struct({ a: S.Array(S.Record(S.String, S.Number)) }))
// @ts-expect-error: a DateTime
fromEffectSchema(S.Struct({ a: S.NullOr(S.DateTimeUtc) }))
// @ts-expect-error: unknown
fromEffectSchema(S.Struct({ a: S.Unknown }))
// @ts-expect-error: an Option of an Option
fromEffectSchema(S.Struct({ a: S.Option(S.Option(S.String)) }))
// @ts-expect-error: not a struct
fromEffectSchema(S.String)
