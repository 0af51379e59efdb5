import { viewOf } from "../../data/views.js"

// Arrow's frames link their blocks, each of which may copy from those before it. No library that
// can be bundled decodes those and also checks them.
//
// A block is a list of sequences: a token, bytes to take as they are, and a copy of earlier output.

function damaged(): never {
  throw new Error("not LZ4")
}

/** A run this short is copied in whole words, as a call costs more. The next run overwrites the excess. */
const SHORT = 64

/** Decodes a block into `into` from `to` on, and gives where it ended. Throws if it is not sound. */
export function expandLz4Block(bytes: Uint8Array, into: Uint8Array, to: number): number {
  const source = viewOf(bytes)
  const target = viewOf(into)
  const [sourceEnd, targetEnd] = [bytes.length | 0, into.length | 0]
  for (let at = 0; ;) {
    const token = source.getUint8(at++)
    let length = token >> 4
    if (length === 15)
      for (let more = 255; more === 255; length += more) more = source.getUint8(at++)
    if (length <= SHORT && at + SHORT <= sourceEnd && to + SHORT <= targetEnd) {
      for (let n = 0; n < length; n += 4)
        target.setInt32(to + n, source.getInt32(at + n, true), true)
    } else into.set(bytes.subarray(at, at + length), to)
    at += length
    to += length
    if (at === sourceEnd) return to

    const back = source.getUint16(at, true)
    const from = to - back
    at += 2
    length = (token & 15) + 4
    if (length === 19)
      for (let more = 255; more === 255; length += more) more = source.getUint8(at++)
    if (back === 0 || from < 0 || to + length > targetEnd) damaged()
    // A copy may overlap its own output, which repeats it.
    if (length > SHORT && back >= length) into.copyWithin(to, from, from + length)
    else if (back >= 4 && to + length + 4 <= targetEnd) {
      for (let n = 0; n < length; n += 4)
        target.setInt32(to + n, target.getInt32(from + n, true), true)
    } else for (let n = 0; n < length; n++) into[to + n] = into[from + n]
    to += length
  }
}

const primes = [2654435761, 2246822519, 3266489917, 668265263, 374761393]

const rotated = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits))

/** The checksum of the frame format, with a seed of 0. */
function xxHash32(bytes: Uint8Array): number {
  const view = viewOf(bytes)
  const [p1, p2, p3, p4, p5] = primes
  const mixed = (hash: number, input: number, prime: number, bits: number, last: number): number =>
    Math.imul(rotated(hash + Math.imul(input, prime), bits), last)
  const lanes = Int32Array.of(p1 + p2, p2, 0, -p1)
  let at = 0
  for (; at < bytes.length - (bytes.length % 16); at += 4) {
    lanes[(at >> 2) & 3] = mixed(lanes[(at >> 2) & 3], view.getInt32(at, true), p2, 13, p1)
  }
  const merged = [1, 7, 12, 18].reduce((sum, bits, lane) => sum + rotated(lanes[lane], bits), 0)
  let hash = (at > 0 ? merged : p5) + bytes.length
  for (; at + 4 <= bytes.length; at += 4) hash = mixed(hash, view.getInt32(at, true), p3, 17, p4)
  for (; at < bytes.length; at++) hash = mixed(hash, bytes[at], p5, 11, p1)
  hash = Math.imul(hash ^ (hash >>> 15), p2)
  hash = Math.imul(hash ^ (hash >>> 13), p3)
  return hash ^ (hash >>> 16)
}

const MAGIC = 0x184d2204
const flags = { contentChecksum: 4, contentSize: 8, blockChecksum: 16 }
/** Set in the size of a block that is not compressed. */
const STORED = 2 ** 31

/** Decodes a frame into `into`, and gives where it ended. Throws if it is not sound. */
export function expandLz4Frame(bytes: Uint8Array, into: Uint8Array): number {
  const view = viewOf(bytes)
  const has = (flag: number): boolean => (bytes[4] & flag) !== 0
  let at = has(flags.contentSize) ? 14 : 6
  const headerChecksum = (xxHash32(bytes.subarray(4, at)) >> 8) & 0xff
  if (view.getUint32(0, true) !== MAGIC || bytes[at++] !== headerChecksum) damaged()
  const nextWord = (): number => view.getUint32((at += 4) - 4, true)
  const verify = (flag: number, checked: Uint8Array): void => {
    if (has(flag) && nextWord() !== xxHash32(checked) >>> 0) damaged()
  }
  let to = 0
  for (let word = nextWord(); word !== 0; word = nextWord()) {
    const block = bytes.subarray(at, (at += word % STORED))
    verify(flags.blockChecksum, block)
    if (word >= STORED) into.set(block, to)
    to = word >= STORED ? to + block.length : expandLz4Block(block, into, to)
  }
  verify(flags.contentChecksum, into.subarray(0, to))
  return to
}

/** The magic number; version 1, with independent blocks of up to 4 MiB; the checksum of that. */
const FRAME_HEADER = Uint8Array.of(0x04, 0x22, 0x4d, 0x18, 0x60, 0x70, 0x73)
const FRAME_BLOCK_BYTES = 4 << 20

/** The parts of a frame that holds these bytes. */
export async function lz4FrameParts(
  bytes: Uint8Array,
  compressBlock: (block: Uint8Array) => Promise<Uint8Array>,
): Promise<Uint8Array[]> {
  const word = (value: number): Uint8Array => new Uint8Array(Uint32Array.of(value).buffer)
  const parts: Uint8Array[] = [FRAME_HEADER]
  for (let at = 0; at < bytes.length; at += FRAME_BLOCK_BYTES) {
    const block = bytes.subarray(at, at + FRAME_BLOCK_BYTES)
    const packed = await compressBlock(block)
    if (packed.length < block.length) parts.push(word(packed.length), packed)
    else parts.push(word(STORED + block.length), block)
  }
  return [...parts, word(0)]
}
