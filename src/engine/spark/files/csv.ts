import * as Effect from "effect/Effect"
import { DecodeError, type FrameError } from "../../../errors.js"
import { types, type NamedField } from "../../../schema/data-type.js"
import { identifiers } from "../../sql/clauses.js"
import type { Query } from "../../sql/query.js"
import { named, type Step } from "../../sql/step.js"
import type { Session } from "../connect/session.js"
import { sparkDialect } from "../dialect/spark-dialect.js"
import { raise, sqlIdentifier, sqlString } from "../dialect/spark-syntax.js"
import type { Binding, Wanted } from "../sources/binding.js"
import { checkedStep, FILE_COLUMN, type Faults } from "../sources/checked.js"
import { csvLayout } from "./csv-layout.js"
import { readFirstLines } from "./first-lines.js"
import type { ReadOptions } from "./honoured-options.js"
import { probe, withFileName, type Location, type SparkOptions } from "./location.js"
import { partitionValue, textValue } from "./text-values.js"

/** As Spark's `nullValue`, it keeps a quoted `""` apart from an empty field. */
const NO_TEXT = "\ue000nullframe\ue000"

function dialectOf(
  delimiter: string,
  { quotes = true, escape = '"', trim = false }: ReadOptions,
): SparkOptions {
  return {
    sep: delimiter,
    quote: quotes ? '"' : "",
    escape,
    ignoreLeadingWhiteSpace: String(trim),
    ignoreTrailingWhiteSpace: String(trim),
    nullValue: NO_TEXT,
    mode: "FAILFAST",
    unescapedQuoteHandling: "RAISE_ERROR",
    columnNameOfCorruptRecord: `${NO_TEXT}corrupt`,
  }
}

const textSchema = (names: readonly string[]): string =>
  names.map((name) => `${sqlIdentifier(name)} STRING`).join(", ")

interface Whole {
  readonly column: string
  readonly carried: readonly string[]
  readonly dialect: SparkOptions
  readonly encoding: string
  readonly hasHeader: boolean
}

/** Spark's reader drops blank lines, which in a file of one column are its nulls. */
function splitWhole(query: Query, input: string, whole: Whole): Step {
  const { column, carried, dialect, encoding, hasHeader } = whole
  const inside = dialect.escape === '"' ? '[^"]++|""' : String.raw`[^"\\]++|\\.`
  const quoted = dialect.quote && `(?:"(?:${inside})*+")?`
  const record = String.raw`(?s)(?!\z)\uFEFF?(${quoted}[^\r\n]*+)(?:\r\n?|\n|\z)`
  const name = sqlIdentifier(column)
  const text = encoding === "utf-8" ? name : `decode(binary(${name}), ${sqlString(encoding)})`
  const options = Object.entries(dialect).flat().map(sqlString).join(", ")
  const cell = `IF(btrim(_record, ' \\t') = '', NULL, from_csv(_record, 'cell STRING', map(${options})).cell)`
  return query.cte({
    reads: [named(input)],
    columns: [{ name: column, type: types.string, nullable: true }],
    lines: [
      `SELECT ${cell} AS ${name}, ${identifiers(sparkDialect, carried)}`,
      `FROM ${input}`,
      `LATERAL VIEW posexplode(regexp_extract_all(${text}, ${sqlString(record)})) AS _at, _record`,
      `WHERE _at >= ${Number(hasHeader)}`,
    ],
  })
}

/**
 * Spark lets a quote that is never closed take in the rest of the file. In any column but the
 * last that leaves a short row; in the last, it leaves a value that ends in a whole row.
 */
function rowFilter(cells: readonly string[], delimiter: string, skipsEmptyRows: boolean): string {
  const last = sqlIdentifier(cells.at(-1)!)
  const separator = `\\x${delimiter.charCodeAt(0).toString(16).padStart(2, "0")}`
  const wholeRow = `\\n(?:[^${separator}\\n]*+${separator}){${cells.length - 1}}[^\\n]*+\\s+\\z`
  const fault = raise("decode", {
    file: FILE_COLUMN,
    value: `left(${last}, 60)`,
    reason: sqlString("It seems to start with a quote that is never closed."),
  })
  const isKept = skipsEmptyRows
    ? `coalesce(${identifiers(sparkDialect, cells)}) IS NOT NULL`
    : "true"
  return `WHERE IF(endswith(${last}, '\\n') AND ${last} RLIKE ${sqlString(wholeRow)}, ${fault}, ${isKept})`
}

const countFiles = (session: Session, files: Location): Effect.Effect<number, FrameError> =>
  Effect.map(probe(session, files.read("binaryFile"), "path", "LIMIT 2"), ({ numRows }) => numRows)

export const bindCsv = Effect.fnUntraced(function* (
  session: Session,
  files: Location,
  { columns, declared }: Wanted,
  options: ReadOptions,
): Effect.fn.Return<Binding, FrameError> {
  const { header = true, keepEmptyStrings } = options
  const names = declared.map(({ name }) => name).filter((name) => !files.partitions.includes(name))
  const head = yield* readFirstLines(session, files, options.encoding)
  const { encoding } = head
  const layout = yield* csvLayout(head, names, options)
  const dialect = dialectOf(layout.delimiter, options)

  // Spark matches columns by position. Given the header's own names, it holds each file to them.
  const spelled = layout.cells.map((cell) => cell ?? NO_TEXT)
  const checksHeaders =
    header &&
    new Set(spelled).size === spelled.length &&
    spelled.every((name) => name !== "" && !files.partitions.includes(name))
  if (header && !checksHeaders && (yield* countFiles(session, files)) > 1) {
    const message =
      "The header has blank or repeated names, so Spark cannot check that the files agree on it. " +
      "Read them one by one, and use union."
    return yield* new DecodeError({ message })
  }
  const inSpark = checksHeaders ? spelled : spelled.map((_, at) => `${NO_TEXT}${at}`)
  const isSingle = inSpark.length === 1
  const relation = isSingle
    ? files.read("text", { wholetext: "true" }, textSchema(inSpark))
    : files.read(
        "csv",
        {
          ...dialect,
          encoding,
          multiLine: "true",
          header: String(header),
          enforceSchema: String(!checksHeaders),
        },
        textSchema(inSpark),
      )

  const rules = { ...options, doubtsPoints: layout.delimiter === ";" }
  function valueOf({ name, type, nullable }: NamedField, faults: Faults): string {
    if (files.partitions.includes(name)) return partitionValue(sqlIdentifier(name), type, faults)
    const cell = sqlIdentifier(inSpark[layout.columns[names.indexOf(name)]])
    const isEmptyNull = type.kind === "string" && nullable && !keepEmptyStrings
    return textValue(isEmptyNull ? `nullif(${cell}, '')` : cell, type, rules, faults)
  }
  const skipsEmptyRows = declared.some(({ nullable }) => !nullable)
  const clauses = isSingle ? [] : [rowFilter(inSpark, layout.delimiter, skipsEmptyRows)]
  return {
    relation: withFileName(relation),
    steps(query, input) {
      const carried = [...files.partitions, FILE_COLUMN]
      const whole = { column: inSpark[0], carried, dialect, encoding, hasHeader: header }
      const from = isSingle ? { ...splitWhole(query, input, whole), columns: [] } : named(input)
      return checkedStep(query, from, { columns, valueOf, fromFiles: true, clauses })
    },
  }
})
