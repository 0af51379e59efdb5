import type { BadRow } from "../../plan/source.js"
import { flag, oneOf, wholeNumber, type OptionRules } from "../option-rules.js"

/** The character before a number's fraction. The other one of the two groups thousands. */
export type DecimalMark = "." | ","

/** The order of day, month and year in a date such as `01/02/2024`. */
export type DateOrder = "dmy" | "mdy" | "ymd"

/** What `read.csv` and `read.json` both take. */
export interface TextReadOptions {
  /**
   * A label that `TextDecoder` knows, such as `"windows-1251"` or `"shift_jis"`. By default UTF-8
   * and UTF-16 are detected, and Western text that is neither is read as Windows-1252.
   */
  readonly encoding?: string | undefined
  /** More texts that mean null, in every column. */
  readonly nullValues?: readonly string[] | undefined
  /** Says how to read `1,234` and `1.234`. By default each column's own values settle it. */
  readonly decimalMark?: DecimalMark | undefined
  /**
   * Takes only numbers such as `-1234.5` and `1e3`, with a point unless `decimalMark` is a comma.
   * Thousands marks, `(5)`, `5-`, `NaN` and `Infinity` are then bad values.
   */
  readonly plainNumbers?: boolean | undefined
  /** Says how to read `01/02/2024`. By default each column's own values settle it. */
  readonly dateOrder?: DateOrder | undefined
  /**
   * The first of the hundred years in which two-digit years lie: with 1930, `55` is 1955. By
   * default 69 to 99 are 19xx, 00 to 29 are 20xx, and those between are an error.
   */
  readonly twoDigitYearsFrom?: number | undefined
  /** Receives each row that does not fit the schema; the read leaves it out and goes on. */
  readonly onBadRow?: ((bad: BadRow) => void) | undefined
}

/** Kept apart from the other options, since it changes the type of the frame. */
export interface LineOption {
  readonly lineColumn?: string | undefined
}

function isEncoding(label: unknown): boolean {
  try {
    return typeof label === "string" && new TextDecoder(label).encoding !== ""
  } catch {
    return false
  }
}

export const textReadRules: OptionRules<TextReadOptions & LineOption> = {
  encoding: { expected: 'an encoding such as "utf-8" or "windows-1251"', accepts: isEncoding },
  nullValues: {
    expected: "an array of strings",
    accepts: (value) => Array.isArray(value) && value.every((each) => typeof each === "string"),
  },
  decimalMark: oneOf(".", ","),
  plainNumbers: flag,
  dateOrder: oneOf("dmy", "mdy", "ymd"),
  twoDigitYearsFrom: wholeNumber(0),
  lineColumn: {
    expected: "the name of a new column",
    accepts: (value) => typeof value === "string" && value !== "",
  },
  onBadRow: { expected: "a function", accepts: (value) => typeof value === "function" },
}
