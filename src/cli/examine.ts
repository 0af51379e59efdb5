import { stat } from "node:fs/promises"
import * as Effect from "effect/Effect"
import type { FrameError } from "../errors.js"
import { csvReadRules } from "../formats/csv/csv-options.js"
import { textReadRules } from "../formats/text/text-options.js"
import type { BadRow, FileFormat } from "../plan/source.js"
import { checkFlagsApply, UsageError, type FileJob } from "./arguments.js"
import { inspect } from "./infer/inspect-files.js"
import { inputsAt } from "./inputs.js"
import { counted } from "./profile/figures.js"
import { summarizeFiles } from "./profile/file-summary.js"
import type { Findings } from "./profile/summary.js"
import type { Progress } from "./progress.js"

const optionsOf = { csv: csvReadRules, json: textReadRules, parquet: {}, arrow: {} }

/** More would bury the result. */
const MAX_BAD_ROWS_SHOWN = 10

async function checkIsNotInput(page: string, inputs: readonly { name: string }[]): Promise<void> {
  const identityOf = (path: string): Promise<string | undefined> =>
    stat(path, { bigint: true }).then(
      ({ dev, ino }) => `${dev} ${ino}`,
      () => undefined,
    )
  const own = await identityOf(page)
  for (const { name } of own ? inputs : []) {
    if ((await identityOf(name)) === own) throw new UsageError(`--html would replace ${name}.`)
  }
}

/** Reads the files once for their schema and, for `profile`, once more for their values. */
export function examineFiles(
  { command, path, format, options: given, html }: FileJob,
  progress: Progress,
  warn: (message: string) => void,
): Effect.Effect<Findings & { readonly formatName: FileFormat }, FrameError> {
  // The second reading meets the same rows.
  let badRows = 0
  let isFirstReading = true
  const onBadRow = ({ error }: BadRow): void => {
    if (isFirstReading && ++badRows <= MAX_BAD_ROWS_SHOWN) warn(error.message)
  }
  const options = given.onBadRow ? { ...given, onBadRow } : given
  const watch = progress.watch.bind(progress)
  return Effect.gen(function* () {
    const group = yield* inputsAt(path, warn)
    if (html) yield* Effect.promise(() => checkIsNotInput(html, group.parts))
    const bytes = group.parts.reduce((sum, { size }) => sum + size, 0)
    progress.expect(command === "infer" ? bytes : 2 * bytes)
    const found = yield* inspect(path, group, { format, options, warn, watch })
    checkFlagsApply(found.formatName, given, optionsOf[found.formatName])
    if (command === "infer") return found
    isFirstReading = false
    const parts = found.parts.map((part) => ({ ...part, open: Effect.map(part.open, watch) }))
    const summary = yield* summarizeFiles(
      path,
      parts,
      found.format,
      found.profile,
      html !== undefined,
    )
    return { ...found, summary }
  }).pipe(
    Effect.scoped,
    Effect.ensuring(
      Effect.sync(() => badRows > 0 && warn(`Skipped ${counted(badRows, "bad row")}.`)),
    ),
  )
}
