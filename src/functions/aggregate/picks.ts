import { arrayType } from "../../schema/data-type.js"
import { comparing } from "../comparable.js"
import type { Signature } from "../definition.js"
import { likeFirst, param, takes } from "../signatures.js"
import { aggregateTable, type AggregateFunction } from "./definition.js"
import { alwaysAnswers, needsOneRow, needsOneValue } from "./null-rules.js"
import { typed } from "./signatures.js"

type AggregateRow = Omit<AggregateFunction, "name">

const ofAny = comparing(takes([typed], likeFirst))
const ofBoolean = takes([param.boolean], likeFirst)
const toList = takes([typed], ([type]) => arrayType({ type, nullable: false }))

const extreme = (greatest: boolean, signature: Signature): AggregateRow => ({
  kind: "aggregate",
  signature,
  nulls: needsOneValue,
  local: () => ({ summary: "extreme", greatest, lastOfTies: false }),
})

const extremeBy = (greatest: boolean): AggregateRow => ({
  kind: "aggregate",
  signature: comparing(takes([typed, typed], likeFirst), 1),
  nulls: needsOneRow("there are no rows, every key is null, or the chosen row's value is null"),
  local: () => ({ summary: "extreme", greatest, lastOfTies: true }),
})

const edge = (last: boolean): AggregateRow => ({
  kind: "aggregate",
  signature: takes([typed], likeFirst, { optional: [param.boolean] }),
  nulls: needsOneRow(
    `there are no rows, or the ${last ? "last" : "first"} value is null (with ignoreNulls: every value)`,
  ),
  local: ({ args }) => ({ summary: "edge", last, ignoreNulls: args[1]?.value === true }),
})

/** The aggregates that answer with values of their argument. */
export const picks = aggregateTable({
  min: extreme(false, ofAny),
  max: extreme(true, ofAny),
  boolAnd: extreme(false, ofBoolean),
  boolOr: extreme(true, ofBoolean),
  minBy: extremeBy(false),
  maxBy: extremeBy(true),
  first: edge(false),
  last: edge(true),
  mode: {
    kind: "aggregate",
    signature: ofAny,
    nulls: needsOneValue,
    local: () => ({ summary: "mode" }),
  },
  collectList: {
    kind: "aggregate",
    signature: toList,
    nulls: alwaysAnswers,
    local: () => ({ summary: "list" }),
  },
  collectSet: {
    kind: "aggregate",
    signature: comparing(toList),
    nulls: alwaysAnswers,
    local: () => ({ summary: "distinct", of: { summary: "list" } }),
  },
})
