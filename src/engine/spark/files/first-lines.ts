import * as Effect from "effect/Effect"
import type { SparkError } from "../../../errors.js"
import { csvFormat } from "../../../formats/csv/csv-reader.js"
import type { CsvReadOptions } from "../../../formats/csv/csv-options.js"
import type { Input } from "../../../formats/format.js"
import { memoryInput } from "../../../formats/input.js"
import { jsonFormat } from "../../../formats/json/json-reader.js"
import { readAll } from "../../../formats/scanners.js"
import { warner } from "../../../formats/warn.js"
import type { FileFormat } from "../../../plan/source.js"
import type { Fields } from "../../../schema/data-type.js"
import type { Session } from "../connect/session.js"
import { fileName } from "../raised-errors.js"
import { probe } from "../results.js"
import { FILE_COLUMN } from "../sources/column-faults.js"
import { withFileName, type Location } from "./location.js"

/** The start of one of the files, which says how they are laid out. */
export interface FirstLines {
  readonly file: string
  readonly text: string
  /** The name that Java knows the encoding by. */
  readonly encoding: string
}

const OFFSET = "nullframe_offset"
const LINES = 32
const LINE_BYTES = 2 ** 18

const UTF_16: Readonly<Record<string, string>> = { fffe: "utf-16le", feff: "utf-16be" }

const javaNames: Readonly<Record<string, string>> = { macintosh: "x-MacRoman" }

export function readFirstLines(
  session: Session,
  files: Location,
  label = "utf-8",
): Effect.Effect<FirstLines, SparkError> {
  const lines = withFileName(
    files.read("text", { lineSep: "\n" }, "` ` STRING"),
    `_metadata.file_block_start AS ${OFFSET}`,
  )
  // On Spark 4.0 and 4.1 a limit takes the rows of whichever task it likes, so there is only one.
  const start = `/*+ COALESCE(1) */ substr(binary(\` \`), 1, ${LINE_BYTES}), ${FILE_COLUMN}`
  // A large file is read in several pieces.
  const first = `WHERE ${OFFSET} = 0 LIMIT ${LINES}`
  return Effect.map(probe(session, lines, start, first), (table) => {
    const uris: string[] = [...table.getChildAt(1)!]
    const parts: Uint8Array[] = [...table.getChildAt(0)!].filter((_, at) => uris[at] === uris[0])
    const bytes = Buffer.concat(parts.flatMap((line) => [line, Buffer.from("\n")]))
    const marked = UTF_16[bytes.toString("hex", 0, 2)]
    const decoder = new TextDecoder(marked ?? label)
    const file = fileName(uris[0] ?? "")
    const encoding = marked ? "utf-16" : (javaNames[decoder.encoding] ?? decoder.encoding)
    return { file, text: decoder.decode(bytes), encoding }
  })
}

const inputOf = ({ file, text }: FirstLines): Input =>
  memoryInput(file, Buffer.from(text), () => true)

/** What the local reader finds lacking. The read itself reports any fault. */
export function gapsInFirstLines(
  head: FirstLines,
  format: FileFormat,
  options: CsvReadOptions,
  fields: Fields,
): Effect.Effect<readonly string[]> {
  const { gapsIn } = (format === "csv" ? csvFormat : jsonFormat)({ ...options, encoding: "utf-8" })
  return Effect.promise(() => gapsIn(inputOf(head), fields).catch(() => []))
}

/** A cluster cannot warn, so the local reader does for the first lines. It reports no fault. */
export const warnOfFirstLines = Effect.fnUntraced(function* (
  head: FirstLines,
  options: CsvReadOptions,
  fields: Fields,
): Effect.fn.Return<void> {
  const warn = yield* warner
  const { scan } = csvFormat({ ...options, encoding: "utf-8", onBadRow() {} })
  const read = async (): Promise<void> => {
    for await (const _ of readAll(scan, inputOf(head), fields, warn));
  }
  yield* Effect.ignore(Effect.tryPromise(read))
})
