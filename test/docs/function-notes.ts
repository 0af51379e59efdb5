import { castAddsNulls, castObstacle } from "../../src/functions/cast/rules.js"
import { decimalType, simpleKinds, types } from "../../src/schema/data-type.js"
import { line } from "./markdown.js"

const flatTypes = simpleKinds.map((kind) => types[kind]).toSpliced(5, 0, decimalType(10, 2))

const markOf = (from, to) =>
  castObstacle(from, to, "cast") ? "" : castAddsNulls(from, to, "tryCast") ? "?" : "✓"

const castTable = [
  ["", ...flatTypes.map(({ kind }) => kind)],
  ["---", ...flatTypes.map(() => "---")],
  ...flatTypes.map((from) => [from.kind, ...flatTypes.map((to) => markOf(from, to))]),
]
  .map(line)
  .join("\n")

export const introduction = `# Functions

<!-- Made from the function tables and the doc comments by: npm run generate -->

This page lists what you can write inside a callback: the functions of \`F\`, and the methods of a column. They have Spark's names in camelCase, and give the values that Spark gives with ANSI mode on. Where the use of one is not obvious, your editor shows an example on hover. The methods of a frame are in [Frames](frames.md).

\`\`\`ts
import { Effect } from "effect"
import { DataFrame, F, schema } from "nullframe"

const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
const result = people.select((c) => ({ next: c.age.plus(1), filled: F.coalesce(c.age, 0) }))
// DataFrame<{ next: "int?"; filled: "int" }>
console.log(await Effect.runPromise(result.collectNullable()))
\`\`\`

\`\`\`text
[ { next: 37, filled: 36 }, { next: null, filled: 0 } ]
\`\`\`

The tables below are read like this:

- **Call.** In a call such as \`x.plus(other)\`, \`x\` is a column. A \`?\` marks an optional argument.
- **Arguments.** Brackets mark an optional argument, and \`…\` any number of them. A \`number\` is any numeric type, and an \`integer\` is an \`int\`, a \`long\` or a \`bigint\`. You can give a plain value wherever a column is taken, and plain text for a date or a timestamp. A \`date\` argument also takes a timestamp, and a \`timestamp\` argument a date.
- **Null when.** The result is nullable exactly when this can happen for the types of the arguments. The compiler does not look at plain values, so \`F.log(2)\` is nullable too.

Every function runs on all three engines. The DuckDB engine [hands some of them to the local one](duckdb.md#what-runs-where), and [Spark](spark.md#differences-between-the-engines) lists the edge cases in which values differ. No function draws random numbers; to draw rows, use [\`sample\`](frames.md#sample).
`

export const notes = `## Which casts there are

\`cast\` fails the action on a value that does not convert, and \`tryCast\` gives null for it.

\`\`\`ts
import { Effect } from "effect"
import { DataFrame, schema } from "nullframe"

const forms = DataFrame.fromRows(schema({ id: "int", age: "string" }), [{ id: 1, age: "n/a" }])
const result = forms.select((c) => ({ id: c.id.tryCast("string"), age: c.age.tryCast("int") }))
// DataFrame<{ id: "string"; age: "int?" }>
console.log(await Effect.runPromise(result.collectNullable()))
\`\`\`

\`\`\`text
[ { id: '1', age: null } ]
\`\`\`

In this table, a row is the type that you have and a column is the type that you want. A ✓ means that \`tryCast\` adds no nulls. A ? means that it can, so its result is nullable, however many digits a decimal has. An empty cell means that there is no such cast, and asking for it is a \`PlanError\`.

<!-- prettier-ignore -->
${castTable}

Any array, struct or map casts to a string. An [enum](enums.md) casts as a string does, and whatever casts to a string also casts to an enum. Arrays are cast element by element, [maps](maps.md) by key and value, and structs by field name. A part of the target type must be nullable if it can receive a null.

## Decimals

Arithmetic on decimals is exact, and its result has a type with more digits. The compiler knows a computed decimal only as \`"decimal"\`, and \`df.schema\` has its digits.

\`\`\`ts
import { BigDecimal, Effect } from "effect"
import { DataFrame, schema } from "nullframe"

const price = BigDecimal.fromStringUnsafe("0.10")
const items = DataFrame.fromRows(schema({ price: "decimal(6,2)" }), [{ price }])
const result = items.select((c) => ({ total: c.price.plus(0.2) }))
// DataFrame<{ total: "decimal" }>
console.log(result.schema.spec, await Effect.runPromise(result.collectJson()))
\`\`\`

\`\`\`text
{ total: 'decimal(7,2)' } [ { total: '0.30' } ]
\`\`\`

A result is rounded half up to the digits below. An \`int\` counts as \`decimal(10,0)\`, a \`long\` or a \`bigint\` as \`decimal(20,0)\`, and a plain number as a decimal of the digits that it has. If one operand is a \`double\` column, the result is a double.

<!-- prettier-ignore -->
| operation on \`decimal(p1,s1)\` and \`decimal(p2,s2)\` | digits before the point | digits after it |
| --- | --- | --- |
| \`plus\`, \`minus\` | max(p1 − s1, p2 − s2) + 1 | max(s1, s2) |
| \`times\` | (p1 − s1) + (p2 − s2) + 1 | s1 + s2 |
| \`div\` | p1 − s1 + s2 | max(6, s1 + p2 + 1) |
| \`mod\`, \`pmod\` | min(p1 − s1, p2 − s2) | max(s1, s2) |

A decimal has at most 38 digits. A type that would need more gives up digits after the point, but keeps at least six. A value that still does not fit is an overflow error.

## Regular expressions

Patterns are written in Java's syntax, as in Spark, and are given as strings.

\`\`\`ts
import { Effect } from "effect"
import { DataFrame, F, schema } from "nullframe"

const notes = DataFrame.fromRows(schema({ text: "string" }), [{ text: "See ORDER-12" }])
const ids = notes.select((c) => ({ id: F.regexpExtract(c.text, "(?i)order-(\\\\d+)") }))
console.log(await Effect.runPromise(ids.collect()))
\`\`\`

\`\`\`text
[ { id: '12' } ]
\`\`\`

The local engine, which also runs the DuckDB engine's patterns, translates them for JavaScript. Inline flags, possessive and atomic groups, \`\\Q…\\E\` and class intersections all work. It fails with the reason \`unsupported\` for these:

- \`\\G\`, \`\\N\`, \`\\X\`, and properties that JavaScript lacks, such as the block \`\\p{InGreek}\`
- a back reference that ignores case, or that names a group which may not have matched
- an atomic or possessive part in a lookbehind

Some patterns, such as \`^(\\w+\\s?)*$\`, can take a backtracking matcher hours on one sentence. The local engine estimates the worst case from the pattern and the length of the text. Where that is large, it finds the same matches with a matcher of its own, whose time grows in proportion to the length of the text. \`like\` and \`ilike\` never backtrack.

That matcher cannot take the patterns below. They always backtrack, and a match that has begun cannot be interrupted, so do not accept them from people you do not trust:

- a back reference, a lookahead or a lookbehind
- an atomic group or a possessive quantifier
- a pattern of more than 50,000 states once its counts are spelt out, such as \`a{20000}\`

On Spark, every pattern runs on Java's matcher, which backtracks.

## Reading JSON text

\`F.fromJson\` reads a column of JSON text as a schema, or as the field of a struct, an array or a map with string keys. It never fails: text that does not fit gives null, so the result is always nullable. To fail on such text, follow it with \`assertNotNull\`.

\`\`\`ts
import { Effect } from "effect"
import { DataFrame, F, schema } from "nullframe"

const Order = schema({ id: "int", note: "string?" })
const events = DataFrame.fromRows(schema({ body: "string" }), [
  { body: '{"id": 7}' },
  { body: '{"note": "no id"}' },
]).withColumn("order", (c) => F.fromJson(c.body, Order))

const orders = events
  .filter((c) => c.order.isNotNull())
  .select((c) => ({ id: c.order.getField("id") }))
const rejects = events.filter((c) => c.order.isNull()).select("body")
console.log(await Effect.runPromise(orders.collect()))
console.log(await Effect.runPromise(rejects.collect()))
\`\`\`

\`\`\`text
[ { id: 7 } ]
[ { body: '{"note": "no id"}' } ]
\`\`\`

The second row has no \`id\`, which is declared non-null, so its whole \`order\` is null. This table covers the other ways in which text can differ from what is declared.

<!-- prettier-ignore -->
| the text has | the result |
| --- | --- |
| a key that is missing, or spelt in another case | That member is null. Keys that are not declared are ignored. |
| a member of another type, such as \`"1"\` or \`1.0\` for an \`int\` | That member is null. |
| an element or a map's value of another type | The whole array or map is null. |
| a \`long\` past 2^53 that fits 64 bits, text that an enum does not list, or bad Base64 | That value is null. |
| a null, for any of these reasons, in a part that is declared non-null | The struct, array or map that holds it is null, and so on outward. |
| a syntax error, or no object where a struct is declared | As in Spark, a struct whose members are all null, so null if one is declared non-null. An array or a map is null. |
| nothing but white space | Null. |
| a key twice | A struct takes the last value, and a map the first. |

A \`string\` member takes any value, and holds other JSON as its text. A \`decimal\` takes a number or text, and rounds half up. A \`date\` or a \`timestamp\` takes text as \`cast\` does, and a \`timestamp\` also takes whole seconds since 1970. Single quotes, \`NaN\` and \`Infinity\` are allowed, and any text after the value is ignored. Where an array of structs is declared, a single object is read as an array of one.

On every engine, three things differ from Spark's own \`from_json\`. Nothing is kept from text that has a syntax error. A map never has a key twice. Spark's fallback for dates is off, so \`"123"\` is not read as a date.

## The current time

\`F.currentDate\` and \`F.currentTimestamp\` take the time from Effect's \`Clock\`, so a test can set it.

\`\`\`ts
import { Effect } from "effect"
import { TestClock } from "effect/testing"
import { DataFrame, F, schema } from "nullframe"

const invoices = DataFrame.fromRows(schema({ sent: "date" }), [{ sent: "2024-02-01" }])
const overdue = invoices.filter((c) => c.sent.plus(30).lt(F.currentDate()))
const check = Effect.gen(function* () {
  yield* TestClock.setTime(Date.parse("2024-03-02"))
  console.log(yield* overdue.count())
  yield* TestClock.adjust("1 day")
  console.log(yield* overdue.count())
})
await Effect.runPromise(check.pipe(Effect.provide(TestClock.layer())))
\`\`\`

\`\`\`text
0
1
\`\`\`

An action reads the clock once, as it starts, and every \`currentDate\` and \`currentTimestamp\` in it has that time. Each run of a stream is one action, however long it lasts, and \`cache()\` keeps the time at which it ran.

Spark is sent the time as a literal, so the cluster's clock plays no part, and a filter on the time can skip files and partitions. \`df.explain()\` and \`Spark.toSql\` run no action, so they show the calls instead of a time. In SQL, those are \`current_date()\` and \`current_timestamp()\`.

## Date patterns

Functions such as \`toDate\` and \`dateFormat\` take Spark's patterns, and work in English and in UTC.

\`\`\`ts
import { Effect } from "effect"
import { DataFrame, F, schema } from "nullframe"

const forms = DataFrame.fromRows(schema({ day: "string" }), [{ day: "05/08/2024" }])
const days = forms.select((c) => ({
  day: F.dateFormat(F.toDate(c.day, "dd/MM/yyyy"), "EEEE, 'day' d 'of' MMMM"),
}))
console.log(await Effect.runPromise(days.collect()))
\`\`\`

\`\`\`text
[ { day: 'Monday, day 5 of August' } ]
\`\`\`

Text that is read must fit the whole pattern, in any letter case. Put letters that stand for themselves in single quotes, and an optional part in \`[…]\`.

<!-- prettier-ignore -->
| letters | meaning | example |
| --- | --- | --- |
| \`yyyy\`, \`yy\`, \`G\` | year, and era. \`yy\` reads as 2000 to 2099 | 2024, 24, AD |
| \`M\`, \`MM\`, \`MMM\`, \`MMMM\` | month | 8, 08, Aug, August |
| \`d\`, \`dd\`, \`D\` | day of the month, and of the year | 5, 05, 218 |
| \`E\`, \`EEEE\`, \`Q\` | day of the week, and quarter; only for writing | Mon, Monday, 3 |
| \`HH\`, \`hh\`, \`a\` | hour of 24, hour of 12, and half of the day | 13, 01, PM |
| \`mm\`, \`ss\`, \`SSS\` | minute, second, and up to nine digits of its fraction | 05, 09, 250 |
| \`XXX\`, \`Z\`, \`VV\`, \`z\` | offset, region, and name of a zone | +02:00, +0200, Europe/Paris, CET |

For \`z\`, the local engine reads UTC, GMT, CET, CEST, JST and the eight names from EST to PDT. Any other name fails with the reason \`unsupported\`.
`
