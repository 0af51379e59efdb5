import { util } from "apache-arrow"
import { Buffer } from "#platform"
import { aligned } from "../../arrow/buffers.js"
import { bytesVector, evenOffsets } from "../../arrow/read-data.js"
import { floorDivide, MICROS_PER_DAY } from "../../data/calendar.js"
import { safeIntegersOf, toMicros } from "../../data/int64.js"
import { malformed } from "../../data/stored/decode-errors.js"
import type { Utf8 } from "../../data/utf8.js"
import { compactVector, flatVector, type Values, type Vector } from "../../data/vector.js"
import { bytesOf, viewOf } from "../../data/views.js"
import type { Allocator } from "../columnar/codecs.js"
import type { Leaf } from "./column-tree.js"
import { annotationOf, isUnsigned, ticksPerSecond, widthOf } from "./leaf-type.js"

// Gives stored bytes their meaning. Nothing here is null: a page holds only the values present.

const JULIAN_DAY_OF_1970 = 2_440_588

/** Nanoseconds of the day, then a Julian day. Spark lets far years wrap around, and so does this. */
function readInt96(bytes: Uint8Array, count: number): BigInt64Array {
  const view = viewOf(bytes)
  const micros = new BigInt64Array(count)
  for (let row = 0; row < count; row++) {
    const days = BigInt(view.getInt32(row * 12 + 8, true) - JULIAN_DAY_OF_1970)
    micros[row] = days * MICROS_PER_DAY + floorDivide(view.getBigInt64(row * 12, true), 1000n)
  }
  return micros
}

function readNumbers({ element, type }: Leaf, bytes: Uint8Array, count: number): Values {
  const { buffer, byteOffset } = aligned(bytes)
  if (element.type === "DOUBLE") return new Float64Array(buffer, byteOffset, count)
  if (element.type === "FLOAT") return new Float64Array(new Float32Array(buffer, byteOffset, count))
  if (type.kind === "double") {
    return Float64Array.from(new Uint16Array(buffer, byteOffset, count), util.uint16ToFloat64)
  }
  if (element.type === "INT32") {
    if (type.kind === "long") return new Float64Array(new Uint32Array(buffer, byteOffset, count))
    return new Int32Array(buffer, byteOffset, count)
  }
  const integers = new BigInt64Array(buffer, byteOffset, count)
  if (type.kind === "timestamp") return toMicros(integers, ticksPerSecond(element), null)
  if (type.kind !== "decimal") return integers
  return [...(isUnsigned(element) ? new BigUint64Array(buffer, byteOffset, count) : integers)]
}

/** The values of a decimal, or of a 64-bit integer that is wanted so, if they are safe integers. */
function readCompact(
  leaf: Leaf,
  bytes: Uint8Array,
  count: number,
  allocate?: Allocator,
): Float64Array | undefined {
  const { element, type, wantsNumbers } = leaf
  if (type.kind !== "decimal" && !(type.kind === "bigint" && wantsNumbers)) return undefined
  if (element.type === "INT32")
    return new Float64Array(readNumbers(leaf, bytes, count) as Int32Array)
  return element.type === "INT64" && !isUnsigned(element)
    ? safeIntegersOf(
        viewOf(bytes),
        allocate ? new Float64Array(allocate(8 * count).buffer, 0, count) : new Float64Array(count),
      )
    : undefined
}

/** Big-endian two's complement, if they are all safe integers. */
function readCompactBytes({ offsets, bytes }: Utf8): Float64Array | undefined {
  const numbers = new Float64Array(offsets.length - 1)
  for (let row = 0; row < numbers.length; row++) {
    const end = offsets[row + 1]
    let value = end > offsets[row] ? -(bytes[offsets[row]] >> 7) : 0
    for (let at = offsets[row]; at < end; at++) value = value * 256 + bytes[at]
    // A little short of 2^53, since a negative value passes through a larger one on the way.
    if (!(Math.abs(value) <= 2 ** 52)) return undefined
    numbers[row] = value + 0
  }
  return numbers
}

const MAX_DECIMAL_BYTES = 512

/** Big-endian two's complement. */
function readDecimal(view: DataView, start: number, end: number): bigint {
  if (end - start > MAX_DECIMAL_BYTES) malformed(`a decimal takes ${end - start} bytes`)
  let value = end > start && view.getInt8(start) < 0 ? -1n : 0n
  let at = start
  for (; at + 8 <= end; at += 8) value = (value << 64n) | view.getBigUint64(at)
  for (; at < end; at++) value = (value << 8n) | BigInt(view.getUint8(at))
  return value
}

const formatUuid = (bytes: Uint8Array): string =>
  Buffer.from(bytes)
    .toString("hex")
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-")

export function fromByteArrays(leaf: Leaf, arrays: Utf8): Vector {
  const { type, element } = leaf
  const { offsets, bytes } = arrays
  const length = offsets.length - 1
  if (type.kind === "double") return fromFixedWidth(leaf, bytes, length)
  if (type.kind !== "decimal" && annotationOf(element) !== "UUID") {
    return bytesVector(type, arrays, null)
  }
  const numbers = type.kind === "decimal" && readCompactBytes(arrays)
  if (numbers) return compactVector(type, numbers, null)
  const view = viewOf(bytes)
  const cells = Array.from({ length }, (_, row) =>
    type.kind === "decimal"
      ? readDecimal(view, offsets[row], offsets[row + 1])
      : formatUuid(bytes.subarray(offsets[row], offsets[row + 1])),
  )
  return flatVector(type, length, cells, null)
}

/** The vector may keep its values in a buffer from `allocate`. */
export function fromFixedWidth(
  leaf: Leaf,
  values: ArrayBufferView,
  count: number,
  allocate?: Allocator,
): Vector {
  const { type, element } = leaf
  const width = widthOf(element)
  if (values.byteLength < count * width) malformed("a page has too few values")
  const bytes = bytesOf(values).subarray(0, count * width)
  if (element.type === "FIXED_LEN_BYTE_ARRAY" && type.kind !== "double") {
    return fromByteArrays(leaf, { offsets: evenOffsets(count, width), bytes })
  }
  const numbers = readCompact(leaf, bytes, count, allocate)
  if (numbers) return compactVector(type, numbers, null)
  const slots = element.type === "INT96" ? readInt96(bytes, count) : readNumbers(leaf, bytes, count)
  return flatVector(type, count, slots, null)
}
