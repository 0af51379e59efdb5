import type { Batch } from "../../../../data/batch.js"
import { flatVector, type Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { Window } from "../../../../plan/plan.js"
import { types } from "../../../../schema/data-type.js"
import { columnIndex } from "../../kernels/columns.js"
import type { Workspace } from "../aggregate/workspace.js"
import { gather } from "./whole-columns.js"
import { findPeers, runsOfIds, type Runs } from "./runs.js"

/** All of a window's rows, in the order of the input. */
export interface Partitioned {
  readonly rows: Batch
  /** The partition of each row, numbered from 0. */
  readonly ids: Int32Array
  readonly partitionCount: number
}

/** A window's rows, and their order: partition by partition, and in each by the order keys. */
export class SortedPartitions {
  readonly node: Window
  readonly length: number
  /** For what is held until the window's last row is out. */
  readonly account: Workspace
  readonly #rows: Batch
  #peers: Runs | undefined
  #sortedKey: Vector | undefined
  /** The input row at each sorted position. */
  order: Int32Array = new Int32Array(0)
  partitions: Runs = new Int32Array(0)
  /** The closest marked row to each input row, for each search that has been made. */
  readonly markedRows = new Map<string, Int32Array>()

  private constructor(node: Window, rows: Batch, account: Workspace) {
    this.node = node
    this.length = rows.length
    this.#rows = rows
    this.account = account
  }

  static *of(node: Window, input: Partitioned, account: Workspace): Work<SortedPartitions> {
    const { rows, ids, partitionCount } = input
    const sorted = new SortedPartitions(node, rows, account)
    const keys = [
      ...(partitionCount > 1 ? [{ vector: flatVector(types.int, rows.length, ids, null) }] : []),
      ...node.orderBy.map((key) => ({ ...key, vector: sorted.column(key.name) })),
    ]
    sorted.order = yield* account.sort(keys, rows.length)
    sorted.partitions = yield* runsOfIds(ids, partitionCount, account)
    return sorted
  }

  /** A whole column, in the order of the input. */
  column(name: string): Vector {
    return this.#rows.columns[columnIndex(this.node.input.schema, name)]
  }

  /** The runs of rows that tie on every key. */
  *peers(): Work<Runs> {
    const keys = this.node.orderBy.map(({ name }) => this.column(name))
    return (this.#peers ??= yield* findPeers(keys, this.order, this.partitions, this.account))
  }

  /** The slots of the first order key, in sorted order. */
  *sortedKey(): Work<Vector> {
    const key = this.column(this.node.orderBy[0].name)
    return (this.#sortedKey ??= yield* gather(key, this.order, this.account))
  }
}
