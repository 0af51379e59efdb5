import { Effect, Option, type BigDecimal } from "effect"
import { DataFrame, F, schema, udf, type Udf } from "nullframe"
import { expectType } from "tsd"
import { abc, exactly, type Exactly } from "./support.js"

const isEven = udf(["int"], "boolean", (n) => n % 2 === 0)
const half = udf(["int"], "int?", (n) => (n % 2 === 0 ? Option.some(n / 2) : Option.none()))
const isEvenOption = udf(
  ["int?"],
  "boolean?",
  Option.map((n) => n % 2 === 0),
)
const repeat = udf(["string", { type: "long", nullable: false }], "string", (text, n) =>
  text.repeat(n),
)
const seven = udf([], "int", () => 7)
const orZero = udf.nullAware(
  ["int?"],
  "int",
  Option.getOrElse(() => 0),
)
const strict = udf.nullAware(["int"], "int?", Option.some)

expectType<Udf<["string", "long"], "string">>(repeat)
expectType<DataFrame<{ a: "boolean"; b: "boolean?"; c: "int?"; d: "boolean?"; e: "int" }>>(
  abc.select((c) => ({
    a: isEven(c.a),
    b: isEven(c.b),
    c: half(c.a),
    d: isEvenOption(c.a),
    e: seven(),
  })),
)
expectType<DataFrame<{ a: "string"; b: "string?"; c: "string?"; d: "int"; e: "int?"; f: "int" }>>(
  abc.select((c) => ({
    a: repeat("x", c.a),
    b: repeat(c.c, 2),
    c: repeat(null, 2),
    d: orZero(c.b),
    e: strict(c.a),
    f: orZero(null),
  })),
)
expectType<DataFrame<{ even: "boolean?" }>>(abc.agg((c) => ({ even: isEven(F.max(c.a)) })))

declare const count: number
isEven(count)

udf(
  ["decimal(10,2)", { array: "int?" }, { struct: { at: "timestamp" } }],
  { struct: { first: "int?" } },
  (price, items, event) => {
    expectType<Exactly<BigDecimal.BigDecimal>>(exactly(price))
    expectType<Exactly<readonly Option.Option<number>[]>>(exactly(items))
    expectType<Exactly<{ at: Date }>>(exactly(event))
    return { first: Option.firstSomeOf(items) }
  },
)

const lists = DataFrame.fromRows(
  schema({
    plain: { array: "int" },
    holes: { array: "int?" },
    day: "date",
    price: "decimal(10,2)",
  }),
  [],
)
const ofPlain = udf([{ array: "int" }], "int", (items) => items.length)
const ofHoles = udf([{ array: "double?" }], "int", (items) => items.length)
const ofTime = udf(["timestamp"], "int", (time) => time.getUTCHours())
const ofPrice = udf(["decimal(20,2)"], "int", (price) => price.scale)
lists.select((c) => ({
  a: ofPlain(c.plain),
  b: ofHoles(c.plain),
  c: ofHoles(c.holes),
  d: ofTime(c.day),
  e: ofPrice(c.price.plus(1)),
  f: ofPrice(1.5),
}))

// @ts-expect-error: the elements may be null
lists.withColumn("x", (c) => ofPlain(c.holes))
// @ts-expect-error: a string for an int
abc.withColumn("x", (c) => isEven(c.c))
// @ts-expect-error: a double for an int
abc.withColumn("x", (c) => isEven(c.a.div(2)))
// @ts-expect-error: a fraction for an int
isEven(0.5)
// @ts-expect-error: too few arguments
repeat("x")
// @ts-expect-error: too many arguments
isEven(1, 2)
// @ts-expect-error: a nullable column for a non-null parameter
abc.withColumn("x", (c) => strict(c.b))
// @ts-expect-error: the result is no boolean
udf(["int"], "boolean", (n) => n)
// @ts-expect-error: an Option for a non-null result
udf(["int"], "int", (n) => Option.some(n))
// @ts-expect-error: a nullable result is an Option
udf(["int"], "int?", (n) => n)

// An async UDF has the type of a plain one, whatever its function gives.
declare const cache: { get(id: number): Promise<string | undefined> }
declare const query: (id: number) => PromiseLike<string>
declare const needsService: Effect.Effect<string, never, "service">

const nameOf = udf.async(["int"], "string?", async (id) =>
  Option.fromNullishOr(await cache.get(id)),
)
expectType<Udf<["int"], "string?">>(nameOf)
expectType<Udf<["int"], "string">>(udf.async(["int"], "string", query, { concurrency: 2 }))
expectType<Udf<["int?"], "int">>(udf.async(["int?"], "int", (n) => Effect.fromOption(n)))
expectType<Udf<[], { struct: { a: "int" } }>>(
  udf.async([], { struct: { a: "int" } }, async () => ({ a: 1 })),
)
const sizeOf = udf.async(["string"], "long", async (url, { signal }) => {
  expectType<Exactly<[string, AbortSignal]>>(exactly<[typeof url, typeof signal]>([url, signal]))
  return url.length
})
expectType<DataFrame<{ a: "long"; c: "long?" }>>(
  abc.select((c) => ({ a: sizeOf("x"), c: sizeOf(c.c) })),
)
// @ts-expect-error The result may be undefined.
udf.async(["int"], "string", (id) => cache.get(id))
// @ts-expect-error An action provides no service.
udf.async([], "string", () => needsService)
// @ts-expect-error A plain UDF awaits nothing.
udf(["int"], "string", query)
// @ts-expect-error Nor has it a concurrency.
udf(["int"], "int", (n) => n, { concurrency: 2 })
