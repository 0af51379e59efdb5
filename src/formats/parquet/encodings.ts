import type { Encoding } from "hyparquet"
import { deltaBinaryUnpack } from "hyparquet/src/delta.js"
import { readVarInt } from "hyparquet/src/thrift.js"
import { unpackBits } from "../../arrow/buffers.js"
import { malformed, unsupported } from "../../data/stored/decode-errors.js"
import { nullVector } from "../../data/take.js"
import type { Utf8 } from "../../data/utf8.js"
import { flatVector, type Vector } from "../../data/vector.js"
import { viewOf } from "../../data/views.js"
import type { Leaf } from "./column-tree.js"
import { HybridReader } from "./hybrid.js"
import { widthOf } from "./leaf-type.js"
import { fromByteArrays, fromFixedWidth } from "./physical.js"

const tooFew = (): never => malformed("a page has too few values")

/** Past this length, a call to copy costs less than a loop. */
const SHORT_COPY = 64

/** Each value follows its 4-byte length. */
function readPrefixed(page: Uint8Array, count: number): Utf8 {
  if (page.length < 4 * count) tooFew()
  const offsets = new Int32Array(count + 1)
  const bytes = new Uint8Array(page.length)
  const [source, target] = [viewOf(page), viewOf(bytes)]
  for (let row = 0, from = 0, to = 0; row < count; row++) {
    const size = from + 4 <= page.length ? source.getInt32(from, true) : -1
    from += 4
    if (size < 0 || from + size > page.length) tooFew()
    if (size > SHORT_COPY || from + size + 3 > page.length) {
      bytes.set(page.subarray(from, from + size), to)
    } else {
      for (let at = 0; at < size; at += 4) {
        target.setInt32(to + at, source.getInt32(from + at, true), true)
      }
    }
    from += size
    offsets[row + 1] = to += size
  }
  return { offsets, bytes }
}

/** Fills `into`, and returns the rest of the page. */
function readDeltas(page: Uint8Array, into: Int32Array | BigInt64Array): Uint8Array {
  const reader = { view: viewOf(page), offset: 0 }
  const [blockSize, miniblocks, count] = Array.from({ length: 3 }, () => readVarInt(reader))
  // hyparquet trusts these, and a negative one would send it round in circles.
  if (!(blockSize > 0 && miniblocks > 0 && blockSize % (8 * miniblocks) === 0)) {
    malformed("a page's blocks are of an impossible size")
  }
  if (count < into.length) tooFew()
  reader.offset = 0
  deltaBinaryUnpack(reader, into.length, into)
  return page.subarray(reader.offset)
}

function readDeltaLengths(page: Uint8Array, count: number): Utf8 {
  const offsets = new Int32Array(count + 1)
  const bytes = readDeltas(page, offsets.subarray(1))
  for (let row = 0; row < count; row++) {
    if (offsets[row + 1] < 0 || offsets[row] + offsets[row + 1] > bytes.length) tooFew()
    offsets[row + 1] += offsets[row]
  }
  return { offsets, bytes }
}

/** Each value starts with some of the one before it. */
function readFrontCoded(page: Uint8Array, count: number): Utf8 {
  const shared = new Int32Array(count)
  const suffixes = readDeltaLengths(readDeltas(page, shared), count)
  const offsets = new Int32Array(count + 1)
  for (let row = 0, previous = 0; row < count; row++) {
    if (shared[row] < 0 || shared[row] > previous) malformed("a value shares more than there is")
    previous = shared[row] + suffixes.offsets[row + 1] - suffixes.offsets[row]
    offsets[row + 1] = offsets[row] + previous
    if (offsets[row + 1] < 0) malformed("a page holds over 2 GB")
  }
  const bytes = new Uint8Array(offsets[count])
  for (let row = 0; row < count; row++) {
    if (row > 0) bytes.copyWithin(offsets[row], offsets[row - 1], offsets[row - 1] + shared[row])
    const suffix = suffixes.bytes.subarray(suffixes.offsets[row], suffixes.offsets[row + 1])
    bytes.set(suffix, offsets[row] + shared[row])
  }
  return { offsets, bytes }
}

/** The first bytes of all values come first, then the second bytes, and so on. */
function joinStreams(page: Uint8Array, width: number, count: number): Uint8Array {
  if (page.length < width * count) tooFew()
  const bytes = new Uint8Array(width * count)
  const view = viewOf(bytes)
  let byte = 0
  for (; byte + 4 <= width; byte += 4) {
    for (let row = 0, at = byte * count; row < count; row++, at++) {
      const low = page[at] | (page[at + count] << 8)
      const high = page[at + 2 * count] | (page[at + 3 * count] << 8)
      view.setInt32(row * width + byte, low | (high << 16), true)
    }
  }
  for (; byte < width; byte++) {
    for (let row = 0; row < count; row++) bytes[row * width + byte] = page[byte * count + row]
  }
  return bytes
}

function readPlain(leaf: Leaf, page: Uint8Array, count: number): Vector {
  if (leaf.element.type === "BYTE_ARRAY") return fromByteArrays(leaf, readPrefixed(page, count))
  if (leaf.element.type !== "BOOLEAN") return fromFixedWidth(leaf, page, count)
  if (page.length * 8 < count) tooFew()
  return flatVector(leaf.type, count, unpackBits(page, 0, count), null)
}

/** The values present in a page, in any encoding but a dictionary's. */
export function readValues(
  leaf: Leaf,
  encoding: Encoding,
  page: Uint8Array,
  count: number,
): Vector {
  if (count === 0 || leaf.type.kind === "null") return nullVector(leaf.type, count)
  if (encoding === "PLAIN") return readPlain(leaf, page, count)
  const stored = leaf.element.type
  switch (`${stored?.replace("FIXED_LEN_", "")} ${encoding}`) {
    case "BOOLEAN RLE": {
      const bits = new HybridReader(page.subarray(4), 1).readBitmap(count)
      return flatVector(leaf.type, count, unpackBits(bits, 0, count), null)
    }
    case "INT32 DELTA_BINARY_PACKED":
    case "INT64 DELTA_BINARY_PACKED": {
      const values = stored === "INT32" ? new Int32Array(count) : new BigInt64Array(count)
      readDeltas(page, values)
      return fromFixedWidth(leaf, values, count)
    }
    case "BYTE_ARRAY DELTA_LENGTH_BYTE_ARRAY":
      return fromByteArrays(leaf, readDeltaLengths(page, count))
    case "BYTE_ARRAY DELTA_BYTE_ARRAY":
      return fromByteArrays(leaf, readFrontCoded(page, count))
  }
  if (encoding === "BYTE_STREAM_SPLIT") {
    return fromFixedWidth(leaf, joinStreams(page, widthOf(leaf.element), count), count)
  }
  return unsupported(`Its encoding of ${stored}, ${encoding ?? "an unknown one"},`)
}
