import * as Effect from "effect/Effect"
import { DecodeError, type FrameError } from "../../errors.js"
import type { CsvReadOptions } from "../../formats/csv/csv-options.js"
import { readFailure } from "../../formats/failure.js"
import type { Input } from "../../formats/format.js"
import type { Partition } from "../../formats/partition.js"
import { partitionContext, partitionSpan } from "../../formats/partition.js"
import type { Part } from "../../formats/read-files.js"
import { readerOf } from "../../formats/scanners.js"
import type { FileFormat } from "../../plan/source.js"
import { detectFormat } from "./detect.js"
import { Pass, InferredType } from "./inferred-type.js"
import type { Profile, Profiler } from "./profile.js"
import { storedProfiler } from "./stored.js"
import { csvProfiler, jsonProfiler } from "./text.js"

export interface Inspection {
  readonly format: FileFormat | undefined
  readonly options: CsvReadOptions
  readonly warn: (message: string) => void
  /** Wraps each file, such as to show progress through it. */
  readonly watch: (input: Input, index: number, count: number) => Input
}

/** The binary formats are loaded only when needed, since that takes longer than most files do. */
async function profilerFor(format: FileFormat, { options, warn }: Inspection): Promise<Profiler> {
  if (format === "csv") return csvProfiler(options, warn)
  if (format === "json") return jsonProfiler(options, warn)
  if (format === "parquet") {
    const { parquetSchema, scanParquet } = await import("../../formats/parquet/index.js")
    return storedProfiler(parquetSchema, readerOf(scanParquet), warn)
  }
  const { ipcSchema, readIpc } = await import("../../formats/ipc/index.js")
  return storedProfiler(ipcSchema, readIpc, warn)
}

/** Adds the columns of `key=value` folders, which hide any of the same name in the files. */
function withPartitions(
  profile: Profile,
  files: readonly (readonly [Partition, number])[],
): Profile {
  const keys = [...files[0][0].keys()].filter((key) => files.every(([each]) => each.has(key)))
  const added = keys.map((key) => {
    const shape = new InferredType()
    const pass = new Pass(key, partitionContext(), false)
    for (const [partition, rows] of files) {
      shape.observe(partitionSpan(partition.get(key) ?? null), pass, rows)
    }
    pass.finish()
    return shape.profile(
      key,
      files.reduce((sum, [, rows]) => sum + rows, 0),
    )
  })
  const own = profile.columns.filter(({ field }) => !keys.includes(field.name))
  return { ...profile, columns: [...own, ...added] }
}

/** Reads every row of every part, and gives their format with what they hold. */
export const inspect = (
  name: string,
  parts: readonly Part[],
  inspection: Inspection,
): Effect.Effect<readonly [FileFormat, Profile], FrameError> =>
  Effect.gen(function* () {
    let { format } = inspection
    let profiler: Profiler | undefined
    const add = async (input: Input, index: number): Promise<number> => {
      format ??= await detectFormat(input, inspection.options.encoding)
      profiler ??= await profilerFor(format, inspection)
      return profiler.add(inspection.watch(input, index, parts.length))
    }
    const files = yield* Effect.forEach(parts, ({ open, partition }, index) =>
      Effect.flatMap(open, (input) =>
        Effect.tryPromise({
          try: async () => [partition, await add(input, index)] as const,
          catch: (cause) => readFailure(input.name, cause),
        }),
      ).pipe(Effect.scoped),
    )
    const profile = profiler && withPartitions(profiler.result(), files)
    if (format && profile && profile.columns.length > 0) return [format, profile] as const
    const message = `${name} is empty: it has no columns to infer.`
    return yield* Effect.fail(new DecodeError({ file: name, message }))
  })
