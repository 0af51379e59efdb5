import { floorDivide } from "./calendar.js"
import { CellError, fitsInt64 } from "./cell.js"
import { isValid, type Validity } from "./validity.js"
import { wordsOf } from "./views.js"

// These loops work on the two 32-bit halves of each value, as making a bigint allocates.
const TWO_32 = 2 ** 32

/** Exact up to ±2^53, and at least that large beyond. */
export function int64ToDoubles(values: BigInt64Array): Float64Array {
  const halves = wordsOf(values)
  const doubles = new Float64Array(values.length)
  for (let row = 0; row < doubles.length; row++) {
    doubles[row] = halves[2 * row + 1] * TWO_32 + (halves[2 * row] >>> 0)
  }
  return doubles
}

/** Fills `doubles` with them, and gives it if they are all safe integers. The bytes need not be aligned. */
export function safeIntegersOf(view: DataView, doubles: Float64Array): Float64Array | undefined {
  let excess = 0
  for (let row = 0; row < doubles.length; row++) {
    const high = view.getInt32(8 * row + 4, true)
    doubles[row] = high * TWO_32 + view.getUint32(8 * row, true)
    // Not 0 from about ±2^52 on.
    excess |= (high ^ (high >> 31)) >> 20
  }
  return excess === 0 || doubles.every(Number.isSafeInteger) ? doubles : undefined
}

export function integersToInt64(integers: Float64Array | Int32Array): BigInt64Array {
  const values = new BigInt64Array(integers.length)
  const halves = wordsOf(values)
  for (let row = 0; row < integers.length; row++) {
    halves[2 * row] = integers[row]
    halves[2 * row + 1] = Math.floor(integers[row] / TWO_32)
  }
  return values
}

export function checkedMicros(micros: bigint): bigint {
  if (fitsInt64(micros)) return micros
  const seconds = `${micros / 1_000_000n} seconds from 1970`
  throw new CellError("overflow", `No timestamp holds ${seconds}. Mend the value at its source.`)
}

/** Nanoseconds round down. */
export function toMicros(
  ticks: BigInt64Array,
  perSecond: number,
  validity: Validity,
): BigInt64Array {
  if (perSecond === 1e6) return ticks
  if (perSecond === 1e9) return ticks.map((nanos) => floorDivide(nanos, 1000n))
  const factor = 1e6 / perSecond
  const products = int64ToDoubles(ticks)
  for (let row = 0; row < products.length; row++) {
    products[row] *= factor
    if (Math.abs(products[row]) > Number.MAX_SAFE_INTEGER) {
      return ticks.map((tick, at) =>
        isValid(validity, at) ? checkedMicros(tick * BigInt(factor)) : 0n,
      )
    }
  }
  return integersToInt64(products)
}
