import { F } from "nullframe"
import { catalog } from "../../src/functions/catalog.js"
import { commentOf } from "./function-comments.js"
import { introduction, notes } from "./function-notes.js"
import { line, linkTo } from "./markdown.js"

const planned = (takes, nullWhen) => ({ signature: { takes }, nulls: { nullWhen } })
const firstPresent = planned("any, any (of one type)", "both are null")
const exploding = planned("array or map", "the element or the value is null")
const explodingOuter = planned("array or map", "the element or the value is null, or there is none")

/** Calls that are other names for a row, or nodes of the plan, which each engine runs itself. */
const outsideTables = {
  Frames: { broadcast: planned("a frame", "never") },
  Predicates: {
    equalNull: catalog.Predicates.eqNullSafe,
    isnull: catalog.Predicates.isNull,
    isnotnull: catalog.Predicates.isNotNull,
    between: planned(
      "any, any, any (of one type)",
      "an argument is null, unless the other bound fails",
    ),
    isIn: planned(
      "any, array of plain values",
      "the value is null, or is not found in a list that holds a null",
    ),
    and: planned("…boolean", "one is null and none is false"),
    or: planned("…boolean", "one is null and none is true"),
  },
  "Nulls and conditions": {
    lit: planned("plain value, [field]", "the value is null, or the field is nullable"),
    when: planned(
      "boolean, any",
      "the chosen value is null, or no branch is taken and there is no `otherwise`",
    ),
    coalesce: planned("any, …any (of one type)", "every argument is null"),
    ifnull: firstPresent,
    nvl: firstPresent,
    nvl2: planned("any, any, any (the last two of one type)", "the chosen value is null"),
  },
  Strings: { substr: planned("string or binary, int, int", "an argument is null") },
  "Arrays and structs": {
    transform: planned("array, callback of an element and its index", "the array is null"),
    filter: planned("array, test of an element and its index", "the array is null"),
    exists: planned(
      "array, test of an element",
      "the array is null, or a test is null and none is true",
    ),
    forall: planned(
      "array, test of an element",
      "the array is null, or a test is null and none is false",
    ),
    aggregate: planned(
      "array, any, callback of the accumulator and an element, [callback of the accumulator]",
      "the array is null, or the last accumulator or what `finish` gives is",
    ),
    explode: exploding,
    explodeOuter: explodingOuter,
    posexplode: exploding,
    posexplodeOuter: explodingOuter,
  },
  Aggregates: { grouping: planned("a key of the rollup or cube", "never") },
}

/** A link to the section on the patterns that a function takes, if it takes any. */
function patternsOf(name) {
  if (/^(?:regexp|rlike$|split$)/.test(name)) return ` See ${linkTo("Regular expressions")}.`
  const hasDatePattern = /^(?:(?:tryT|t)o(?:Date|Timestamp)|unixTimestamp|fromUnixtime|dateFormat)$/
  return hasDatePattern.test(name) ? ` See ${linkTo("Date patterns")}.` : ""
}

export const sections = Object.entries({ ...catalog, Frames: {} }).map(([heading, table]) => ({
  heading,
  rows: Object.entries({ ...table, ...outsideTables[heading] }).map(([name, row]) => ({
    name,
    ...commentOf(name, name in F),
    takes: row.signature.takes || "none",
    nullWhen: row.nulls.nullWhen,
  })),
}))

const tableOf = ({ heading, rows }) =>
  [
    `## ${heading}\n\n<!-- prettier-ignore -->`,
    line(["call", "result", "arguments", "null when"]),
    line(["---", "---", "---", "---"]),
    ...rows.map(({ name, calls, summary, takes, nullWhen }) =>
      line([
        calls.map((call) => `\`${call}\``).join("<br>"),
        summary + patternsOf(name),
        takes,
        nullWhen,
      ]),
    ),
    "",
  ].join("\n")

const contents = [...sections.map(({ heading }) => heading), ...notes.match(/(?<=^## ).+/gm)]
  .map(linkTo)
  .join(" · ")

export const reference = () =>
  [introduction, `${contents}\n`, ...sections.map(tableOf), notes].join("\n")
