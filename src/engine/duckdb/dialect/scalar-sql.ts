import { reduceBalanced } from "../../../data/balanced.js"
import { callCanFail } from "../../../plan/can-fail.js"
import type { Call } from "../../../plan/expression.js"
import { sameType, types } from "../../../schema/data-type.js"
import { sqlCall } from "../../sql/clauses.js"
import { arithmeticSql } from "./arithmetic-sql.js"
import { castSql } from "./cast-sql.js"
import { sqlCast } from "./duckdb-syntax.js"
import { timeSql } from "./time-sql.js"
import { unlessNested, type Writer, type Writers } from "./call-writer.js"

const named =
  (name: string): Writer =>
  (operands) =>
    sqlCall(name, operands)

const infix =
  (symbol: string): Writer =>
  (operands) =>
    `(${operands.join(` ${symbol} `)})`

/** DuckDB fails to copy a longer call that names one column twice. */
const inPairs =
  (name: string): Writer =>
  (operands) =>
    reduceBalanced(operands, (left, right) => sqlCall(name, [left, right]))

const ofText =
  (write: Writer): Writer =>
  (operands, site, fn) =>
    site.args[0].type.kind === "string" ? write(operands, site, fn) : undefined

const asInt = (name: string): Writer =>
  ofText((operands) => sqlCast(sqlCall(name, operands), types.int))

/** DuckDB's own also takes off other spaces than U+0020. */
const trimming =
  (name: string): Writer =>
  ([text, unwanted = "' '"]) =>
    sqlCall(name, [text, unwanted])

/** DuckDB counts position 0 as before the text, and a negative length backwards. */
const substring: Writer = ([text, position, length], { args }) => {
  const [first, count] = [args[1].value, length ? args[2].value : 0]
  if (typeof first !== "number" || typeof count !== "number" || count < 0) return undefined
  if (first < 0) return length ? undefined : `right(${text}, -CAST(${position} AS BIGINT))`
  return sqlCall("substring", [text, `${Math.max(first, 1)}`, ...(length ? [length] : [])])
}

/** The escape slows DuckDB down, so it is named only where the pattern has one. */
const like: Writer = ([text, pattern], site, fn) =>
  fn.canFail!(site)
    ? undefined
    : `(${text} LIKE ${pattern}${String(site.args[1].value).includes("\\") ? " ESCAPE '\\'" : ""})`

const cast: Writer = ([value], { args: [from], result }, { target }) => {
  const converted = castSql(value, from.type, target!)
  return converted && castSql(converted, target!, result)
}

const scalarSql: Writers = {
  ...arithmeticSql,
  ...timeSql,
  cast,
  tryCast: cast,

  eq: unlessNested(infix("=")),
  neq: unlessNested(infix("<>")),
  lt: unlessNested(infix("<")),
  lte: unlessNested(infix("<=")),
  gt: unlessNested(infix(">")),
  gte: unlessNested(infix(">=")),
  eqNullSafe: unlessNested(infix("IS NOT DISTINCT FROM")),
  not: ([a]) => `(NOT ${a})`,
  isNull: ([a]) => `(${a} IS NULL)`,
  isNotNull: ([a]) => `(${a} IS NOT NULL)`,
  isnan: ([a]) => `coalesce(isnan(${a}), false)`,

  greatest: unlessNested(inPairs("greatest")),
  least: unlessNested(inPairs("least")),
  nullif: unlessNested((operands, { args: [first, second] }) =>
    sameType(first.type, second.type) ? sqlCall("nullif", operands) : undefined,
  ),
  zeroifnull: ([a], { result }) => `coalesce(${a}, ${sqlCast("0", result)})`,

  length: asInt("length"),
  instr: asInt("instr"),
  trim: trimming("trim"),
  ltrim: trimming("ltrim"),
  rtrim: trimming("rtrim"),
  substring: ofText(substring),
  left: ([text, length]) => `left(${text}, IF(${length} < 0, 0, ${length}))`,
  right: ([text, length]) => `right(${text}, IF(${length} < 0, 0, ${length}))`,
  replace: ([text, search, replacement = "''"]) => sqlCall("replace", [text, search, replacement]),
  concat: ofText(infix("||")),
  concatWs: unlessNested((operands) => (operands[1] ? sqlCall("concat_ws", operands) : undefined)),
  contains: named("contains"),
  startsWith: named("starts_with"),
  endsWith: named("ends_with"),
  like,

  getField: ([value], { args: [{ type }] }, { field }) =>
    type.kind === "struct"
      ? `struct_extract(${value}, 'f${type.fields.findIndex(({ name }) => name === field)}')`
      : undefined,
  size: ([items]) => sqlCast(`len(${items})`, types.int),
}

export const scalarCall: Writer = (operands, site, fn) => scalarSql[fn.name]?.(operands, site, fn)

/** A null stands for a failure, so a call that can fail must give no null of its own. */
export const hasScalarSql = (call: Call): boolean =>
  scalarCall(
    call.args.map(() => "x"),
    { args: call.args, result: call.type },
    call.fn,
  ) !== undefined && !(callCanFail(call) && call.fn.nulls.addsNulls(call.args))
