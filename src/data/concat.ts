import { types, type DataType, type Fields } from "../schema/data-type.js"
import type { Batch } from "./batch.js"
import type { Cell } from "./cell.js"
import { emptyBitmap, type Validity } from "./validity.js"
import {
  allocate,
  asLongs,
  flatVector,
  fromLongs,
  hasFixedWidth,
  valuesOf,
  type DictionaryVector,
  type Utf8Vector,
  type Values,
  type Vector,
} from "./vector.js"
import type { Work } from "./work.js"

/** The most that 32-bit offsets reach. */
const MAX_UTF8_BYTES = 2 ** 31 - 1

const totalLength = (parts: readonly { readonly length: number }[]): number =>
  parts.reduce((sum, part) => sum + part.length, 0)

type Slots = Exclude<Values, Cell[]>

/**
 * One view of all the arrays, if they are slices of one, in order, as those of an Arrow table are.
 * Each may begin with the last `overlap` slots of the one before.
 */
function rejoined<A extends Slots>(arrays: readonly A[], overlap = 0): A | undefined {
  const [{ buffer, byteOffset, BYTES_PER_ELEMENT, constructor }] = arrays
  let length = overlap
  for (const array of arrays) {
    const expected = byteOffset + (length - overlap) * BYTES_PER_ELEMENT
    if (array.buffer !== buffer || array.byteOffset !== expected) return undefined
    length += array.length - overlap
  }
  return Reflect.construct(constructor, [buffer, byteOffset, length])
}

function appendValidity(bitmap: Uint8Array, start: number, { validity, length }: Vector): void {
  const copied = (start & 7) === 0 && validity !== null ? length & ~7 : 0
  if (validity !== null) bitmap.set(validity.subarray(0, copied >> 3), start >> 3)
  for (let row = copied; row < length; row += 8) {
    const rowsInByte = 0xff >> Math.max(0, row + 8 - length)
    const bits = ((validity === null ? 0xff : validity[row >> 3]) & rowsInByte) << (start & 7)
    const byte = (start + row) >> 3
    bitmap[byte] |= bits
    if (bits > 0xff) bitmap[byte + 1] = bits >> 8
  }
}

function* eachPart<Part extends Vector>(
  parts: readonly Part[],
  append?: (part: Part, start: number) => void,
): Work<Validity> {
  const hasNulls = parts.some((part) => part.validity !== null)
  const validity = hasNulls ? emptyBitmap(totalLength(parts)) : null
  let start = 0
  for (const part of parts) {
    append?.(part, start)
    if (validity !== null) appendValidity(validity, start, part)
    start += part.length
    yield
  }
  return validity
}

function* concatFlat(type: DataType, parts: readonly Vector[]): Work<Vector> {
  const length = totalLength(parts)
  const whole = hasFixedWidth(type) && rejoined(parts.map((part) => valuesOf(part) as Slots))
  if (whole) return flatVector(type, length, whole, yield* eachPart(parts))
  const values = allocate(type, length)
  const validity = yield* eachPart(parts, (part, start) => {
    const slots: ArrayLike<Cell> = valuesOf(part)
    if (!Array.isArray(values)) values.set(slots as ArrayLike<never>, start)
    else for (let row = 0; row < part.length; row++) values[start + row] = slots[row]
  })
  return flatVector(type, length, values, validity)
}

function* concatUtf8(type: DataType, parts: readonly Utf8Vector[]): Work<Vector> {
  const [first] = parts
  const length = totalLength(parts)
  const sharesBytes = parts.every((part) => part.bytes === first.bytes)
  const whole =
    sharesBytes &&
    rejoined(
      parts.map((part) => part.offsets),
      1,
    )
  if (whole) return { ...first, length, offsets: whole, validity: yield* eachPart(parts) }
  const size = parts.reduce((sum, part) => sum + part.offsets[part.length] - part.offsets[0], 0)
  if (size > MAX_UTF8_BYTES) return yield* concatFlat(type, parts)
  const offsets = new Int32Array(length + 1)
  const bytes = new Uint8Array(size)
  const validity = yield* eachPart(parts, (part, start) => {
    const source = part.offsets
    const shift = offsets[start] - source[0]
    bytes.set(part.bytes.subarray(source[0], source[part.length]), offsets[start])
    for (let row = 1; row <= part.length; row++) offsets[start + row] = source[row] + shift
  })
  return { layout: "utf8", type, length, validity, offsets, bytes }
}

/** Lists each part's dictionary once, one after another. */
function* concatDictionaries(type: DataType, parts: readonly DictionaryVector[]): Work<Vector> {
  const length = totalLength(parts)
  const lists = [...new Set(parts.map((part) => part.dictionary))]
  if (lists.length > 1 && totalLength(lists) > length) return yield* concatFlat(type, parts)
  const merged: string[] = []
  const shifts = new Map<readonly string[], number>()
  for (const list of lists.length > 1 ? lists : []) {
    shifts.set(list, merged.length)
    for (const text of list) merged.push(text)
    yield
  }
  const indices = new Int32Array(length)
  const validity = yield* eachPart(parts, (part, start) => {
    const shift = shifts.get(part.dictionary) ?? 0
    for (let row = 0; row < part.length; row++) indices[start + row] = part.indices[row] + shift
  })
  const dictionary = lists.length > 1 ? merged : lists[0]
  return { layout: "dictionary", type, length, validity, indices, dictionary }
}

/** One vector of all the rows. Parts that share a layout keep it. */
export function* concatVectors(type: DataType, parts: readonly Vector[]): Work<Vector> {
  if (parts.length <= 1) return parts[0] ?? flatVector(type, 0, allocate(type, 0), null)
  if (parts.every((part) => part.layout === "utf8")) return yield* concatUtf8(type, parts)
  if (parts.every((part) => part.layout === "dictionary")) {
    return yield* concatDictionaries(type, parts)
  }
  if (parts.every((part) => part.layout === "compact")) {
    return fromLongs(type, yield* concatFlat(types.long, parts.map(asLongs)))
  }
  return yield* concatFlat(type, parts)
}

export function* concatBatches(fields: Fields, batches: readonly Batch[]): Work<Batch> {
  const columns: Vector[] = []
  for (const [index, { type }] of fields.entries()) {
    const parts = batches.map((batch) => batch.columns[index])
    columns.push(yield* concatVectors(type, parts))
  }
  return { length: totalLength(batches), columns }
}
