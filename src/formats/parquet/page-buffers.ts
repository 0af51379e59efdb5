import type { Allocator } from "../columnar/codecs.js"

const [LEAST_AHEAD, MOST_AHEAD] = [2 ** 18, 2 ** 21]
/** The bytes of read-ahead that all the columns of a scan share. */
const ALL_AHEAD = 2 ** 24

/** Gives the same memory each time, so what it gave before must no longer be in use. */
function reused(): Allocator {
  let bytes = new Uint8Array()
  return (size) => {
    if (size > bytes.length) bytes = new Uint8Array(Math.ceil(size * 1.125))
    return bytes.subarray(0, size)
  }
}

/** The memory for one leaf's pages, through all row groups. A dictionary outlives the pages after it. */
export class PageBuffers {
  readonly storedDictionary = reused()
  readonly storedData = reused()
  readonly dictionary = reused()
  readonly data = reused()
  readonly numbers = reused()
  readonly #mostAhead: number
  #ahead = LEAST_AHEAD

  constructor(columnCount: number) {
    this.#mostAhead = Math.min(
      Math.max(Math.floor(ALL_AHEAD / columnCount), LEAST_AHEAD),
      MOST_AHEAD,
    )
  }

  /** How much more to read than a page needs. Each read is a wait, so it grows as the scan goes on. */
  readAhead(): number {
    const bytes = this.#ahead
    this.#ahead = Math.min(2 * bytes, this.#mostAhead)
    return bytes
  }
}
