import { gatherInts } from "../../data/gather.js"
import { Scratch } from "../../data/scratch.js"
import { malformed } from "../../data/stored/decode-errors.js"
import { emptyBitmap } from "../../data/validity.js"
import { viewOf } from "../../data/views.js"

export const bitsFor = (largest: number): number => 32 - Math.clz32(largest)

/** A value this wide, at any bit of a byte, still lies within one 32-bit read. */
const ONE_READ_BITS = 25

/** Past this share of the values, unpacking them all is quicker than picking out each. */
const MAX_PICKED_SHARE = 1 / 4

const unpacked = new Scratch()

/** Reads up to three bytes past the last value. */
function unpackNarrow(
  view: DataView,
  from: number,
  bit: number,
  width: number,
  into: Int32Array,
  at: number,
  end: number,
): void {
  const mask = (1 << width) - 1
  // Several values to a read where they fit, and the loops are unrolled by four.
  for (
    const last = width <= 6 ? end - 3 : 0;
    at < last;
    at = (at + 4) | 0, bit = (bit + 4 * width) | 0
  ) {
    const bits = view.getInt32((from + (bit >>> 3)) | 0, true) >> (bit & 7)
    into[at] = bits & mask
    into[(at + 1) | 0] = (bits >> width) & mask
    into[(at + 2) | 0] = (bits >> (2 * width)) & mask
    into[(at + 3) | 0] = (bits >> (3 * width)) & mask
  }
  const valueAt = (place: number): number =>
    (view.getInt32((from + (place >>> 3)) | 0, true) >> (place & 7)) & mask
  for (const last = end - 3; at < last; at = (at + 4) | 0, bit = (bit + 4 * width) | 0) {
    into[at] = valueAt(bit)
    into[(at + 1) | 0] = valueAt((bit + width) | 0)
    into[(at + 2) | 0] = valueAt((bit + 2 * width) | 0)
    into[(at + 3) | 0] = valueAt((bit + 3 * width) | 0)
  }
  for (; at < end; at++, bit += width) into[at] = valueAt(bit)
}

/** Fills `into` from `at` up to `end`. Row `row` is value `row + shift` of the run at `first`. */
function pickPacked(
  view: DataView,
  first: number,
  width: number,
  shift: number,
  rows: Int32Array,
  into: Int32Array,
  at: number,
  end: number,
): void {
  const [mask, last] = [(1 << width) - 1, view.byteLength - 4]
  for (; at < end; at++) {
    const place = rows[at] + shift
    const bit = (place & 7) * width
    const byte = first + (place >>> 3) * width + (bit >>> 3)
    // The last bytes are read as part of the last whole word.
    const word =
      byte <= last ? view.getInt32(byte, true) : view.getInt32(last, true) >>> (8 * (byte - last))
    into[at] = (word >> (bit & 7)) & mask
  }
}

/** The first place in the selection vector, from `at` on, of this row or a later one. */
export function firstFrom(selection: Int32Array, row: number, at = 0): number {
  while (at < selection.length && selection[at] < row) at++
  return at
}

/** Reads Parquet's mix of repeated and bit-packed runs, which holds levels and dictionary indices. */
export class HybridReader {
  readonly #bytes: Uint8Array
  readonly #view: DataView
  readonly #width: number
  /** Where the next run starts. */
  #next = 0
  /** The values left in the current run. */
  #left = 0
  #isPacked = false
  /** Of a packed run, the byte that it starts at and how many of its values have been read. */
  #first = 0
  #used = 0
  #repeated = 0

  constructor(bytes: Uint8Array, width: number) {
    if (!(width <= 32)) malformed(`a page has values of ${width} bits`)
    this.#bytes = bytes
    this.#view = viewOf(bytes)
    this.#width = width
    if (width === 0) this.#left = Infinity
  }

  read(count: number, values: Int32Array = new Int32Array(count)): Int32Array {
    for (let start = 0, end = 0; start < count; start = end) {
      end = start + this.#take(count - start)
      if (this.#isPacked) this.#unpack(values, start, end)
      else values.fill(this.#repeated, start, end)
    }
    return values
  }

  skip(count: number): void {
    while (count > 0) {
      const taken = this.#take(count)
      this.#used += taken
      count -= taken
    }
  }

  /** Of the next `count` values, those that the selection vector picks. */
  readSelected(count: number, selection: Int32Array, values: Int32Array): Int32Array {
    if (
      this.#width > ONE_READ_BITS ||
      this.#bytes.length < 4 ||
      selection.length > count * MAX_PICKED_SHARE
    ) {
      return gatherInts(this.read(count, unpacked.take(count)), selection, values)
    }
    for (let start = 0, end = 0, at = 0; start < count; start = end) {
      end = start + this.#take(count - start)
      const stop = end === count ? selection.length : firstFrom(selection, end, at)
      if (this.#isPacked)
        pickPacked(
          this.#view,
          this.#first,
          this.#width,
          this.#used - start,
          selection,
          values,
          at,
          stop,
        )
      else values.fill(this.#repeated, at, stop)
      this.#used += end - start
      at = stop
    }
    return values
  }

  /** All the values of a fresh reader one bit wide. Its packed runs are a bitmap already. */
  readBitmap(count: number): Uint8Array {
    // One byte more, for what spills over from the last.
    const bitmap = emptyBitmap(count + 8)
    const bytes = this.#bytes
    for (let start = 0, end = 0; start < count; start = end) {
      end = start + this.#take(count - start)
      if (!this.#isPacked && this.#repeated > 1) malformed("a bit is neither 0 nor 1")
      for (let row = start, from = this.#first; row < end; row += 8) {
        const byte = this.#isPacked ? bytes[from++] : -this.#repeated
        const bits = (byte & (0xff >> Math.max(0, row + 8 - end))) << (row & 7)
        bitmap[row >> 3] |= bits
        bitmap[(row >> 3) + 1] = bits >> 8
      }
    }
    return bitmap
  }

  /** Takes up to `wanted` values from one run, and says how many. */
  #take(wanted: number): number {
    while (this.#left === 0) this.#startRun()
    const taken = Math.min(wanted, this.#left)
    this.#left -= taken
    return taken
  }

  #startRun(): void {
    const bytes = this.#bytes
    let at = this.#next
    let header = 0
    for (let shift = 0; shift === 0 || bytes[at - 1] >= 0x80; shift += 7) {
      header |= (bytes[at++] & 0x7f) << shift
    }
    this.#isPacked = (header & 1) === 1
    const size = this.#isPacked ? (header >>> 1) * this.#width : (this.#width + 7) >> 3
    if (at + (this.#isPacked ? 0 : size) > bytes.length) malformed("a page has too few values")
    this.#next = at + size
    if (this.#isPacked) {
      // Some writers leave out the padding of the last run.
      this.#left = Math.floor((Math.min(size, bytes.length - at) * 8) / this.#width)
      this.#first = at
      this.#used = 0
    } else {
      this.#left = header >>> 1
      this.#repeated = 0
      for (let byte = 0; byte < size; byte++) this.#repeated |= bytes[at + byte] << (8 * byte)
    }
  }

  #unpack(into: Int32Array, start: number, end: number): void {
    const [bytes, view, width] = [this.#bytes, this.#view, this.#width]
    const mask = width === 32 ? -1 : (1 << width) - 1
    const from = this.#first + (this.#used >>> 3) * width
    let bit = (this.#used & 7) * width
    let at = start
    this.#used += end - start
    if (width <= ONE_READ_BITS) {
      const isInside = from + ((bit + (end - start) * width) >>> 3) + 4 <= bytes.length
      const safeEnd = Math.max(start, isInside ? end : end - 32)
      unpackNarrow(view, from, bit, width, into, start, safeEnd)
      bit += (safeEnd - start) * width
      at = safeEnd
    }
    for (; at < end; at++, bit += width) {
      let value = 0
      for (let byte = from + (bit >>> 3), shift = -(bit & 7); shift < width; byte++, shift += 8) {
        value |= shift < 0 ? bytes[byte] >>> -shift : bytes[byte] << shift
      }
      into[at] = value & mask
    }
  }
}
