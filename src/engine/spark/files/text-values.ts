import { nullMarkers } from "../../../formats/text/cells.js"
import { isEnum, isIntegral, typeName, type DataType } from "../../../schema/data-type.js"
import { withValue } from "../dialect/nested-sql.js"
import { raise, sqlLongOrNull, sqlMemberOr, sqlString, sqlType } from "../dialect/spark-syntax.js"
import { FILE_COLUMN, requiredMember, type Faults } from "../sources/column-faults.js"
import type { ReadOptions } from "./honoured-options.js"

// Spark reads every value as text, and these expressions parse it. Its own parsers would round
// and guess. Text that they accept means what it does locally, and any other text is an error.

interface TextRules extends ReadOptions {
  /** Whether `1.234` may well be a whole number, as it is where semicolons part the fields. */
  readonly doubtsPoints?: boolean
}

/** Spark's `text` source gives a file's bytes as they are. */
export const decoded = (text: string, encoding: string): string =>
  encoding === "utf-8" ? text : `decode(binary(${text}), ${sqlString(encoding)})`

/** Fails the job for a row, and not for one of its values. */
export const badRecord = (text: string, reason: string): string =>
  raise("decode", { file: FILE_COLUMN, value: `left(${text}, 60)`, reason: sqlString(reason) })

/** Whether the text stands for null in a column that is not of strings. */
export const isNullText = (text: string, { nullValues = [] }: TextRules): string =>
  `nvl(btrim(${text}, ' \\t'), '') IN (${[...nullMarkers, ...nullValues].map(sqlString).join(", ")})`

const matches = (sql: string, pattern: string): string =>
  `${sql} RLIKE ${sqlString(`^(?:${pattern})\\z`)}`

const castIf = (test: string, sql: string, type: string): string =>
  `IF(${test}, TRY_CAST(${sql} AS ${type}), NULL)`

const grouped = (separator: string): string => `[+-]?[1-9]\\d{0,2}(?:[${separator}]\\d{3})+`

/** The number with a point for its decimal mark and nothing between its thousands, or null. */
function plainNumber(text: string, type: DataType, rules: TextRules): string {
  const mark = rules.decimalMark
  if (mark === undefined) {
    if (!rules.doubtsPoints && !isIntegral(type)) return text
    return `IF(${matches(text, "[+-]?[1-9]\\d{0,2}\\.\\d{3}")}, NULL, ${text})`
  }
  const other = mark === "." ? "," : "."
  const isWellGrouped = matches(text, `[^${other}]*|${grouped(other)}(?:[${mark}]\\d*)?`)
  return `IF(${isWellGrouped}, translate(${text}, '${mark}${other}', '.'), NULL)`
}

const MANTISSA = "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)"
const EXPONENT = "[eE][+-]?\\d+"

function doubleValue(plain: string): string {
  const finite = `${matches(plain, `${MANTISSA}(?:${EXPONENT})?`)} AND abs(TRY_CAST(${plain} AS DOUBLE)) < double('Infinity')`
  return castIf(`${finite} OR ${matches(plain, "(?i)nan|[+-]?inf(?:inity)?")}`, plain, "DOUBLE")
}

/** A cast rounds, so the digits past the scale must be zeros. */
function exactValue(plain: string, type: DataType): string {
  const scale = type.kind === "decimal" ? type.scale : 0
  const decimal = type.kind === "decimal" ? sqlType(type) : "DECIMAL(38, 0)"
  // A spreadsheet rounds a long whole number to the likes of 1.23457E+15.
  const mantissa = type.kind === "decimal" ? MANTISSA : "[+-]?\\d+"
  const isExact =
    `${matches(plain, `[+-]?(?=\\.?\\d)\\d*(?:\\.\\d{0,${scale}}0*)?`)} OR ` +
    `${matches(plain, mantissa + EXPONENT)} AND ` +
    `double(TRY_CAST(${plain} AS ${decimal})) = TRY_CAST(${plain} AS DOUBLE)`
  const value = castIf(isExact, plain, decimal)
  return type.kind === "decimal" ? value : `TRY_CAST(${value} AS ${sqlType(type)})`
}

function wholeValue(text: string, type: DataType, rules: TextRules): string {
  // Most values are bare digits, which need no regular expression.
  const value = `coalesce(TRY_CAST(${text} AS ${sqlType(type)}), ${exactValue(plainNumber(text, type, rules), type)})`
  return type.kind === "long" ? withValue("_n", value, sqlLongOrNull("_n")) : value
}

const DAY = "(?:\\d{4}|[+-]\\d{4,7})-\\d\\d?-\\d\\d?"
const CLOCKS = {
  date: "(?:[T ]00:00(?::00(?:\\.0+)?)?Z?)?",
  timestamp: "(?:[T ]\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d+)? ?(?:Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?)?)?",
}

function momentValue(text: string, kind: "date" | "timestamp", { dateOrder }: TextRules): string {
  const [pattern, iso] =
    dateOrder === "dmy" || dateOrder === "mdy"
      ? [
          "^(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4})(?!\\d)",
          dateOrder === "dmy" ? "$4-$3-$1" : "$4-$1-$3",
        ]
      : []
  const ordered = iso ? `regexp_replace(${text}, ${sqlString(pattern!)}, ${sqlString(iso)})` : text
  const dashed = `regexp_replace(${ordered}, ${sqlString("^(\\d{4})([/.])(\\d\\d?)\\2")}, ${sqlString("$1-$3-")})`
  return castIf(matches(dashed, DAY + CLOCKS[kind]), dashed, kind.toUpperCase())
}

function parsed(text: string, type: DataType, rules: TextRules): readonly [string, string] {
  const numberAdvice =
    "Nothing is rounded, and on Spark a number with separators needs the option decimalMark."
  switch (type.kind) {
    case "int":
    case "long":
    case "bigint":
      return [wholeValue(text, type, rules), numberAdvice]
    case "double":
      return [doubleValue(plainNumber(text, type, rules)), numberAdvice]
    case "decimal":
      return [exactValue(plainNumber(text, type, rules), type), numberAdvice]
    case "date":
    case "timestamp":
      return [
        momentValue(text, type.kind, rules),
        "On Spark, a date is written in digits: the year first, or last with the option dateOrder.",
      ]
    case "null":
    case "boolean":
    case "string":
    case "binary":
    case "array":
    case "struct":
    case "map":
      return [`TRY_CAST(${text} AS ${sqlType(type)})`, "Mend the value, or list it in nullValues."]
  }
}

const nullIfAmong = (text: string, nulls: readonly string[], value: string): string =>
  nulls.length > 0 ? `IF(${text} IN (${nulls.map(sqlString).join(", ")}), NULL, ${value})` : value

/** Spark reads bytes that are not UTF-8 as U+FFFD, and says nothing. */
function stringValue(text: string, { encoding }: TextRules, faults: Faults): string {
  if (encoding !== undefined) return text
  const reason =
    'The file may not be UTF-8. On Spark, pass the option encoding, such as "windows-1252" or "utf-8".'
  return `IF(contains(${text}, '\ufffd') OR NOT is_valid_utf8(${text}), ${faults.misfit(text, reason)}, ${text})`
}

/** The value of a type without parts that some text spells. */
export function textValue(text: string, type: DataType, rules: TextRules, faults: Faults): string {
  const { nullValues = [] } = rules
  const trimmed = `btrim(${text}, ' \\t')`
  if (isEnum(type)) {
    const member = sqlMemberOr(text, type.members, requiredMember(trimmed, type, faults))
    return nullIfAmong(text, nullValues, member)
  }
  if (type.kind === "string") return nullIfAmong(text, nullValues, stringValue(text, rules, faults))
  if (type.kind === "binary") {
    const bytes = `try_to_binary(${text}, 'base64')`
    const fault = faults.misfit(text, "Expected binary as base64.")
    return nullIfAmong(text, nullValues, `IF(${text} IS NULL, NULL, coalesce(${bytes}, ${fault}))`)
  }
  const [value, advice] = parsed(trimmed, type, rules)
  const fault = faults.misfit(text, `It is not of the type ${typeName(type)}. ${advice}`)
  const present = `IF(${isNullText(text, rules)}, NULL, coalesce(${value}, ${fault}))`
  return nullIfAmong(text, nullValues, present)
}

/** Programs write folder names, so they need no options. */
export const partitionValue = (text: string, type: DataType, faults: Faults): string =>
  textValue(text, type, { encoding: "utf-8" }, faults)
