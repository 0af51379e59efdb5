import * as Effect from "effect/Effect"
import { DecodeError, type FrameError } from "../../errors.js"
import type { CsvReadOptions } from "../../formats/csv/csv-options.js"
import { readFailure } from "../../formats/failure.js"
import type { Format, Input } from "../../formats/format.js"
import { partitionContext, partitionSpan } from "../../formats/partition.js"
import { withOuterColumns, type Part, type PartGroup } from "../../formats/parts.js"
import type { FileFormat } from "../../plan/source.js"
import { matchNames } from "../../schema/match-names.js"
import { csvProfiler } from "./csv-profiler.js"
import { detectFormat } from "./detect-format.js"
import { Pass, InferredType } from "./inferred-type.js"
import type { Profile, Profiler } from "./profile.js"
import { storedProfiler } from "./stored-profiler.js"
import { jsonProfiler } from "./json-profiler.js"

interface Inspection {
  readonly format: FileFormat | undefined
  readonly options: CsvReadOptions
  readonly warn: (message: string) => void
  /** Wraps each file, such as to show progress through it. */
  readonly watch: (input: Input) => Input
}

/** The binary formats are loaded only when needed, since that takes longer than most files do. */
async function profilerFor(format: FileFormat, { options, warn }: Inspection): Promise<Profiler> {
  if (format === "csv") return csvProfiler(options, warn)
  if (format === "json") return jsonProfiler(options, warn)
  if (format === "parquet") {
    const { parquetFormat, parquetSchema } = await import("../../formats/parquet/index.js")
    return storedProfiler(parquetSchema, parquetFormat, warn)
  }
  const { ipcFormat, ipcSchema } = await import("../../formats/ipc/index.js")
  return storedProfiler(ipcSchema, ipcFormat, warn)
}

/** Adds the columns of `key=value` folders, which hide any of the same name in the files. */
function withPartitions(
  profile: Profile,
  parts: readonly Part[],
  rows: readonly number[],
): Profile {
  const keys = [...parts[0].partition.keys()].filter((key) =>
    parts.every(({ partition }) => partition.has(key)),
  )
  const added = keys.map((key) => {
    const inferred = new InferredType()
    const pass = new Pass(key, partitionContext(), false)
    parts.forEach(({ partition }, at) =>
      inferred.observe(partitionSpan(partition.get(key) ?? null), pass, rows[at]),
    )
    pass.finish()
    return inferred.profile(
      key,
      rows.reduce((sum, count) => sum + count),
    )
  })
  const own = profile.columns.filter(({ field }) => !keys.includes(field.name))
  return { ...profile, columns: [...own, ...added] }
}

interface Inspected {
  readonly formatName: FileFormat
  readonly profile: Profile
  /** With `parts`, it reads the rows as the profile describes them. */
  readonly format: Format
  readonly parts: readonly Part[]
}

/** Reads every row of every part. */
export const inspect = (
  name: string,
  group: PartGroup,
  inspection: Inspection,
): Effect.Effect<Inspected, FrameError> =>
  Effect.gen(function* () {
    let { format: formatName } = inspection
    let profiler: Profiler | undefined
    const add = async (input: Input): Promise<number> => {
      formatName ??= await detectFormat(input, inspection.options.encoding)
      profiler ??= await profilerFor(formatName, inspection)
      return profiler.add(inspection.watch(input))
    }
    const rows = yield* Effect.forEach(group.parts, ({ open }) =>
      Effect.flatMap(open, (input) =>
        Effect.tryPromise({
          try: () => add(input),
          catch: (cause) => readFailure(input.name, cause),
        }),
      ).pipe(Effect.scoped),
    )
    const own = profiler?.result() ?? { rows: 0, columns: [] }
    const outer = [...group.outer.keys()]
    const matches = matchNames(
      own.columns.map(({ field }) => field.name),
      outer,
    )
    const parts = withOuterColumns(
      group,
      outer.filter((_, at) => matches[at].length === 0),
    )
    const profile = profiler ? withPartitions(own, parts, rows) : own
    if (formatName && profiler && profile.columns.length > 0) {
      const format = profiler.format({ ...inspection.options, ...profile.foundOptions })
      return { formatName, profile, format, parts }
    }
    const message = profile.notes?.length
      ? [`${name} has no columns to infer.`, ...profile.notes].join(" ")
      : `${name} is empty: it has no columns to infer.`
    return yield* Effect.fail(new DecodeError({ file: name, message }))
  })
