import { loadText, type TableFormat } from "./table-format.js"

interface Metadata {
  readonly snapshots?: readonly { readonly summary?: Readonly<Record<string, string>> }[]
}

const isLogFile = (name: string): boolean => name.endsWith(".metadata.json")

/** Of `v12.metadata.json` or `00012-<uuid>.metadata.json`. */
const versionOf = (name: string): number => Number(/\d+/.exec(name)?.[0])

const removals = ["deleted-data-files", "deleted-records", "total-delete-files"]

export const iceberg: TableFormat = {
  name: "an Iceberg",
  log: "metadata",
  isLogFile,
  async hasRemovedRows({ root, logNames, store }) {
    const [last] = logNames.filter(isLogFile).toSorted((a, b) => versionOf(b) - versionOf(a))
    const { snapshots = [] } = JSON.parse(
      await loadText(store, `${root}/metadata/${last}`),
    ) as Metadata
    return snapshots.some(({ summary = {} }) => removals.some((key) => Number(summary[key]) > 0))
  },
}
