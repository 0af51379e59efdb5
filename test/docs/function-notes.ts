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

<!-- Made from the function tables and the doc comments by: npx vitest run --project local test/docs/functions --update -->

Functions have Spark's names in camelCase, and Spark's values with ANSI mode on. Below, \`x\` is a column.

- **Arguments.** A plain value stands wherever a column does, and plain text for a date or timestamp. Brackets mark an optional argument, and \`…\` any number. A \`number\` is any numeric type and an \`integer\` is \`int\`, \`long\` or \`bigint\`. A \`date\` argument also takes a timestamp, and a \`timestamp\` a date.
- **Null when.** The result is an \`Option\` exactly when this can happen for the arguments' types. It never depends on a plain value: \`F.log(2)\` is nullable too.
- **Engines.** \`both\` is the local engine and Spark. A link leads to what the local engine refuses. [Spark](spark.md) lists the edge cases in which their values differ.

No function draws random numbers. To draw rows, use \`df.sample\`.
`

export const notes = `## Which casts there are

A row is the column's type. ✓: \`tryCast\` adds no nulls. ?: it can, so its result is nullable, whatever a decimal's digits. An empty cell is a \`PlanError\`.

<!-- prettier-ignore -->
${castTable}

Any array, struct or map casts to a string. An [enum](enums.md) casts as a string does, and whatever casts to a string casts to one. Arrays cast by element, [maps](maps.md) by key and value, and structs by field name; a part of the target must be nullable if it can get a null.

## Decimals

Arithmetic on decimals is exact and rounds half up to the type below. An \`int\` counts as \`decimal(10,0)\`, a \`long\` or \`bigint\` as \`decimal(20,0)\`, and a plain number as the digits that it has. A \`double\` column makes the result a double. The compiler knows a computed decimal as \`"decimal"\`, and \`df.schema\` has its digits.

<!-- prettier-ignore -->
| operation on \`decimal(p1,s1)\` and \`decimal(p2,s2)\` | digits before the point | digits after it |
| --- | --- | --- |
| \`plus\`, \`minus\` | max(p1 − s1, p2 − s2) + 1 | max(s1, s2) |
| \`times\` | (p1 − s1) + (p2 − s2) + 1 | s1 + s2 |
| \`div\` | p1 − s1 + s2 | max(6, s1 + p2 + 1) |
| \`mod\`, \`pmod\` | min(p1 − s1, p2 − s2) | max(s1, s2) |

Past 38 digits in all, digits after the point are given up, down to six. A value that still does not fit is an overflow.

## Regular expressions

Patterns are Java's, as in Spark, and are translated for JavaScript. Inline flags, possessive and atomic groups, \`\\Q…\\E\` and class intersections all work. The local engine fails with the reason \`unsupported\` for:

- \`\\G\`, \`\\N\`, \`\\X\`, and properties that JavaScript lacks, such as the block \`\\p{InGreek}\`
- a back reference that ignores case, or that names a group which may not have matched
- an atomic or possessive part in a lookbehind

Some patterns, such as \`^(\\w+\\s?)*$\`, can take a backtracking matcher hours on one sentence. The local engine estimates the worst case from the pattern and the length of the text. Where that is large, it finds the same matches with a matcher of its own, in time that grows in step with the text. \`like\` and \`ilike\` never backtrack.

That matcher cannot take the patterns below. They always backtrack, and a match that has begun cannot be interrupted, so do not accept them from people you do not trust:

- a back reference, a lookahead or a lookbehind
- an atomic group or a possessive quantifier
- a pattern of more than 50,000 states once its counts are spelt out, such as \`a{20000}\`

On Spark, every pattern runs on Java's matcher, which backtracks.

## Reading JSON text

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

\`fromJson\` takes a schema, or the field of a struct, an array or a map with string keys. Its result is that field, made nullable, and it never fails. To fail on bad text, follow it with \`assertNotNull\`.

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

A \`string\` takes any value, and holds other JSON as its text. A \`decimal\` takes a number or text, and rounds half up. A \`date\` or \`timestamp\` takes text as \`cast\` does, and a \`timestamp\` also whole seconds since 1970. Single quotes, \`NaN\` and \`Infinity\` are allowed, and whatever follows the value is ignored. One object stands for an array of one struct.

Three things differ from Spark's own \`from_json\`, on every engine: nothing is kept from text with a syntax error, a map has no key twice, and Spark's fallback for dates is off, so \`"123"\` is no date.

## The current time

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

An action reads Effect's \`Clock\` once, as it starts, and every \`currentDate\` and \`currentTimestamp\` in it has that time. Each run of a stream is one action, however long it lasts, and \`cache()\` keeps the time at which it ran.

Spark is sent the time as a literal, so the cluster's clock plays no part, and a filter on it skips files and partitions. \`df.explain()\` and \`Spark.toSql\` run no action, so they show the calls: in SQL, \`current_date()\` and \`current_timestamp()\`.

## Date patterns

Patterns are Spark's, in English and UTC. Text must fit the whole pattern, in any letter case. Put other letters in single quotes, and an optional part in \`[…]\`.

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
