import { BATCH_ROWS, sliceBatch } from "../../../src/data/batch.js"
import { comparatorFor } from "../../../src/data/compare.js"
import { encodeStrings } from "../../../src/data/utf8.js"
import { cellsOf, compactVector, vectorOf } from "../../../src/data/vector.js"
import { MemoryBudget } from "../../../src/engine/local/kernels/memory-budget.js"
import { scan } from "../../../src/plan/nodes.js"
import { parseFields } from "../../../src/schema/parse.js"

/** A seeded source of whole numbers below a bound. */
export function randomInts(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1
  return (bound) => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return Math.floor(((state >>> 0) / 2 ** 32) * bound)
  }
}

export const oneOf = (random, list) => list[random(list.length)]

export const everyType = {
  boolean: "boolean?",
  int: "int?",
  long: "long?",
  bigint: "bigint?",
  double: "double?",
  string: "string?",
  binary: "binary?",
  date: "date?",
  timestamp: "timestamp?",
  smallDecimal: "decimal(15,2)?",
  decimal: "decimal(18,2)?",
  wideDecimal: "decimal(38,2)?",
  array: { type: { array: "double?" }, nullable: true },
  arrays: { type: { array: { array: "string?" } }, nullable: true },
  struct: { type: { struct: { a: "string?", b: "boolean?", c: "bigint?" } }, nullable: true },
}

const otherNaN = new Float64Array(new BigInt64Array([-2n]).buffer)[0]

const edges = {
  boolean: [true, false],
  int: [0, -1, 2 ** 31 - 1, -(2 ** 31)],
  long: [0, -1, 2 ** 31, 2 ** 32, -(2 ** 53) + 1, 2 ** 53 - 1],
  bigint: [0n, -1n, 2n ** 31n, 2n ** 32n, -(2n ** 63n), 2n ** 63n - 1n],
  double: [0, -0, NaN, otherNaN, Infinity, -Infinity, 5e-324, -5e-324, 1 + 2 ** -52, -1 - 2 ** -52],
  string: ["", "\0", "a", "a\0", "abc", "abcd", "é", "\uffff", "😀", "long prefix ".repeat(20)],
}

/** Edge values, nulls, and others from a range of about `spread`, so that some repeat. */
export function randomCell(random, { type, nullable }, spread) {
  if (nullable && random(8) === 0) return null
  const kind = { date: "int", timestamp: "bigint" }[type.kind] ?? type.kind
  if (kind in edges && (kind === "boolean" || random(4) === 0)) return oneOf(random, edges[kind])
  const number = random(spread) - (spread >> 1)
  const several = (make) => Array.from({ length: random(3) }, make)
  const makers = {
    int: () => number,
    long: () => number,
    bigint: () => BigInt(number),
    double: () => number / 3,
    string: () => `${oneOf(random, edges.string)}${number}`,
    binary: () => new Uint8Array(several(() => oneOf(random, [0, 1, 255]))),
    decimal: () => BigInt(number) * 10n ** BigInt(oneOf(random, [0, type.precision - 7])),
    array: () => several(() => randomCell(random, type.element, 3)),
    struct: () => type.fields.map((field) => randomCell(random, field, 3)),
  }
  return makers[kind]()
}

export const randomRows = (random, fields, count, spread = 10) =>
  Array.from({ length: count }, () => fields.map((field) => randomCell(random, field, spread)))

export const layouts = ["flat", "utf8", "dictionary"]

/** Leaves a value in the slot of each null, as a user's buffers may. Small decimals are compact unless flat. */
export function vectorIn(layout, type, cells) {
  const { validity, length } = vectorOf(type, cells)
  const present = cells.find((cell) => cell !== null) ?? null
  const filled = cells.map((cell) => cell ?? present)
  const numbers = type.kind === "decimal" && layout !== "flat" && Float64Array.from(filled, Number)
  if (numbers && numbers.every(Number.isSafeInteger)) return compactVector(type, numbers, validity)
  if (type.kind !== "string" || layout === "flat") return { ...vectorOf(type, filled), validity }
  if (layout === "utf8") return { layout, type, length, validity, ...encodeStrings(filled, length) }
  const entries = [...new Set(filled.map((cell) => cell ?? ""))]
  const places = new Map(entries.map((entry, at) => [entry, at]))
  // Every entry is listed twice, which Arrow allows.
  const indices = Int32Array.from(cells, (cell, row) =>
    cell === null ? 1e9 : places.get(cell) + (row % 2) * entries.length,
  )
  return { layout, type, length, validity, indices, dictionary: [...entries, ...entries] }
}

/** Slices of uneven lengths. `layout` may be "mixed", for a different one in each batch. */
export function toBatches(random, fields, rows, layout, longest = 50) {
  const wholes = (layout === "mixed" ? layouts : [layout]).map((each) => ({
    length: rows.length,
    columns: fields.map(({ type }, at) =>
      vectorIn(
        each,
        type,
        rows.map((row) => row[at]),
      ),
    ),
  }))
  const batches = []
  for (let start = 0, end; start < rows.length; start = end) {
    end = Math.min(start + 1 + random(longest), rows.length)
    batches.push(sliceBatch(oneOf(random, wholes), start, end))
  }
  return batches
}

export function rowsOf({ length, columns }) {
  const cells = columns.map(cellsOf)
  if (cells.some((column) => column.length !== length)) throw new Error("Uneven columns")
  return Array.from({ length }, (_, row) => cells.map((column) => column[row]))
}

/** Text that is the same for cells that count as one key. */
export const keyText = (cell) =>
  JSON.stringify(cell, (_, value) =>
    typeof value === "bigint" || typeof value === "number" ? `#${value}` : value,
  )

export function compareCells(type, { descending, nullsFirst }, left, right) {
  if (left === null || right === null) {
    return (Number(left !== null) - Number(right !== null)) * (nullsFirst ? 1 : -1)
  }
  return comparatorFor(type)(left, right) * (descending ? -1 : 1)
}

export const table = (specs) => scan({ _tag: "Table", name: "test" }, parseFields(specs))

export const unlimited = () => new MemoryBudget(Infinity)

/** A budget that shows how much is held. */
export class WatchedBudget extends MemoryBudget {
  held = 0
  reserve(bytes, step) {
    this.held += bytes
    super.reserve(bytes, step)
  }
  release(bytes) {
    this.held -= bytes
    super.release(bytes)
  }
}

export function finish(work) {
  for (;;) {
    const { done, value } = work.next()
    if (done) return value
  }
}

/** Drives an operator as the engine does, and yields its batches and pauses. */
export function* drive(operator, left, right) {
  for (const batch of right ?? []) yield* operator.pushRight(batch)
  if (right) yield* operator.finishRight()
  for (const batch of left) yield* operator.push(batch)
  yield* operator.finish()
}

export function run(operator, left, right) {
  const batches = [...drive(operator, left, right)].filter(Boolean)
  if (batches.some(({ length }) => length > BATCH_ROWS)) throw new Error("A batch is too long")
  return batches.flatMap(rowsOf)
}
