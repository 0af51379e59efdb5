import * as Effect from "effect/Effect"
import { IoError, type FrameError } from "../../../errors.js"
import type { FileFormat } from "../../../plan/source.js"
import type { Session } from "../connect/session.js"
import { sqlString } from "../dialect/spark-syntax.js"
import { fileName } from "../raised-errors.js"
import { probe } from "../results.js"
import { FILE_COLUMN } from "../sources/column-faults.js"
import { withFileName, type Location } from "./location.js"

/** Where Spark finds `key=value` folders, it leaves out the files beside them and says nothing. */
export function refusePassedOver(
  session: Session,
  files: Location,
  format: FileFormat,
): Effect.Effect<void, FrameError> {
  // Other keys are escaped in a path.
  const keys = files.partitions.filter((key) => /^[\w.-]+$/.test(key))
  if (keys.length === 0) return Effect.void
  const listing = withFileName(files.read("binaryFile", { recursiveFileLookup: "true" }))
  const isInside = keys.map((key) => `contains(${FILE_COLUMN}, ${sqlString(`/${key}=`)})`)
  // Any text may be rows, but Parquet can be told from a note.
  const mayBeData = format === "parquet" ? "startswith(content, binary('PAR1'))" : "true"
  const outside = `WHERE NOT (${isInside.join(" AND ")}) AND ${mayBeData} LIMIT 1`
  return Effect.flatMap(probe(session, listing, FILE_COLUMN, outside), (table) => {
    if (table.numRows === 0) return Effect.void
    const path = fileName(table.getChildAt(0)!.get(0))
    const message =
      `Cannot read ${path}: Spark leaves out a file that lies beside key=value folders. ` +
      `Move it into one, or name only those, with a pattern that ends in /${keys[0]}=*.`
    return Effect.fail(new IoError({ path, message }))
  })
}
