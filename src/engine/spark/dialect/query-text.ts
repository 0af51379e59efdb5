import { refuse } from "../../../errors.js"
import type { Literal } from "../../../plan/expression.js"
import { isIntegral } from "../../../schema/data-type.js"
import { sqlCall } from "../../sql/clauses.js"
import { sqlLiteral } from "./literal-sql.js"
import { unicodeEscape } from "./spark-syntax.js"

// A user's own query. Its parameters are bound here, since Spark 4.1 loses those that are sent
// beside the text when an extension such as Delta Lake wraps its parser.

export type QueryParameter = Literal | readonly Literal[]

/** By name, or in the order of the question marks. */
export type QueryParameters = ReadonlyMap<string, QueryParameter> | readonly QueryParameter[]

const TOKEN = new RegExp(
  [
    /\s+|--(?:\\\n|[^\r\n])*|\/\*/,
    /r'[^']*'|r"[^"]*"|'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`[^`]*`/,
    // After a name or a bracket, a colon leads into a variant or gives a field's type.
    /::|(?<![\w`)\]]):\w+|\w+|[^]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "iy",
)

/** Comments nest. */
function endOfComment(text: string, start: number): number {
  let depth = 0
  for (const { 0: mark, index } of text.slice(start).matchAll(/\/\*(?!\+)|^\/\*|\*\//g)) {
    depth += mark === "*/" ? -1 : 1
    if (depth === 0) return start + index + 2
  }
  return text.length
}

function tokensOf(text: string): string[] {
  const tokens: string[] = []
  for (let at = 0; at < text.length; at += tokens.at(-1)!.length) {
    TOKEN.lastIndex = at
    const [token] = TOKEN.exec(text)!
    tokens.push(token === "/*" ? text.slice(at, endOfComment(text, at)) : token)
  }
  return tokens
}

/** Text goes as hexadecimal digits, which mean nothing to SQL wherever a marker stands. */
const valueSql = ({ value, type }: Literal): string =>
  typeof value === "string"
    ? `string(X'${Buffer.from(value).toString("hex")}')`
    : sqlLiteral(value, type)

/** After these, Spark's grammar takes a plain number or string, and no expression. */
const BEFORE_CONSTANT = /\b(?:(?:SYSTEM_)?VERSION AS OF|INTERVAL|ESCAPE|TABLESAMPLE \()$/

function constantSql(literal: Literal): string {
  const { value, type } = literal
  if (typeof value === "string") return `'${value.replace(/\W/g, unicodeEscape)}'`
  const isPlainNumber = isIntegral(type) || (type.kind === "double" && Number.isFinite(value))
  return isPlainNumber ? String(value) : valueSql(literal)
}

/** `before` and `after` are the words around the marker. */
function parameterSql(
  parameter: QueryParameter,
  before: string,
  after: string | undefined,
): string {
  if ("_tag" in parameter) {
    return BEFORE_CONSTANT.test(before) ? ` ${constantSql(parameter)} ` : `(${valueSql(parameter)})`
  }
  const items = parameter.map(valueSql)
  const isInList = /\bIN \($/.test(before) && after === ")"
  return isInList ? items.join(", ") || "SELECT NULL WHERE false" : sqlCall("array", items)
}

/** The query with its values, as a subquery, which cannot be a command. */
export function bindQuery(text: string, parameters: QueryParameters): string {
  const tokens = tokensOf(text)
  const places = tokens.flatMap((token, at) => (/^(?:\s|--|\/\*)/.test(token) ? [] : at))
  const words = places.map((at) => tokens[at].toUpperCase())
  if (!/^(?:\(|SELECT|WITH|FROM|VALUES|TABLE)$/.test(words[0] ?? "")) {
    refuse(
      'Spark.sql takes a query, such as "SELECT …". To write to a table, use Spark.writeTable.',
    )
  }
  const marks = words.filter((word) => word === "?").length
  const unused = "get" in parameters ? [] : [...parameters]
  if (unused.length !== marks) {
    refuse(
      `Spark.sql takes an array with a value for each ?. It has ${marks} and got ${unused.length}.`,
    )
  }
  for (const [index, at] of places.entries()) {
    const token = tokens[at]
    const named =
      token[0] === ":" && "get" in parameters ? parameters.get(token.slice(1)) : undefined
    const parameter = token === "?" ? unused.shift() : named
    if (!parameter) continue
    const before = words.slice(Math.max(index - 3, 0), index).join(" ")
    tokens[at] = parameterSql(parameter, before, words[index + 1])
  }
  if (words.at(-1) === ";") tokens[places.at(-1)!] = ""
  return `SELECT * FROM (${tokens.join("")}\n)`
}
