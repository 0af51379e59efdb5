import { concatVectors } from "../../../../data/concat.js"
import { vectorBytes } from "../../../../data/size.js"
import { encodeStrings, type Utf8 } from "../../../../data/utf8.js"
import {
  cellsOf,
  flatVector,
  valuesOf,
  type DictionaryVector,
  type Vector,
} from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import { EvaluationError } from "../../../../errors.js"
import type { Direction } from "../../../../plan/expression.js"
import { boundedSlices } from "../gather-rows.js"
import { isWellFormed } from "../hash/string-packer.js"
import type { MemoryBudget } from "../memory-budget.js"
import { MemoryAccount } from "../memory-account.js"
import { inSteps } from "../steps.js"
import { cellsToBytes } from "./cell-bytes.js"
import {
  bigIntDigits,
  byteDigits,
  intDigits,
  readyDigits,
  type Digits,
  type Flip,
} from "./digits.js"
import { RowSorter } from "./row-sorter.js"

export interface SortColumn extends Direction {
  readonly vector: Vector
}

/** The most digits of a decimal that always fit 64 bits. */
const INT64_PRECISION = 18

/** UTF-8 would turn half a surrogate pair into U+FFFD, whose first byte is 0xef. */
const losesText = (strings: Vector, { bytes }: Utf8): boolean =>
  bytes.includes(0xef) && cellsOf(strings).some((cell) => !isWellFormed((cell as string) ?? ""))

function* toSortBytes(
  vector: Vector,
  account: MemoryAccount,
  asUtf8 = vector.type.kind === "string",
): Work<Utf8> {
  const { type } = vector
  const parts: Vector[] = []
  for (const { length, columns } of boundedSlices({ length: vector.length, columns: [vector] })) {
    const [part] = columns
    const utf8 = asUtf8 ? encodeStrings(valuesOf(part), length) : cellsToBytes(cellsOf(part))
    if (asUtf8 && losesText(part, utf8)) {
      for (const unwanted of parts.splice(0)) account.release(2 * vectorBytes(unwanted))
      return yield* toSortBytes(vector, account, false)
    }
    parts.push({ layout: "utf8", type, length, validity: null, ...utf8 })
    account.reserve(2 * vectorBytes(parts[parts.length - 1]))
    yield
  }
  const joined = yield* concatVectors(type, parts)
  if (joined.layout === "utf8") return joined
  throw new EvaluationError({
    reason: "memoryLimit",
    message:
      "A sort key holds more than 2 GB. Sort by a shorter key, or run the pipeline on the " +
      "Spark engine (nullframe/spark).",
  })
}

/** Sorts the dictionary alone, and gives each row its entry's rank. */
function* rank(vector: DictionaryVector, account: MemoryAccount): Work<Int32Array> {
  const { type, dictionary, indices, length } = vector
  const list = flatVector(type, dictionary.length, dictionary as string[], null)
  const entries = { vector: list, descending: false, nullsFirst: true }
  const order = yield* sortWithin([entries], dictionary.length, account)
  const entryRanks = new Int32Array(dictionary.length)
  yield* inSteps(1, order.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const isRepeat = dictionary[order[at]] === dictionary[order[at - 1]]
      entryRanks[order[at]] = isRepeat ? entryRanks[order[at - 1]] : at
    }
  })
  const ranks = account.ints(length)
  yield* inSteps(0, length, (from, to) => {
    for (let row = from; row < to; row++) ranks[row] = entryRanks[indices[row]]
  })
  return ranks
}

function* digitsOf(vector: Vector, flip: Flip, account: MemoryAccount): Work<Digits> {
  const ready = readyDigits(vector, flip)
  if (ready) return ready
  if (vector.layout === "dictionary") {
    return vector.dictionary.length < vector.length
      ? intDigits(yield* rank(vector, account), flip)
      : byteDigits(yield* toSortBytes(vector, account), flip)
  }
  const { type, length } = vector
  const values = valuesOf(vector)
  if (values instanceof Uint8Array) {
    const ints = account.ints(length)
    yield* inSteps(0, length, (from, to) => ints.set(values.subarray(from, to), from))
    return intDigits(ints, flip)
  }
  if (type.kind !== "decimal" || type.precision > INT64_PRECISION) {
    return byteDigits(yield* toSortBytes(vector, account), flip)
  }
  const unscaled = new BigInt64Array(account.ints(2 * length).buffer)
  yield* inSteps(0, length, (from, to) => {
    for (let row = from; row < to; row++) {
      const cell = values[row]
      if (typeof cell === "bigint") unscaled[row] = cell
    }
  })
  return bigIntDigits(unscaled, flip)
}

function* sortWithin(
  columns: readonly SortColumn[],
  length: number,
  account: MemoryAccount,
): Work<Int32Array> {
  const sorter = new RowSorter(length, account)
  yield* sorter.start()
  for (const [index, { vector, descending, nullsFirst }] of columns.entries()) {
    if (!sorter.hasTies) break
    const digits = yield* digitsOf(vector, descending ? -1 : 0, account)
    const nulls = vector.validity ? { validity: vector.validity, first: nullsFirst } : undefined
    yield* sorter.breakTies(digits, nulls, index === columns.length - 1)
  }
  return yield* sorter.order()
}

/** The rows in sorted order; ties keep theirs. `step` names the caller if memory runs out. */
export function* sortIndices(
  columns: readonly SortColumn[],
  length: number,
  memory: MemoryBudget,
  step: string,
): Work<Int32Array> {
  const account = new MemoryAccount(memory, step)
  const order = yield* sortWithin(columns, length, account)
  account.releaseAll()
  return order
}
