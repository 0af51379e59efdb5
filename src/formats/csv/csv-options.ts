import { refuse } from "../../errors.js"
import { isNested, typeName, type Fields } from "../../schema/data-type.js"
import {
  flag,
  oneOf,
  wholeNumber,
  type OptionRule,
  type OptionRules,
  type WriteOptions,
} from "../option-rules.js"
import { textReadRules, type LineOption, type TextReadOptions } from "../text/text-options.js"

/** The options of `read.csv`. Most files need none: what is not given is found from the file. */
export interface CsvReadOptions extends TextReadOptions {
  /** One ASCII character. By default a comma, a semicolon, a tab or a bar, as the header shows. */
  readonly delimiter?: string | undefined
  /** With `false` there is no line of names, and columns are taken in the schema's order. */
  readonly header?: boolean | undefined
  /** How many lines stand above the table. By default, those before the one with the names. */
  readonly skipLines?: number | undefined
  /** Skips the lines that start with this, such as `"#"`, wherever they stand. */
  readonly comment?: string | undefined
  /**
   * Reads the text format of PostgreSQL's `COPY` or MySQL's `INTO OUTFILE`: backslash escapes are
   * undone, `\N` is null, and an empty field is the empty string. `"csv"`, like the default, keeps
   * backslashes as they are, but never warns that they look like escapes.
   */
  readonly textFormat?: "csv" | "postgres" | "mysql" | undefined
  /** With `false` a quote is a character like any other, as in many TSV files. */
  readonly quotes?: boolean | undefined
  /** What marks a quote inside quotes: another quote, or a backslash as Spark writes. */
  readonly escape?: '"' | "\\" | undefined
  /** Strips spaces around unquoted text. By default, only if all the names are padded alike. */
  readonly trim?: boolean | undefined
  /** Reads the fields that a short row lacks as null. By default such a row is a bad one. */
  readonly padShortRows?: boolean | undefined
  /** Reads a nullable column that the header lacks as null. By default that fails the read. */
  readonly allowMissingColumns?: boolean | undefined
  /** Reads a quoted `""` as the empty string in nullable string columns too, and not as null. */
  readonly keepEmptyStrings?: boolean | undefined
  /** The `nullValue` with which the file was written. That text is null, and `""` is not. */
  readonly nullValue?: string | undefined
}

/** The options of `write.csv`. */
export interface CsvWriteOptions extends WriteOptions {
  /** One ASCII character. By default a tab if the path ends in `.tsv`, and otherwise a comma. */
  readonly delimiter?: string | undefined
  /** With `false`, leaves out the line of names. */
  readonly header?: boolean | undefined
  /** The text for null. By default an empty field, while an empty string is `""`. */
  readonly nullValue?: string | undefined
  /**
   * `true` adds a byte-order mark, and puts `'` before text that a spreadsheet would run as a
   * formula. `false` writes values exactly. So does the default, which warns of the first such text.
   */
  readonly spreadsheet?: boolean | undefined
}

/** The delimiters that are detected. Of two that fit equally the first wins, being rarer inside values. */
export const DELIMITERS = ["\t", ";", "|", ","]

export const isDelimiter = (value: unknown): value is string =>
  typeof value === "string" && /^[^"\\\r\n\u0080-\uffff]$/.test(value)

const delimiter: OptionRule = {
  expected: "one ASCII character other than a quote, a backslash or a line break",
  accepts: isDelimiter,
}

const nullValue: OptionRule = {
  expected: "a string without quotes or line breaks",
  accepts: (value) => typeof value === "string" && !/["\r\n]/.test(value),
}

export const csvReadRules: OptionRules<CsvReadOptions & LineOption> = {
  delimiter,
  header: flag,
  skipLines: wholeNumber(0),
  comment: {
    expected: 'what a comment line starts with, such as "#"',
    accepts: (value) => typeof value === "string" && /^[^"\s][^\r\n]*$/.test(value),
  },
  textFormat: oneOf("csv", "postgres", "mysql"),
  quotes: flag,
  escape: oneOf('"', "\\"),
  trim: flag,
  padShortRows: flag,
  allowMissingColumns: flag,
  keepEmptyStrings: flag,
  nullValue,
  ...textReadRules,
}

/** Puts the writer's option `nullValue` in the terms of the reader's own. */
export function withoutNullValue(options: CsvReadOptions): CsvReadOptions {
  const { nullValue: text, ...rest } = options
  if (!text) return rest
  return { keepEmptyStrings: true, ...rest, nullValues: [...(rest.nullValues ?? []), text] }
}

export const csvWriteRules: OptionRules<CsvWriteOptions> = {
  overwrite: flag,
  delimiter,
  header: flag,
  nullValue,
  spreadsheet: flag,
}

export function checkCsvCanHold(fields: Fields): void {
  for (const { name, type } of fields) {
    if (type.kind !== "binary" && !isNested(type)) continue
    refuse(
      `CSV cannot hold column ${JSON.stringify(name)} of type ${typeName(type)}. ` +
        "Use JSON, Parquet or Arrow, or make the column a string.",
    )
  }
}
