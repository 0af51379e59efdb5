import { format, resolveConfig } from "prettier"
import ts from "typescript-5"
import { root } from "../support/process.js"
import { docOf, membersOf, parameterLists } from "./declarations.js"
import { linkTo } from "./markdown.js"

const introduction = `# Frames

<!-- Made from the doc comments by: npm run generate -->

This page lists every method of a frame, with the text and the example that your editor shows on hover. For what you can write inside a callback, see [Functions](functions.md).

A frame is immutable and lazy. Most methods are _verbs_, which return a new frame and read no rows. An _action_, such as \`collect\` or \`show\`, returns an Effect that runs the pipeline. Below, \`df\` is a frame, and \`?\` marks an optional argument. A comment such as \`// DataFrame<{ age: "int?" }>\` gives the type that the compiler works out, in which \`"int?"\` is a nullable \`int\`.`

/** What stands before a method's name, and the interfaces that declare such methods. */
const receivers = {
  "DataFrame.": ["FrameSources"],
  "": ["DataFrame", "FrameCombinations", "FrameActions"],
  "na.": ["MissingValues"],
  "groupBy(…).": ["Grouped"],
  "pivot(…).": ["GroupedForPivot"],
  "rollup(…).": ["GroupedWithTotals"],
}

const outline = [
  {
    heading: "Sources",
    about:
      "These functions make a frame from data in your process. To read a file, see [Files](files.md).",
    names: "DataFrame.fromRows DataFrame.fromStream DataFrame.fromArrow",
  },
  {
    heading: "Choosing and computing columns",
    about: "Several of these verbs also take text, which [SQL expressions](sql.md) describes.",
    names:
      "select selectExpr withColumn withColumns withRowIndex mapColumns drop rename to dynamic",
  },
  {
    heading: "Choosing and ordering rows",
    about: "These verbs keep the frame's columns, and change which rows it has or where they are.",
    names: "filter where orderBy limit offset sample distinct dropDuplicates repartition hint",
  },
  {
    heading: "Joins and sets",
    about:
      "These verbs take a second frame. Inner, outer, `semi` and `anti` joins are all written with `join`. [Joins](joins.md) explains keys, null keys and what is held in memory.",
    names: "join joinAsOf crossJoin union unionByName intersect intersectAll except exceptAll",
  },
  {
    heading: "Missing values",
    about:
      "As in Spark, the functions of `df.na` treat NaN as missing too. [Nulls](nulls.md) explains how a column becomes nullable, and how it stops being so.",
    names:
      "na.fill na.fillForward na.fillBackward na.interpolate na.drop na.replace fillna dropna assertNotNull nullCounts",
  },
  {
    heading: "Groups and summaries",
    about: "[Aggregates](aggregates.md) explains the types of these results, and covers windows.",
    names:
      "groupBy groupBy(…).agg groupBy(…).count groupBy(…).pivot pivot(…).agg pivot(…).count rollup cube rollup(…).agg rollup(…).count agg unpivot describe",
  },
  {
    heading: "Actions",
    about:
      "An action returns an Effect or a Stream, and nothing happens until you run that. [Errors and limits](errors.md) lists the ways in which it can fail.",
    names:
      "collect collectNullable collectJson first count stream streamNullable streamJson toArrow show showString cache",
  },
  {
    heading: "Inspecting a frame",
    about: "These tell you about a frame without running it.",
    names: "schema printSchema explain whyNullable",
  },
]

/** The arguments of the methods whose parameters are shaped for the compiler, not for a reader. */
const spelledOut = {
  select: ["...names, callback?"],
  selectExpr: ["...texts, bindings?"],
  agg: ["callback", "...texts, bindings?"],
  replace: ["from, to, subset?", "pairs, subset?"],
  fillna: ["value, subset?"],
  dropna: ["options?", "how, subset"],
}

function callsOf(receiver, overloads) {
  const name = overloads[0].name.text
  const callee = `${receiver === "DataFrame." ? "" : "df."}${receiver}${name}`
  const lists =
    spelledOut[name] ??
    overloads
      .filter(ts.isMethodSignature)
      .flatMap(parameterLists)
      .map((list) => list.join(", "))
  const calls = lists.length === 0 ? [callee] : lists.map((list) => `${callee}(${list})`)
  return calls.map((call) => call.replace("df.pivot", "df.groupBy(…).pivot"))
}

/** An overload for `flag ? a : b` says nothing that the usual one does not. */
const isForChoices = ({ typeParameters }) => typeParameters?.[0].name.text === "Self"

/** Each method by its name on the page, with the doc comment of each overload. */
export const methods = new Map(
  Object.entries(receivers).flatMap(([receiver, interfaces]) => {
    const members = interfaces
      .flatMap(membersOf)
      .filter((member) => !/^(?:~|na$)/.test(member.name.text) && !isForChoices(member))
    return members.map(({ name }) => {
      const overloads = members.filter((member) => member.name.text === name.text)
      return [
        receiver + name.text,
        { calls: callsOf(receiver, overloads), comments: overloads.map(docOf) },
      ]
    })
  }),
)

export const sections = outline.map((section) => ({ ...section, names: section.names.split(" ") }))

function entryOf(name) {
  const { calls, comments } = methods.get(name)
  return [`### ${name}`, calls.map((call) => `\`${call}\``).join(" or "), ...comments]
}

export async function reference() {
  const contents = sections
    .map(({ heading, names }) => `- **${linkTo(heading)}:** ${names.map(linkTo).join(", ")}`)
    .join("\n")
  const bodies = sections.flatMap(({ heading, about, names }) => [
    `## ${heading}`,
    about,
    ...names.flatMap(entryOf),
  ])
  const filepath = `${root}docs/frames.md`
  const page = [introduction, contents, ...bodies].join("\n\n")
  return format(page, { ...(await resolveConfig(filepath)), filepath })
}
