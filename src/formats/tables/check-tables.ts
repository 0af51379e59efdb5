import { IoError } from "../../errors.js"
import { keyOf, tableFolderOf } from "../part-files.js"
import { delta } from "./delta.js"
import { hudi } from "./hudi.js"
import { iceberg } from "./iceberg.js"
import type { Store } from "./table-format.js"

const WAY_OUT =
  "Read it as a table, with Spark.table or Spark.sql, or pass a list of its current files."

/** Where a table may start that holds this folder. Iceberg keeps its partitions in `data`. */
export function rootsAbove(folder: string): string[] {
  const root = tableFolderOf(folder)
  return root.endsWith("/data") ? [root, root.slice(0, -"/data".length)] : [root]
}

function rootsOf(base: string, files: readonly string[]): Set<string> {
  const roots = new Set(rootsAbove(base))
  for (const folder of new Set(files.map((file) => file.slice(0, file.lastIndexOf("/") + 1)))) {
    let path = base
    for (const step of folder.split("/").slice(0, -1)) {
      path += `/${step}`
      if (!keyOf(step)) roots.add(path)
    }
  }
  return roots
}

/**
 * A table's folder also holds the files that its log has removed. This fails if any is among
 * `files`, which are paths from `base`, and otherwise warns. It returns the files that are part of a log.
 */
export async function checkTables(
  base: string,
  files: readonly string[],
  store: Store,
  warn: (message: string) => void,
): Promise<ReadonlySet<string>> {
  const ofLogs = new Set<string>()
  const paths = files.map((file) => `${base}/${file}`)
  for (const root of files.length > 0 ? rootsOf(base, files) : []) {
    for (const { name, log, isLogFile, hasRemovedRows } of [delta, iceberg, hudi]) {
      const logNames = await store.namesIn(`${root}/${log}`)
      if (!logNames.some(isLogFile)) continue
      const inside = paths.flatMap((path, at) => {
        if (!path.startsWith(`${root}/${log}/`)) {
          return path.startsWith(`${root}/`) ? path.slice(root.length + 1) : []
        }
        ofLogs.add(files[at])
        return []
      })
      const isStale = await hasRemovedRows({ root, logNames, files: inside, store }).catch(
        () => undefined,
      )
      if (isStale) {
        const message = `Cannot read ${root}: it is ${name} table, whose files hold rows that its log has removed. ${WAY_OUT}`
        throw new IoError({ path: root, message })
      }
      const risk =
        isStale === false
          ? "Its log shows no removed rows in them, but once it does the read will fail."
          : "Its log cannot be read, so removed rows may be among them."
      warn(`${root} is ${name} table, and was read as plain files. ${risk} ${WAY_OUT}`)
    }
  }
  return ofLogs
}
