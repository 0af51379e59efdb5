import { CR } from "./ascii.js"

// Looking at four bytes in one step, which halves the time that a search takes.

export const WORD_BYTES = 4

const ONES = 0x01010101
const HIGH_BITS = 0x80808080 | 0

export const everyByte = (byte: number): number => Math.imul(byte, ONES)

const PAST_CR = everyByte(CR + 1)

/**
 * The first byte from `at` on that `wanted` (from `everyByte`) holds, or that is no greater than
 * CR. A line break must come at least a word before the end.
 */
export function findByte(words: DataView, at: number, wanted: number): number {
  for (; ; at += WORD_BYTES) {
    const word = words.getInt32(at, true)
    const others = word ^ wanted
    // A byte that is less than what is taken from it borrows, which sets its high bit.
    const found = (((others - ONES) & ~others) | ((word - PAST_CR) & ~word)) & HIGH_BITS
    if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3)
  }
}

/** Some bytes to look for. Fewer than a word of them are never found. */
export class Phrase {
  readonly length: number
  /** The last word may overlap the one before it. */
  readonly #words: number[] = []

  constructor(text: DataView, start: number, end: number) {
    this.length = end - start
    for (let at = start; at < end && this.length >= WORD_BYTES; at += WORD_BYTES) {
      this.#words.push(text.getInt32(Math.min(at, end - WORD_BYTES), true))
    }
  }

  /** `size` is that of the text. */
  isAt(text: DataView, size: number, at: number): boolean {
    const words = this.#words
    const last = words.length - 1
    if (last < 0 || at + this.length > size) return false
    for (let index = 0; index < last; index++) {
      if (text.getInt32(at + WORD_BYTES * index, true) !== words[index]) return false
    }
    return text.getInt32(at + this.length - WORD_BYTES, true) === words[last]
  }
}
