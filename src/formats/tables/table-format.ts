/** Files on this machine or on a cluster. Paths have forward slashes. */
export interface Store {
  /** The names of the files in a folder, or none if it is not there. */
  readonly namesIn: (folder: string) => Promise<readonly string[]>
  readonly bytesOf: (path: string) => Promise<Uint8Array>
}

/** A format that keeps its rows in Parquet files, and says in a log which of them count. */
export interface TableFormat {
  readonly name: string
  /** The folder of its log, inside the table's own. */
  readonly log: string
  /** Whether a file in that folder shows that it is such a log. */
  readonly isLogFile: (name: string) => boolean
  /** Whether plain reading would give rows that the table does not have. */
  readonly hasRemovedRows: (table: TableFolder) => Promise<boolean>
}

interface TableFolder {
  readonly root: string
  /** The names in its log's folder. */
  readonly logNames: readonly string[]
  /** The files that are to be read, as paths from the root. */
  readonly files: readonly string[]
  readonly store: Store
}

export const loadText = async (store: Store, path: string): Promise<string> =>
  new TextDecoder().decode(await store.bytesOf(path))
