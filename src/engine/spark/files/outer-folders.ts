import * as Effect from "effect/Effect"
import { matchArrowColumns } from "../../../arrow/from-arrow.js"
import type { SparkError } from "../../../errors.js"
import { keyOf } from "../../../formats/part-files.js"
import type { FilesSource } from "../../../plan/source.js"
import type { Fields } from "../../../schema/data-type.js"
import type { CaseModes } from "../case-modes.js"
import { storedSchema } from "../sources/stored-schema.js"
import { gapsInFirstLines, readFirstLines } from "./first-lines.js"
import type { ReadOptions } from "./honoured-options.js"
import { baseOf, locate, type Location } from "./location.js"

/** The path above each of the `key=value` folders with which this one ends, by key. */
function outerFolders(path: string): Map<string, string> {
  const steps = baseOf(path).split("/")
  // The last step may be the name of a file.
  if (baseOf(path) === path && !keyOf(steps.at(-1)!)) steps.pop()
  const first = steps.findLastIndex((step) => !keyOf(step)) + 1
  return new Map(
    steps.slice(first).map((step, at) => [keyOf(step)!, steps.slice(0, first + at).join("/")]),
  )
}

function gapsOf(
  modes: CaseModes,
  files: Location,
  { format, options }: FilesSource,
  fields: Fields,
): Effect.Effect<readonly string[], SparkError> {
  if (format === "parquet") {
    return Effect.map(storedSchema(modes, files.read("parquet")), ({ schema }) =>
      matchArrowColumns(schema, fields).gaps.map(({ id }) => id),
    )
  }
  const head = readFirstLines(modes.session, files, (options as ReadOptions).encoding)
  return Effect.flatMap(head, (lines) => gapsInFirstLines(lines, format, options, fields))
}

/** As locally, a folder in the path itself gives a column where the files have none of that name. */
export const locateWithOuterFolders = Effect.fnUntraced(function* (
  modes: CaseModes,
  source: FilesSource,
): Effect.fn.Return<Location, SparkError> {
  const files = yield* locate(modes.session, source.paths)
  const fields = source.fields.filter(({ name }) => !files.partitions.includes(name))
  const outer = outerFolders(files.paths[0])
  if (!fields.some(({ name }) => outer.has(name))) return files
  const gaps = yield* gapsOf(modes, files, source, fields)
  const [, root] = [...outer].find(([key]) => gaps.includes(key)) ?? []
  return root === undefined ? files : yield* locate(modes.session, source.paths, root)
})
