import type { RowOrigin } from "../../../data/batch.js"
import type { Loop } from "../compile/loop.js"
import { SLICE_MILLIS } from "../kernels/pacer.js"
import type { Operator, Output } from "./operator.js"

interface Sized {
  readonly length: number
  readonly origin?: RowOrigin | undefined
}

export type Slice<In> = (input: In, start: number, end: number) => In

const FIRST_ROWS = 128

/** Whole bytes of a validity bitmap, so that slices can share it. */
const ROW_MULTIPLE = 8

/**
 * Runs a loop over its input a piece at a time. A row may cost nanoseconds or, with a slow UDF,
 * milliseconds, so each piece is sized by how long the last one took. The rows before a fault are
 * delivered first, so no outcome depends on where a piece ends.
 *
 * A class, since V8 is slow to start a generator function that was made for one action.
 */
export class LoopOperator<In extends Sized, Out extends Sized> implements Operator<In, Out> {
  readonly #loop: Loop<In, Out>
  readonly #slice: Slice<In>
  readonly #mostRows: number
  #pieceRows = FIRST_ROWS

  constructor(loop: Loop<In, Out>, slice: Slice<In>, mostRows: number) {
    this.#loop = loop
    this.#slice = slice
    this.#mostRows = mostRows
  }

  get isDone(): boolean {
    return this.#loop.run.isDone && !this.#loop.run.fault
  }

  *push(input: In): Output<Out> {
    const { run, apply } = this.#loop
    for (let start = 0; start < input.length && !run.isDone; start += run.rowsDone) {
      const rows = Math.min(this.#pieceRows, input.length - start)
      const piece = rows === input.length ? input : this.#slice(input, start, start + rows)
      run.origin = piece.origin
      const began = performance.now()
      const output = apply(piece)
      const affordable =
        run.rowsDone < rows ? run.rowsDone : (rows * SLICE_MILLIS) / (performance.now() - began)
      this.#pieceRows = Math.min(
        this.#mostRows,
        Math.ceil(affordable / ROW_MULTIPLE) * ROW_MULTIPLE,
      )
      run.base += run.rowsDone
      yield output.length > 0 ? output : undefined
      if (run.fault) throw run.fault.error
    }
  }

  finish(): Output<Out> {
    return []
  }
}
