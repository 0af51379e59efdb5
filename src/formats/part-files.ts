import { IoError } from "../errors.js"
import type { FileFormat } from "../plan/source.js"
import { escapeName } from "./partition-by.js"

// What a folder may hold, if a write is to replace it or add to it. Our writer and Spark's both
// follow these rules. A name that ends in `*` stands for all that start so.

export const PART_NAMES = [..."0123456789", "m-", "r-"].map((start) => `part-${start}*`)

/** The markers, summaries and checksums that Spark puts beside part files. */
export const MARKER_NAMES = [
  ...["_SUCCESS", "_metadata", "_common_metadata"].flatMap((name) => [name, `.${name}.crc`]),
  "_started_*",
  "_committed_*",
  ".part-*",
]

/** Where a write keeps unfinished files. A killed one leaves them behind. */
export const STAGING_NAMES = ["_temporary", ".spark-staging-*", ".hive-staging*", ".nullframe-*"]

/** The logs that list a table's files. Its partitions look like any other folder of part files. */
export const LOG_NAMES = ["_delta_log", "_spark_metadata", ".hoodie"]

export const isAmong = (names: readonly string[], name: string): boolean =>
  names.some((each) => (each.endsWith("*") ? name.startsWith(each.slice(0, -1)) : name === each))

/** The key of a `key=value` folder, still escaped. */
export const keyOf = (name: string): string | undefined => /^([^.=][^=]*)=/.exec(name)?.[1]

/** The folder that the path is a partition of, or else the path. */
export const tableFolderOf = (path: string): string => path.replace(/(?:\/+[^/=]+=[^/]*)*\/*$/, "")

export interface FolderWrite {
  readonly path: string
  readonly format: FileFormat
  readonly mode: "error" | "append" | "overwrite"
  readonly partitionBy: readonly string[]
}

/** The folder as a writer's checked options describe it. */
export const folderWrite = (
  path: string,
  format: FileFormat,
  { append, overwrite, partitionBy }: Readonly<Record<string, unknown>>,
): FolderWrite => ({
  path,
  format,
  mode: append ? "append" : overwrite ? "overwrite" : "error",
  partitionBy: Array.isArray(partitionBy) ? partitionBy : [],
})

const refusal = ({ path, mode }: Pick<FolderWrite, "path" | "mode">, reason: string): IoError =>
  new IoError({
    path,
    message: `Cannot ${mode === "append" ? "append to" : "overwrite"} ${path}: ${reason}`,
  })

/** For a folder that holds `found`, which no write of part files would have put there. */
export function strangerError(write: Pick<FolderWrite, "path" | "mode">, found: string): IoError {
  const isLog = LOG_NAMES.some((name) => found.endsWith(name))
  return refusal(
    write,
    isLog
      ? `it belongs to a table whose log is ${found}. Use Spark.writeTable, or choose another path.`
      : `it is a folder that holds more than Spark's part files, such as ${found}. Choose another path.`,
  )
}

/** Whether a part file, given as its steps from the folder, lies where this write puts its own. */
export const isPartitionedAlike = (write: FolderWrite, steps: readonly string[]): boolean =>
  steps.slice(0, -1).map(keyOf).join("/") === write.partitionBy.map(escapeName).join("/")

/** Why the write cannot add to a folder that holds this part file. No steps lead to a lone file. */
export function appendError(write: FolderWrite, steps: readonly string[]): IoError | undefined {
  const name = steps.at(-1)
  if (name === undefined) return refusal(write, "it is a file, and only a folder can be added to.")
  if (!name.split(".").includes(write.format)) {
    return refusal(write, `it holds files of another format than ${write.format}, such as ${name}.`)
  }
  if (isPartitionedAlike(write, steps)) return undefined
  const keys = JSON.stringify(steps.slice(0, -1).map(keyOf))
  return refusal(
    write,
    `it has partitionBy ${keys}, and this write has ${JSON.stringify(write.partitionBy)}.`,
  )
}
