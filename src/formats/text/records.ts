import { Buffer } from "#platform"

/** Null, missing, or an empty CSV field. */
export const ABSENT = 0
/** Text that is exactly its bytes. */
export const BARE = 1
/** The same, from between quotes. */
export const QUOTED = 2
/** Quoted text that holds escapes. */
export const ESCAPED = 3
/** A JSON number, `true` or `false`. */
export const LITERAL = 4
/** A JSON array or object. */
export const NESTED = 5

/** Where one value lies in the text, without any quotes around it. */
export interface Span {
  readonly bytes: Buffer
  readonly start: number
  readonly end: number
  readonly kind: number
}

// Few enough that decoding a block is always short. With powers of two, the spans of one record
// would all compete for the same lines of the processor's cache.
const MAX_RECORDS = 8000
const MAX_SPANS = 250_000
const MIN_RECORDS = 16
/** About 10 ms of values that no shortcut reads. */
const MAX_EFFORT = 5000

/**
 * A block of records whose values have been found but not decoded. A scanner refills the same
 * block. The span of a record's value in a slot is at `slot * capacity + record`.
 */
export class Records {
  bytes: Buffer = Buffer.alloc(0)
  length = 0
  /** How many records the earlier blocks held. */
  firstRow = 0
  /** How many values of this block were read the slow way. It sizes the next block. */
  effort = 0
  readonly capacity: number
  readonly starts: Int32Array
  readonly ends: Int32Array
  readonly kinds: Uint8Array
  /** Why a record cannot be split into values. Its spans mean nothing. */
  readonly malformed = new Map<number, string>()
  readonly #bounds: Int32Array
  readonly #lines: Float64Array
  #room: number

  /** `expected` is a guess at the number of records, so that a small file takes little memory. */
  constructor(slots: number, expected: number) {
    const fitting = Math.floor(MAX_SPANS / Math.max(slots, 1))
    this.capacity = Math.max(MIN_RECORDS, Math.min(MAX_RECORDS, fitting, Math.ceil(expected)))
    this.#room = this.#roomAt(slots)
    this.starts = new Int32Array(slots * this.capacity)
    this.ends = new Int32Array(slots * this.capacity)
    this.kinds = new Uint8Array(slots * this.capacity)
    this.#bounds = new Int32Array(2 * this.capacity)
    this.#lines = new Float64Array(this.capacity)
  }

  get isFull(): boolean {
    return this.length >= this.#room
  }

  reset(bytes: Buffer): void {
    if (this.length > 0) this.#room = this.#roomAt(this.effort / this.length)
    this.effort = 0
    this.bytes = bytes
    this.firstRow += this.length
    this.length = 0
    this.kinds.fill(ABSENT)
    this.malformed.clear()
  }

  /** Sets a value of the record that the next `add` completes. */
  set(slot: number, start: number, end: number, kind: number): void {
    const index = slot * this.capacity + this.length
    this.starts[index] = start
    this.ends[index] = end
    this.kinds[index] = kind
  }

  /** Forgets the values of a record that will not be added. */
  abandon(): void {
    const { kinds, capacity } = this
    for (let index = this.length; index < kinds.length; index += capacity) kinds[index] = ABSENT
  }

  add(start: number, end: number, line: number, problem?: string): void {
    if (problem !== undefined) this.malformed.set(this.length, problem)
    this.#bounds[2 * this.length] = start
    this.#bounds[2 * this.length + 1] = end
    this.#lines[this.length++] = line
  }

  span(slot: number, record: number): Span {
    const index = slot * this.capacity + record
    const { bytes, starts, ends, kinds } = this
    return { bytes, start: starts[index], end: ends[index], kind: kinds[index] }
  }

  /** The whole of a record. */
  extent(record: number): Span {
    const [start, end] = [this.#bounds[2 * record], this.#bounds[2 * record + 1]]
    return { bytes: this.bytes, start, end, kind: NESTED }
  }

  lineOf(record: number): number {
    return this.#lines[record]
  }

  /** The bytes from the first record to the last, or the number of values if that is more. */
  get weight(): number {
    const values = (this.kinds.length / this.capacity) * this.length
    return Math.max(this.#bounds[2 * this.length - 1] - this.#bounds[0], values)
  }

  /** A block that stays as it is when the scanner refills this one. */
  copy(): Records {
    const slots = this.kinds.length / this.capacity
    const copy = new Records(slots, this.length)
    const first = this.#bounds[0]
    copy.bytes = Buffer.from(this.bytes.subarray(first, this.#bounds[2 * this.length - 1] + 1))
    copy.firstRow = this.firstRow
    for (let record = 0; record < this.length; record++) {
      for (let slot = 0, index = record; slot < slots; slot++, index += this.capacity) {
        copy.set(slot, this.starts[index] - first, this.ends[index] - first, this.kinds[index])
      }
      const { start, end } = this.extent(record)
      copy.add(start - first, end - first, this.#lines[record], this.malformed.get(record))
    }
    return copy
  }

  #roomAt(effortPerRecord: number): number {
    return Math.min(this.capacity, Math.max(MIN_RECORDS, Math.floor(MAX_EFFORT / effortPerRecord)))
  }
}

export const rawText = ({ bytes, start, end }: Span): string => bytes.toString("utf8", start, end)
