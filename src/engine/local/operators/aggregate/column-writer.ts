import type { Cell } from "../../../../data/cell.js"
import { allocate, flatVector, type FlatVector } from "../../../../data/vector.js"
import type { DataType } from "../../../../schema/data-type.js"
import { fullBitmap } from "../../kernels/bitmaps.js"
import { holdsNumbers } from "./accumulator.js"

/** Builds a vector cell by cell. All numbers go through one kind of array, which keeps it fast. */
export class ColumnWriter {
  readonly #type: DataType
  readonly #length: number
  readonly #numbers: Float64Array | undefined
  readonly #cells: Record<number, Cell>
  #validity: Uint8Array | null = null

  constructor(type: DataType, length: number) {
    this.#type = type
    this.#length = length
    this.#numbers = holdsNumbers(type) ? new Float64Array(length) : undefined
    this.#cells = this.#numbers ?? allocate(type, length)
  }

  set(row: number, cell: Cell): void {
    if (cell === null) {
      this.#validity ??= fullBitmap(this.#length)
      this.#validity[row >> 3] ^= 1 << (row & 7)
    } else if (this.#numbers) {
      this.#numbers[row] = cell as number
    } else {
      this.#cells[row] = cell
    }
  }

  finish(): FlatVector {
    let values = this.#cells as FlatVector["values"]
    if (this.#numbers && this.#type.kind !== "double" && this.#type.kind !== "long") {
      values = allocate(this.#type, this.#length) as Int32Array | Uint8Array
      values.set(this.#numbers)
    }
    return flatVector(this.#type, this.#length, values, this.#validity)
  }
}
