import * as Effect from "effect/Effect"
import { SparkError, type FrameError } from "../../../errors.js"
import type { FilesSource } from "../../../plan/source.js"
import type { CaseModes } from "../case-modes.js"
import type { Binding, Wanted } from "../sources/binding.js"
import { bindCsv } from "./bind-csv.js"
import { refuseOthers, type Honoured } from "./honoured-options.js"
import { bindJson } from "./bind-json.js"
import type { Location } from "./location.js"
import { locateWithOuterFolders } from "./outer-folders.js"
import { bindParquet } from "./bind-parquet.js"
import { refusePassedOver } from "./passed-over-files.js"
import { checkTableLogs } from "./table-logs.js"

const WAY_OUT = "pass the file's bytes, which are read here and uploaded"

const ofText = { encoding: true, nullValues: true, dateOrder: true, plainNumbers: [false] } as const
const honoured: Readonly<Record<"csv" | "json" | "parquet", Honoured>> = {
  csv: {
    ...ofText,
    decimalMark: true,
    delimiter: true,
    header: true,
    comment: true,
    textFormat: ["csv"],
    quotes: true,
    escape: true,
    trim: true,
    keepEmptyStrings: true,
    skipLines: [0],
    padShortRows: [false],
    allowMissingColumns: [false],
  },
  // Spark does not say whether a number was quoted, and only a quoted one may have a comma.
  json: { ...ofText, decimalMark: ["."] },
  parquet: {},
}

const onlyParquet = (files: Location): Location => ({
  ...files,
  read: (format, own, ddl) => files.read(format, { ...own, pathGlobFilter: "*.parquet" }, ddl),
})

export const bindFiles = Effect.fnUntraced(function* (
  modes: CaseModes,
  source: FilesSource,
  wanted: Wanted,
): Effect.fn.Return<Binding, FrameError> {
  const { format, options } = source
  if (format === "arrow") {
    const message = `Spark has no reader for Arrow IPC files. Use Parquet, or ${WAY_OUT}.`
    return yield* new SparkError({ message })
  }
  yield* refuseOthers(`read.${format}`, options, honoured[format], WAY_OUT)
  const { session } = modes
  const files = yield* locateWithOuterFolders(modes, source)
  const holdsLog = format === "parquet" && (yield* checkTableLogs(session, files))
  yield* refusePassedOver(session, files, format)
  if (format === "csv") return yield* bindCsv(session, files, wanted, options)
  if (format === "json") return yield* bindJson(session, files, wanted, options)
  return yield* bindParquet(modes, holdsLog ? onlyParquet(files) : files, wanted)
})
