import { viewOf } from "../../data/views.js"

// hysnappy decodes faster than this, but returns a new buffer for each block. Where the caller can
// reuse one, sparing the garbage collector saves more.
//
// A block is a list of runs. The low two bits of a run's first byte say whether its bytes follow,
// or are a copy of earlier output at a distance that takes one, two or four bytes.

/** Short runs are copied in whole words, up to this many bytes. The next run overwrites the excess. */
const WIDE = 16

const [READ, WRITTEN] = [0, 1]

/** Decodes runs while they are short and far from the ends, as nearly all are. */
function expandShortRuns(source: DataView, target: DataView, counts: Int32Array): void {
  const lastRead = (source.byteLength - WIDE - 1) | 0
  const lastWritten = (target.byteLength - WIDE) | 0
  let at = counts[READ]
  let to = counts[WRITTEN]
  while (at < lastRead && to < lastWritten) {
    const word = source.getInt32(at, true)
    const kind = word & 3
    const length = kind === 1 ? ((word >> 2) & 7) + 4 : ((word >> 2) & 63) + 1
    if (length > WIDE) break
    if (kind === 0) {
      target.setInt32(to, source.getInt32((at + 1) | 0, true), true)
      if (length > 4) {
        target.setInt32((to + 4) | 0, source.getInt32((at + 5) | 0, true), true)
        target.setInt32((to + 8) | 0, source.getInt32((at + 9) | 0, true), true)
        target.setInt32((to + 12) | 0, source.getInt32((at + 13) | 0, true), true)
      }
      at = (at + 1 + length) | 0
    } else {
      const back = kind === 1 ? ((word & 0xe0) << 3) | ((word >> 8) & 0xff) : (word >> 8) & 0xffff
      const from = (to - back) | 0
      if (kind === 3 || back < 4 || from < 0) break
      target.setInt32(to, target.getInt32(from, true), true)
      target.setInt32((to + 4) | 0, target.getInt32((from + 4) | 0, true), true)
      if (length > 8) {
        target.setInt32((to + 8) | 0, target.getInt32((from + 8) | 0, true), true)
        target.setInt32((to + 12) | 0, target.getInt32((from + 12) | 0, true), true)
      }
      at = (at + 1 + kind) | 0
    }
    to = (to + length) | 0
  }
  counts[READ] = at
  counts[WRITTEN] = to
}

/** The little-endian number in `count` bytes; NaN past the end. */
function numberAt(bytes: Uint8Array, at: number, count: number): number {
  let value = 0
  while (count > 0) value = value * 256 + bytes[at + --count]
  return value
}

/** Decodes one run of any kind. False if it is not sound. */
function expandRun(bytes: Uint8Array, into: Uint8Array, counts: Int32Array): boolean {
  const at = counts[READ] + 1
  const to = counts[WRITTEN]
  const tag = bytes[at - 1]
  const kind = tag & 3
  const width = kind === 0 ? Math.max((tag >> 2) - 59, 0) : 1 << (kind - 1)
  const stated = numberAt(bytes, at, width)
  const length =
    kind === 1 ? ((tag >> 2) & 7) + 4 : (kind === 0 && width > 0 ? stated : tag >> 2) + 1
  const end = at + width + (kind === 0 ? length : 0)
  if (!(end <= bytes.length && to + length <= into.length)) return false
  if (kind === 0) {
    into.set(bytes.subarray(at + width, end), to)
  } else {
    const from = to - (kind === 1 ? ((tag >> 5) << 8) | stated : stated)
    if (from < 0 || from === to) return false
    // A copy may overlap its own output, which repeats it.
    if (from + length <= to) into.copyWithin(to, from, from + length)
    else for (let next = 0; next < length; next++) into[to + next] = into[from + next]
  }
  counts[READ] = end
  counts[WRITTEN] = to + length
  return true
}

/** Decodes the runs from `start` on. False unless they are sound, and fill `into` exactly. */
export function expandSnappy(bytes: Uint8Array, start: number, into: Uint8Array): boolean {
  const [source, target, counts] = [viewOf(bytes), viewOf(into), Int32Array.of(start, 0)]
  while (counts[READ] < bytes.length) {
    expandShortRuns(source, target, counts)
    if (!expandRun(bytes, into, counts)) return false
  }
  return counts[WRITTEN] === into.length
}
