/** An array that is used again for each batch, since a new one costs as much as filling it. */
export class Scratch {
  #array = new Int32Array(0)

  /** Holds whatever was last written to it. */
  take(length: number): Int32Array {
    if (length > this.#array.length) this.#array = new Int32Array(length)
    return length === this.#array.length ? this.#array : this.#array.subarray(0, length)
  }
}

const selections = new Scratch()

/** Room to write a selection vector in. Take a `slice` of it before anything else runs. */
export const selectionRoom = (length: number): Int32Array => selections.take(length)
