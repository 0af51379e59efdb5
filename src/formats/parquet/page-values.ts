import type { ColumnMetaData } from "hyparquet"
import { MAX_VALUES } from "../../arrow/batch-size.js"
import { checkIndices } from "../../arrow/dictionary.js"
import { sliceVector } from "../../data/batch.js"
import { malformed } from "../../data/stored/decode-errors.js"
import { nullVector, takeVector } from "../../data/take.js"
import { emptyBitmap, setValid, sliceValidity, type Validity } from "../../data/validity.js"
import { valuesOf, type Vector } from "../../data/vector.js"
import type { Input } from "../format.js"
import type { Leaf } from "./column-tree.js"
import { readValues } from "./encodings.js"
import { bitsFor, HybridReader } from "./hybrid.js"
import { pagesOf, type RawPage } from "./pages.js"
import { countValid, spread, spreadInts } from "./spread.js"

/** A page being read. Each entry is a value, a null or an empty list. */
export interface Page {
  readonly count: number
  /** Only of a nested column, and absent where every entry has level 0. */
  readonly repetitions?: Int32Array | undefined
  readonly definitions?: Int32Array | undefined
  /** A slot for each entry, null where it is no value. Each slice starts where the last ended. */
  readonly slice: (start: number, end: number) => Vector
}

/** The next `present` values, over `length` rows. Without a bitmap the two are equal. */
type NextValues = (present: number, length: number, validity: Validity) => Vector

/** Their levels alone would take a gigabyte. */
const MAX_PAGE_ENTRIES = 2 ** 28

/** Strings stay as positions in one list, and other values are gathered. */
type Dictionary = Vector | readonly string[]

function encodedValues(leaf: Leaf, { values }: RawPage, dictionary?: Dictionary): NextValues {
  const entries = dictionary ?? malformed("its dictionary is missing")
  const reader = new HybridReader(values.subarray(1), values[0])
  return (present, length, validity) => {
    const dense = reader.read(present)
    checkIndices(dense, null, entries.length)
    const indices = validity ? spreadInts(dense, validity, length) : dense
    if ("layout" in entries) return { ...takeVector(entries, indices), validity }
    return { layout: "dictionary", type: leaf.type, length, validity, indices, dictionary: entries }
  }
}

function storedValues(leaf: Leaf, page: RawPage, total: number): NextValues {
  const values = readValues(leaf, page.encoding, page.values, total)
  let used = 0
  return (present, length, validity) => {
    const dense = sliceVector(values, used, (used += present))
    return validity ? spread(dense, validity, length) : dense
  }
}

function presenceOf(definitions: Int32Array, defined: number): Uint8Array {
  const bitmap = emptyBitmap(definitions.length)
  for (let entry = 0; entry < definitions.length; entry++) {
    if (definitions[entry] === defined) setValid(bitmap, entry)
    else if (definitions[entry] > defined) malformed("a level is deeper than its column")
  }
  return bitmap
}

function readLevels(
  leaf: Leaf,
  page: RawPage,
): Pick<Page, "repetitions" | "definitions"> & { readonly presence: Validity } {
  if (!page.definitions) return { presence: null }
  const reader = new HybridReader(page.definitions, bitsFor(leaf.defined))
  if (leaf.path.length === 1 && leaf.depth === 0) return { presence: reader.readBitmap(page.count) }
  const definitions = reader.read(page.count)
  const repetitions =
    page.repetitions && new HybridReader(page.repetitions, bitsFor(leaf.depth)).read(page.count)
  return { repetitions, definitions, presence: presenceOf(definitions, leaf.defined) }
}

function openPage(leaf: Leaf, page: RawPage, dictionary: Dictionary | undefined): Page {
  const { count, encoding } = page
  const { presence, ...levels } = readLevels(leaf, page)
  const total = presence ? countValid(presence, count) : count
  if (total === 0 || leaf.type.kind === "null") {
    return { count, ...levels, slice: (start, end) => nullVector(leaf.type, end - start) }
  }
  const next = encoding?.endsWith("DICTIONARY")
    ? encodedValues(leaf, page, dictionary)
    : storedValues(leaf, page, total)
  const slice = (start: number, end: number): Vector => {
    const validity = total < count ? sliceValidity(presence, start, end) : null
    return next(validity ? countValid(validity, end - start) : end - start, end - start, validity)
  }
  return { count, ...levels, slice }
}

/** The pages of a column chunk that hold entries. */
export async function* decodedPages(
  input: Input,
  leaf: Leaf,
  chunk: ColumnMetaData,
): AsyncGenerator<Page, void> {
  const pages = pagesOf(input, leaf, chunk)
  let dictionary: Dictionary | undefined
  for (let left = Number(chunk.num_values); left > 0;) {
    const { value: page } = await pages.next()
    if (page.count > (page.isDictionary ? MAX_VALUES : Math.min(left, MAX_PAGE_ENTRIES))) {
      malformed(`a page claims ${page.count} values`)
    }
    if (page.isDictionary) {
      const values = readValues(leaf, "PLAIN", page.values, page.count)
      dictionary = leaf.type.kind === "string" ? (valuesOf(values) as string[]) : values
    } else if (page.count > 0) {
      left -= page.count
      yield openPage(leaf, page, dictionary)
    }
  }
}
