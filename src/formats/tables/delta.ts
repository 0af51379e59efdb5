import type { Cell } from "../../data/cell.js"
import { cellsOf } from "../../data/vector.js"
import { structType, types, type Fields } from "../../schema/data-type.js"
import { memoryInput } from "../input.js"
import { scanParquet } from "../parquet/parquet-reader.js"
import { readAll } from "../scanners.js"
import { loadText, type Store, type TableFormat } from "./table-format.js"

const LOG = "_delta_log"
const commitName = /^\d{20}\.json$/
const checkpointName = /^\d{20}\.checkpoint(?:\.\d+\.\d+)?\.parquet$/

interface FileAction {
  readonly path: string
  /** Marks some of the file's rows as deleted. */
  readonly deletionVector?: unknown
}

const text = { type: types.string, nullable: true }
const vector = { type: structType([{ name: "storageType", ...text }]), nullable: true }
const action = structType([
  { name: "path", ...text },
  { name: "deletionVector", ...vector },
])
const checkpointFields: Fields = [{ name: "add", type: action, nullable: true }]

async function* addsOfCheckpoint(store: Store, path: string): AsyncGenerator<FileAction> {
  const input = memoryInput(path, await store.bytesOf(path), () => true)
  for await (const batch of readAll(scanParquet, input, checkpointFields)) {
    for (const add of cellsOf(batch.columns[0]) as (readonly [string, Cell] | null)[]) {
      if (add) yield { path: add[0], deletionVector: add[1] }
    }
  }
}

const versionOf = (name: string): string => name.slice(0, 20)

export const delta: TableFormat = {
  name: "a Delta",
  log: LOG,
  isLogFile: (name) => /^\d{20}\./.test(name),
  // Replays the log from its last checkpoint. A file that has been vacuumed does no harm.
  async hasRemovedRows({ root, logNames, files, store }) {
    const names = logNames.toSorted()
    const checkpoints = names.filter((name) => checkpointName.test(name))
    const start = versionOf(checkpoints.at(-1) ?? "")
    const isCurrent = new Map<string, boolean>()
    const add = ({ path, deletionVector }: FileAction): unknown =>
      isCurrent.set(decodeURIComponent(path), !deletionVector)
    for (const name of checkpoints.filter((each) => versionOf(each) === start)) {
      for await (const each of addsOfCheckpoint(store, `${root}/${LOG}/${name}`)) add(each)
    }
    // A checkpoint lists every current file, and forgets in time those that were removed.
    const isUnlistedCurrent = isCurrent.size === 0
    for (const name of names.filter((each) => commitName.test(each) && versionOf(each) > start)) {
      const actions = (await loadText(store, `${root}/${LOG}/${name}`))
        .split("\n")
        .filter((line) => line.trim() !== "")
        .map((line) => JSON.parse(line) as { add?: FileAction; remove?: FileAction })
      for (const { remove } of actions) {
        if (remove) isCurrent.set(decodeURIComponent(remove.path), false)
      }
      for (const each of actions) if (each.add) add(each.add)
    }
    return files.some((file) => !(isCurrent.get(file) ?? isUnlistedCurrent))
  },
}
