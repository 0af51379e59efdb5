import { withValue } from "../dialect/nested-sql.js"
import { sqlString } from "../dialect/spark-syntax.js"

// SQL that takes JSON text apart. Spark's own functions write each number again, through a double,
// and stop without a word after the first value. So they only check the syntax and undo escapes.

/** Java's patterns cannot recurse, so each level is spelt out. */
export const MAX_DEPTH = 64

const STRING = String.raw`"(?:[^"\\]++|\\.)*+"`
const OPEN = String.raw`[{\[](?:[^"{}\[\]]++|${STRING}|`
const CLOSE = String.raw`)*+[}\]]`

/** The first group of each match of a pattern that has an array or object between its two parts. */
const extractAll = (text: string, before: string, after: string): string =>
  `regexp_extract_all(${text}, concat(${sqlString(before)}, repeat(${sqlString(OPEN)}, ${MAX_DEPTH}), ` +
  `'(?!)', repeat(${sqlString(CLOSE)}, ${MAX_DEPTH}), ${sqlString(after)}))`

const valuesAfter = (text: string, lead: string): string =>
  extractAll(text, String.raw`\G\s*+${lead}\s*+(${STRING}|[^\s,"{}\[\]]++|`, ")")

/** The source text of each element of a valid array. */
export const elementsOf = (array: string): string => valuesAfter(array, String.raw`[\[,]`)

/** The source text of each value of a valid object. */
export const valuesOf = (object: string): string =>
  valuesAfter(object, String.raw`[{,]\s*+${STRING}\s*+:`)

const SCALAR = String.raw`"(?:[^"\\\x00-\x1f]++|\\["\\/bfnrt]|\\u\p{XDigit}{4})*+"|-?(?:0|[1-9]\d*+)(?:\.\d++)?(?:[eE][+-]?\d++)?|true|false|null`

/**
 * The source text of the values at these positions, in one pass, of a valid object with just these
 * keys and nothing nested. For any other object the array starts with a brace.
 */
export function flatValues(
  object: string,
  keys: readonly string[],
  positions: readonly number[],
): string {
  const members = keys.map((key) => `"${key.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")}": ?(${SCALAR})`)
  const pattern = sqlString(String.raw`^\{${members.join(", ?")}\}\z`)
  const picked = sqlString(positions.map((at) => `$${at + 1}`).join("\x01"))
  return `split(regexp_replace(${object}, ${pattern}, ${picked}), ${sqlString("\x01")})`
}

const parsed = (text: string, type: string): string =>
  `from_json(${text}, '${type}', map('allowSingleQuotes', 'false', 'allowUnquotedControlChars', 'true'))`

/** An object's keys, repeats included, or null if it is not valid. */
export function keysOf(object: string): string {
  // The quicker way takes single quotes, and refuses NaN.
  const quick = `IF(contains(${object}, '\\''), NULL, json_object_keys(${object}))`
  return `coalesce(${quick}, map_keys(${parsed(object, "MAP<STRING, STRING>")}))`
}

/** What a string says, the source text of any other value, or null. */
export const textOf = (value: string): string =>
  `CASE WHEN NOT startswith(${value}, '"') THEN nullif(${value}, 'null') ` +
  `WHEN contains(${value}, '\\\\') THEN ${parsed(`'[' || ${value} || ']'`, "ARRAY<STRING>")}[0] ` +
  `ELSE substr(${value}, 2, length(${value}) - 2) END`

/** The objects of arrays, or those that follow each other, in a line or a file. */
export function objectsOf(text: string, fault: string): string {
  // The last choice takes all that is left, and gives an empty token.
  const tokens = extractAll(text, String.raw`(?s)([,\[\]]|`, String.raw`)|[^\s\uFEFF].*`)
  const outline = "array_join(transform(_tokens, _token -> rpad(_token, 1, '?')), '')"
  const isSound = sqlString(String.raw`^(?:\[(?:\{(?:,\{)*+)?\])*+\{*+\z`)
  const objects = "filter(_tokens, _token -> startswith(_token, '{'))"
  const split = withValue(
    "_tokens",
    tokens,
    `IF(${outline} RLIKE ${isSound}, ${objects}, ${fault})`,
  )
  const isOneFlatObject = `startswith(${text}, '{') AND instr(${text}, '}') = length(${text})`
  return `IF(${isOneFlatObject}, array(${text}), ${split})`
}
