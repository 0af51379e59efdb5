import { resolve } from "node:path"
import * as Effect from "effect/Effect"
import { SparkError } from "../../../errors.js"
import { keyValues, type Relation } from "../connect/plan-messages.js"
import type { Session } from "../connect/session.js"
import { projectionOf } from "../relations.js"
import { probe } from "../results.js"
import { FILE_COLUMN } from "../sources/column-faults.js"

export type SparkOptions = Readonly<Record<string, string>>

/** Files on the cluster, as Spark must be told of them to find the ones that we would. */
export interface Location {
  readonly paths: readonly string[]
  /** The columns that `key=value` folders give, all as text. */
  readonly partitions: readonly string[]
  readonly read: (format: string, options?: SparkOptions, schema?: string) => Relation
}

/** A relative path means the same place on both engines, and not one under the driver's folder. */
export const clusterPath = (path: string): string =>
  /^[a-z][\w+.-]+:\//i.test(path) ? path : resolve(path)

export const fileRelation = (
  format: string,
  paths: readonly string[],
  options: SparkOptions,
  schema?: string,
): Relation => ({ read: { dataSource: { format, schema, paths, options: keyValues(options) } } })

/** Spark hides the file's name from a query that reaches the relation by an alias. */
export const withFileName = (input: Relation, ...more: readonly string[]): Relation =>
  projectionOf(input, ["*", `_metadata.file_path AS ${FILE_COLUMN}`, ...more])

/** The folder in which a pattern starts, or else the path. */
export const baseOf = (path: string): string =>
  /^([^*?[{]*)\/[^/]*[*?[{]/.exec(path)?.[1] ?? path.replace(/\/+$/, "")

/** `root` is the folder below which `key=value` folders count, if it is above the paths. */
export const locate = Effect.fnUntraced(function* (
  session: Session,
  given: readonly string[],
  root?: string,
): Effect.fn.Return<Location, SparkError> {
  if (given.some((path) => path.includes("**"))) {
    const message = "Spark reads ** in a path as *. Name the folder, or write a * for each level."
    return yield* new SparkError({ message })
  }
  const paths = given.map(clusterPath)
  const partitionsWith = (options: SparkOptions): Effect.Effect<Location, SparkError> =>
    Effect.map(
      probe(session, fileRelation("json", paths, options, "` ` STRING"), "*", "LIMIT 0"),
      ({ schema }) => {
        const partitions = schema.names.slice(1).map(String)
        // Spark looks either for partitions or into every subfolder.
        const search = partitions.length > 0 ? options : { recursiveFileLookup: "true" }
        return {
          paths,
          partitions,
          read: (format, own, ddl) => fileRelation(format, paths, { ...search, ...own }, ddl),
        }
      },
    )
  // The folders that a pattern matches give columns too, if they are all partitions.
  const basePath = root ?? (paths.length === 1 && /[*?[{]/.test(paths[0]) && baseOf(paths[0]))
  const plainly = partitionsWith({})
  return yield* basePath ? Effect.catch(partitionsWith({ basePath }), () => plainly) : plainly
})
