import { checkIndices } from "../../arrow/dictionary.js"
import { sliceVector } from "../../data/batch.js"
import { malformed } from "../../data/stored/decode-errors.js"
import { nullVector, takePresent, takeVector } from "../../data/take.js"
import { emptyBitmap, setValid, sliceValidity, type Validity } from "../../data/validity.js"
import type { Vector } from "../../data/vector.js"
import type { Leaf } from "./column-tree.js"
import type { Dictionary } from "./dictionary-page.js"
import { readValues } from "./encodings.js"
import { bitsFor, HybridReader } from "./hybrid.js"
import type { RawPage } from "./pages.js"
import { countValid, spread, spreadInts } from "./spread.js"

/** A page being read. Each entry is a value, a null or an empty list. */
export interface Page {
  readonly count: number
  /** Only of a nested column, and absent where every entry has level 0. */
  readonly repetitions?: Int32Array | undefined
  readonly definitions?: Int32Array | undefined
  /**
   * A slot for each entry, null where it is no value. Each slice starts at or after the end of the
   * last. Given a selection vector, which counts from `start`, it has only those entries.
   */
  readonly slice: (start: number, end: number, selection?: Int32Array) => Vector
}

/** Decodes the values that a page holds, which leave out its nulls. */
interface PageValues {
  /** `count` of them from `first` on, or the selected ones of those. */
  readonly read: (first: number, count: number, selection?: Int32Array) => Vector
  /** The same, spread over `length` rows. */
  readonly spread: (first: number, count: number, validity: Uint8Array, length: number) => Vector
}

function encodedValues({ values }: RawPage, given: Dictionary | undefined): PageValues {
  const dictionary = given ?? malformed("its dictionary is missing")
  const reader = new HybridReader(values.subarray(1), values[0])
  let used = 0
  function indicesOf(first: number, count: number, selection?: Int32Array): Int32Array {
    reader.skip(first - used)
    used = first + count
    const indices = dictionary.allocateIndices(selection?.length ?? count)
    if (selection) reader.readSelected(count, selection, indices)
    else reader.read(count, indices)
    checkIndices(indices, null, dictionary.size)
    return indices
  }
  return {
    read: (first, count, selection) => dictionary.lookUp(indicesOf(first, count, selection), null),
    spread: (first, count, validity, length) =>
      dictionary.lookUp(spreadInts(indicesOf(first, count), validity, length), validity),
  }
}

function storedValues(leaf: Leaf, page: RawPage, total: number): PageValues {
  const values = readValues(leaf, page.encoding, page.values, total)
  const read: PageValues["read"] = (first, count, selection) => {
    const dense = sliceVector(values, first, first + count)
    return selection ? takePresent(dense, selection, null) : dense
  }
  return {
    read,
    spread: (first, count, validity, length) => spread(read(first, count), validity, length),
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

export function openPage(leaf: Leaf, page: RawPage, dictionary: Dictionary | undefined): Page {
  const { count, encoding } = page
  const { presence, ...levels } = readLevels(leaf, page)
  const total = presence ? countValid(presence, count) : count
  if (total === 0 || leaf.type.kind === "null") {
    const slice: Page["slice"] = (start, end, selection) =>
      nullVector(leaf.type, selection?.length ?? end - start)
    return { count, ...levels, slice }
  }
  const values = encoding?.endsWith("DICTIONARY")
    ? encodedValues(page, dictionary)
    : storedValues(leaf, page, total)
  let [entriesUsed, valuesUsed] = [0, 0]
  const slice: Page["slice"] = (start, end, selection) => {
    if (!presence || total === count) return values.read(start, end - start, selection)
    const validity = sliceValidity(presence, start, end)!
    const first =
      valuesUsed + countValid(sliceValidity(presence, entriesUsed, start)!, start - entriesUsed)
    const present = countValid(validity, end - start)
    ;[entriesUsed, valuesUsed] = [end, first + present]
    const vector = values.spread(first, present, validity, end - start)
    return selection ? takeVector(vector, selection) : vector
  }
  return { count, ...levels, slice }
}
