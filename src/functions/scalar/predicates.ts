import { comparatorFor } from "../../data/compare.js"
import { isNested, types, type DataType } from "../../schema/data-type.js"
import { comparing } from "../comparable.js"
import { never, scalarTable, type Comparison, type Inline } from "../definition.js"
import { neverNull, propagates } from "../null-rules.js"
import { param, takes, takesAlike } from "../signatures.js"
import type { FunctionRow } from "./row.js"

type Code = Inline["inline"]

const isComposite = (type: DataType): boolean => type.kind === "binary" || isNested(type)

const byComparator =
  (type: DataType, operator: string): Code =>
  ([a, b], bind) =>
    `(${bind(comparatorFor(type))}(${a}, ${b}) ${operator} 0)`

// In the code for doubles, `x !== x` asks whether x is NaN, which equals itself and is above all else.
function equal(type: DataType): Code {
  if (isComposite(type)) return byComparator(type, "===")
  return type.kind === "double"
    ? ([a, b]) => `(${a} === ${b} || (${a} !== ${a} && ${b} !== ${b}))`
    : ([a, b]) => `(${a} === ${b})`
}

function less(type: DataType): Code {
  if (isComposite(type) || type.kind === "string") return byComparator(type, "<")
  return type.kind === "double"
    ? ([a, b]) => `(${a} < ${b} || (${b} !== ${b} && ${a} === ${a}))`
    : ([a, b]) => `(${a} < ${b})`
}

const negated =
  (code: Code): Code =>
  (operands, bind) =>
    `(!${code(operands, bind)})`

const swapped =
  (code: Code): Code =>
  ([a, b], bind) =>
    code([b, a], bind)

const comparison = (operator: Comparison, code: (type: DataType) => Code): FunctionRow => ({
  signature: comparing(takesAlike(param.any, types.boolean)),
  nulls: propagates,
  local: ({ args }) => ({ inline: code(args[0].type), isCompact: true }),
  canFail: never,
  comparison: operator,
})

const nullSafeEqual =
  (type: DataType): Code =>
  ([a, b], bind) =>
    `(${a} === null || ${b} === null ? ${a} === ${b} : ${equal(type)([a, b], bind)})`

export const predicates = scalarTable({
  eq: comparison("=", equal),
  neq: comparison("!=", (type) => negated(equal(type))),
  lt: comparison("<", less),
  lte: comparison("<=", (type) => negated(swapped(less(type)))),
  gt: comparison(">", (type) => swapped(less(type))),
  gte: comparison(">=", (type) => negated(less(type))),
  eqNullSafe: {
    ...comparison("<=>", nullSafeEqual),
    nulls: neverNull,
    provesPresent: (outcome, at, { args }) => outcome && !args[1 - at].nullable,
  },
  not: {
    signature: takes([param.boolean], types.boolean),
    nulls: propagates,
    local: () => ({ inline: ([a]) => `(!${a})` }),
    tests: "false",
    canFail: never,
  },
  isNull: {
    signature: takes([param.any], types.boolean),
    nulls: neverNull,
    local: () => ({ inline: ([a]) => `(${a} === null)` }),
    tests: "null",
    provesPresent: (outcome) => !outcome,
    canFail: never,
  },
  isNotNull: {
    signature: takes([param.any], types.boolean),
    nulls: neverNull,
    local: () => ({ inline: ([a]) => `(${a} !== null)` }),
    tests: "present",
    provesPresent: (outcome) => outcome,
    canFail: never,
  },
  isnan: {
    signature: takes([param.double], types.boolean),
    nulls: neverNull,
    local: () => ({ inline: ([a]) => `(${a} !== ${a})` }),
    provesPresent: (outcome) => outcome,
    canFail: never,
  },
})
