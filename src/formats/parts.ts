import * as Effect from "effect/Effect"
import { listFiles, localStore, openFile } from "#files"
import { isAmongGaps, type Gap } from "../data/stored/match-columns.js"
import type { FrameError } from "../errors.js"
import type { Fields } from "../schema/data-type.js"
import { readFailure } from "./failure.js"
import type { Format } from "./format.js"
import type { OpenInput } from "./input.js"
import type { Origin } from "./origin.js"
import type { Partition } from "./partition.js"
import { warner } from "./warn.js"

/** One file of a source, not yet open. */
export interface Part {
  readonly name: string
  readonly size: number
  readonly open: OpenInput
  readonly partition: Partition
}

/** The files that one path names, and the `key=value` folders with which the path itself ends. */
export interface PartGroup {
  readonly parts: readonly Part[]
  readonly outer: Partition
}

export const partsAt = (
  path: string,
  checkTables?: Format["checkTables"],
  warn: (message: string) => void = () => {},
): Effect.Effect<PartGroup, FrameError> =>
  Effect.tryPromise({
    async try() {
      const { files, base, outer } = await listFiles(path)
      const inside = files.flatMap(({ relativePath }) => relativePath || [])
      const logs = await checkTables?.(base, inside, localStore, warn)
      const parts = files
        .filter(({ relativePath }) => !logs?.has(relativePath))
        .map(({ path: name, size, partition }) => ({ name, size, partition, open: openFile(name) }))
      return { parts, outer }
    },
    catch: (cause) => readFailure(path, cause),
  })

const gapsOf = (
  { name, open, partition }: Part,
  { gapsIn }: Pick<Format, "gapsIn">,
  fields: Fields,
): Effect.Effect<readonly string[], FrameError> =>
  Effect.flatMap(open, (input) =>
    Effect.tryPromise({
      try: () =>
        gapsIn(
          input,
          fields.filter((field) => !partition.has(field.name)),
        ),
      catch: (cause) => readFailure(name, cause),
    }),
  ).pipe(Effect.scoped)

/** Adds the outer folders' columns that `keys` names to each part's partition. */
export function withOuterColumns({ parts, outer }: PartGroup, keys: readonly string[]): Part[] {
  const added = [...outer].filter(([key]) => keys.includes(key))
  return parts.map((part) => ({ ...part, partition: new Map([...added, ...part.partition]) }))
}

/** A folder in the path itself gives a column only where the files have none of that name. */
export function partsOf(
  origin: Origin,
  format: Omit<Format, "scan">,
  fields: Fields,
): Effect.Effect<readonly Part[], FrameError> {
  if (!("paths" in origin)) return Effect.succeed([{ ...origin, partition: new Map() }])
  const ofPath = Effect.fnUntraced(function* (path: string) {
    const group = yield* partsAt(path, format.checkTables, yield* warner)
    const [first] = group.parts
    // A pipe has no size, and can be read only once.
    if (!first?.size || !fields.some(({ name }) => group.outer.has(name))) return group.parts
    return withOuterColumns(group, yield* gapsOf(first, format, fields))
  })
  return Effect.map(Effect.forEach(origin.paths, ofPath), (groups) => groups.flat())
}

const DECLARE_NULLABLE = "Other files have it. To read it as null in this one, declare it nullable."

/** Lets a file lack what is nullable, so long as another file has it. Otherwise it is a misspelling. */
export function gapCheck(
  parts: readonly Part[],
  format: Format,
  fields: Fields,
): (gaps: readonly Gap[]) => Promise<void> {
  const unopened = parts.length > 1 ? parts.filter(({ size }) => size > 0) : []
  const ofOpened: (readonly string[])[] = []
  async function isInSomeFile(gap: Gap): Promise<boolean> {
    while (ofOpened.every((ids) => isAmongGaps(gap, ids))) {
      // The last files are mostly the newest, and so have the most columns.
      const part = unopened.pop()
      if (!part) return false
      // A filter may rule a damaged file out, so only its own read reports it.
      const ids = await Effect.runPromise(gapsOf(part, format, fields)).catch(() => undefined)
      if (ids) ofOpened.push([...ids, ...part.partition.keys()])
    }
    return true
  }
  return async (gaps) => {
    for (const gap of gaps) {
      if (!(await isInSomeFile(gap))) throw gap.error()
      if (!gap.nullable) throw gap.error(DECLARE_NULLABLE)
    }
  }
}
