import { Buffer } from "#platform"
import { BACKSLASH, QUOTE } from "../text/ascii.js"
import { ABSENT, type Records, type Span } from "../text/records.js"
import type { CsvReadOptions } from "./csv-options.js"

// The text formats of PostgreSQL's COPY and of MySQL's INTO OUTFILE, which escape with backslashes.

export type DatabaseFormat = "postgres" | "mysql"

export const databaseOf = ({ textFormat }: CsvReadOptions): DatabaseFormat | undefined =>
  textFormat === "csv" ? undefined : textFormat

const sharedEscapes = { b: "\b", n: "\n", r: "\r", t: "\t" }
const letterEscapes: Readonly<Record<DatabaseFormat, Readonly<Record<string, string>>>> = {
  postgres: { ...sharedEscapes, f: "\f", v: "\v" },
  mysql: { ...sharedEscapes, 0: "\0", Z: "\x1a" },
}

/** Only PostgreSQL spells a byte in octal or hexadecimal. */
const escapes = {
  postgres: /\\(?:([^0-7x]|x(?![\da-fA-F]))|([0-7]{1,3})|x([\da-fA-F]{1,2}))/g,
  mysql: /\\([^])/g,
}
const mysqlInQuotes = /\\([^])|""/g

export function unescaped({ bytes, start, end }: Span, format: DatabaseFormat): string {
  const isQuoted = format === "mysql" && bytes[start - 1] === QUOTE
  const undo = (_: string, letter?: string, octal?: string, hex?: string): string => {
    if (letter !== undefined) return letterEscapes[format][letter] ?? letter
    return isQuoted ? '"' : String.fromCharCode(parseInt(octal ?? hex!, octal ? 8 : 16) & 0xff)
  }
  // One character to a byte, since several escapes may spell one character.
  const text = bytes.toString("latin1", start, end)
  return Buffer.from(
    text.replace(isQuoted ? mysqlInQuotes : escapes[format], undo),
    "latin1",
  ).toString()
}

/** The first record that has a backslash in one of these slots. */
export function firstWithBackslash(records: Records, slots: readonly number[]): number | undefined {
  const { bytes, starts, ends, kinds, capacity } = records
  for (let record = 0; record < records.length; record++) {
    for (const slot of slots) {
      const index = slot * capacity + record
      if (kinds[index] === ABSENT) continue
      for (let at = starts[index]; at < ends[index]; at++)
        if (bytes[at] === BACKSLASH) return record
    }
  }
  return undefined
}

/** A Windows path, a `\N` that starts a word, and a doubled quote are all signs of plain CSV. */
const signOfCsv = /\b[A-Za-z]:\\(?!\\)|(?<!\\)\\N\w|[\w{]""|""\w/

/**
 * The format that some rows look to be in: one in which each of their backslashes is an escape,
 * and would change a value. `escape` is the one with which they are being read.
 */
export function formatShownBy(
  bytes: Buffer,
  { delimiter, escape }: { readonly delimiter: string; readonly escape: string },
  { textFormat, nullValues }: CsvReadOptions,
): DatabaseFormat | undefined {
  if (textFormat !== undefined || !bytes.includes(BACKSLASH)) return undefined
  const text = bytes.toString("latin1")
  const letters = new Set(Array.from(text.matchAll(/\\([^])/g), ([, letter]) => letter))
  if (escape === "\\") for (const letter of '"\\') letters.delete(letter)
  if (nullValues?.includes("\\N")) letters.delete("N")
  const has = (some: string): boolean => [...some].some((letter) => letters.has(letter))
  const common = `\\Nnrt\n\r\t${delimiter}`
  const areEscapes = [...letters].every((letter) => `${common}"'bfv0Z`.includes(letter))
  if (!areEscapes || !has(common) || signOfCsv.test(text)) return undefined
  const hasQuotes = delimiter !== "\t" && (text.includes(`${delimiter}"`) || /^"/m.test(text))
  return hasQuotes || has("\n\r\t0Z") ? "mysql" : "postgres"
}

const databases = { postgres: "PostgreSQL", mysql: "MySQL" }

/** The caller finishes the last sentence. */
export const formatAdvice = (format: DatabaseFormat): string =>
  `Backslashes here look like the escapes of ${databases[format]}'s text format. ` +
  `Pass textFormat: "${format}" to undo them`
