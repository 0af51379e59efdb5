import type { Batch } from "../../../../data/batch.js"
import type { Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { Fields } from "../../../../schema/data-type.js"
import { columnIndex } from "../../kernels/columns.js"
import type { KeyTable } from "../../kernels/hash/key-table.js"
import type { Workspace } from "./workspace.js"

let zeros = new Int32Array(0)

/** Numbers the groups under some keys from 0, in order of first appearance. */
export class Groups {
  readonly #columns: readonly number[]
  /** With no keys there is no table, and one group as soon as there is a row. */
  readonly #table: KeyTable | undefined
  count = 0

  constructor(keys: readonly string[], input: Fields, workspace: Workspace) {
    this.#columns = keys.map((key) => columnIndex(input, key))
    const types = this.#columns.map((column) => input[column].type)
    this.#table = keys.length > 0 ? workspace.keyTable(types) : undefined
  }

  /** The group of each row, good until the next call. The batch has at least one row. */
  *assign({ columns, length }: Batch): Work<Int32Array> {
    if (!this.#table) {
      this.count = 1
      if (zeros.length < length) zeros = new Int32Array(length)
      return zeros.subarray(0, length)
    }
    const keys = this.#columns.map((column) => columns[column])
    const groups = yield* this.#table.insert(keys, length)
    this.count = this.#table.size
    return groups
  }

  /** How many groups to yield at once. */
  get perBatch(): number | undefined {
    return this.#table?.keysPerBatch()
  }

  /** The keys of the groups from `start` up to `end`. */
  keys(start: number, end: number): readonly Vector[] {
    return this.#table?.keys(start, end) ?? []
  }
}
