import type { Loop } from "../compile/loop.js"
import { SLICE_MILLIS } from "../kernels/pacer.js"
import type { Operator, Output } from "./operator.js"

interface Sized {
  readonly length: number
}

export type Slice<In> = (input: In, start: number, end: number) => In

const FIRST_ROWS = 128

/** Whole bytes of a validity bitmap, so that slices can share it. */
const ROW_MULTIPLE = 8

/**
 * Runs a loop over its input a piece at a time. A row may cost nanoseconds or, with a slow UDF,
 * milliseconds, so each piece is sized by how long the last one took.
 *
 * A class, since V8 is slow to start a generator function that was made for one action.
 */
export class LoopOperator<In extends Sized, Out extends Sized> implements Operator<In, Out> {
  readonly #loop: Loop<In, Out>
  readonly #slice: Slice<In>
  readonly #mostRows: number
  #base = 0
  #pieceRows = FIRST_ROWS

  constructor(loop: Loop<In, Out>, slice: Slice<In>, mostRows: number) {
    this.#loop = loop
    this.#slice = slice
    this.#mostRows = mostRows
  }

  *push(input: In): Output<Out> {
    for (let start = 0; start < input.length;) {
      const rows = Math.min(this.#pieceRows, input.length - start)
      const piece = rows === input.length ? input : this.#slice(input, start, start + rows)
      const began = performance.now()
      const output = this.#loop(piece, this.#base)
      const affordable = (rows * SLICE_MILLIS) / (performance.now() - began)
      this.#pieceRows = Math.min(
        this.#mostRows,
        Math.ceil(affordable / ROW_MULTIPLE) * ROW_MULTIPLE,
      )
      start += rows
      this.#base += rows
      yield output.length > 0 ? output : undefined
    }
  }

  finish(): Output<Out> {
    return []
  }
}
