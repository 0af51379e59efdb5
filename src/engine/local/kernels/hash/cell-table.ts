import { withoutNegativeZero } from "../../../../data/cell-identity.js"
import type { Cell } from "../../../../data/cell.js"
import { cellBytes } from "../../../../data/size.js"
import { cellsOf, vectorOf, type Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { DataType } from "../../../../schema/data-type.js"
import type { MemoryAccount } from "../memory-account.js"
import { cellsToBytes } from "../sort/cell-bytes.js"
import type { ColumnTable } from "./hash-table.js"
import { StringTable } from "./string-table.js"

/** A table of decimals, binaries, arrays or structs, which it tells apart by their bytes. */
export class CellTable implements ColumnTable {
  readonly #type: DataType
  readonly #account: MemoryAccount
  readonly #table: StringTable
  readonly #cells: Cell[] = []

  constructor(type: DataType, account: MemoryAccount) {
    this.#type = type
    this.#account = account
    this.#table = new StringTable(account)
  }

  get size(): number {
    return this.#cells.length
  }

  *insert(vector: Vector): Work<Int32Array> {
    const cells = cellsOf(vector)
    const ids = yield* this.#table.insert(this.#toBytes(cells))
    for (let row = 0; row < cells.length; row++) {
      if (ids[row] < this.#cells.length) continue
      this.#account.reserve(cellBytes(cells[row]))
      this.#cells.push(withoutNegativeZero(cells[row]))
    }
    return ids
  }

  lookup(vector: Vector): Int32Array {
    return this.#table.lookup(this.#toBytes(cellsOf(vector)))
  }

  keysAt(ids: Int32Array): Vector {
    return vectorOf(
      this.#type,
      Array.from(ids, (id) => this.#cells[id]),
    )
  }

  #toBytes(cells: readonly Cell[]): Vector {
    const { length } = cells
    return { layout: "utf8", type: this.#type, length, validity: null, ...cellsToBytes(cells) }
  }
}
