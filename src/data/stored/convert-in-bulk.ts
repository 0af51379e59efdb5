import type { DataType } from "../../schema/data-type.js"
import { MAX_INT } from "../cell.js"
import { MAX_EXACT_SCALE, pow10 } from "../decimal.js"
import { int64ToDoubles, integersToInt64 } from "../int64.js"
import {
  compactVector,
  flatVector,
  type CompactVector,
  type Values,
  type Vector,
} from "../vector.js"

function areWholeWithin(numbers: Float64Array, limit: number): boolean {
  for (let row = 0; row < numbers.length; row++) {
    const number = numbers[row]
    if (!(Math.abs(number) <= limit) || Math.floor(number) !== number) return false
  }
  return true
}

function areWithin(numbers: Float64Array, limit: number): boolean {
  for (let row = 0; row < numbers.length; row++) if (Math.abs(numbers[row]) > limit) return false
  return true
}

function divided(numbers: Float64Array, divisor: number): Float64Array {
  const quotients = new Float64Array(numbers.length)
  for (let row = 0; row < numbers.length; row++) quotients[row] = numbers[row] / divisor
  return quotients
}

function safeIntegersAs({ kind }: DataType, numbers: Float64Array): Values | undefined {
  if (kind === "int") return areWithin(numbers, MAX_INT) ? new Int32Array(numbers) : undefined
  if (kind === "bigint") return integersToInt64(numbers)
  return kind === "long" || kind === "double" ? numbers : undefined
}

function compactAs(vector: CompactVector, to: DataType): Vector | Values | undefined {
  const { type, numbers, validity } = vector
  const scale = type.kind === "decimal" ? type.scale : 0
  // Both operands are exact, so their quotient is the nearest double.
  if (to.kind === "double" && scale > 0 && scale <= MAX_EXACT_SCALE)
    return divided(numbers, Number(pow10(scale)))
  if (to.kind !== "decimal") return scale === 0 ? safeIntegersAs(to, numbers) : undefined
  const fits = to.scale === scale && areWithin(numbers, Number(pow10(to.precision) - 1n))
  return fits ? compactVector(to, numbers, validity) : undefined
}

function valuesAs({ kind }: DataType, values: Values, to: DataType): Values | undefined {
  if (kind === "int") {
    const integers = values as Int32Array
    return to.kind === "bigint"
      ? integersToInt64(integers)
      : safeIntegersAs(to, new Float64Array(integers))
  }
  if (kind !== "bigint" && kind !== "long" && kind !== "double") return undefined
  const numbers =
    kind === "bigint" ? int64ToDoubles(values as BigInt64Array) : (values as Float64Array)
  if (!areWholeWithin(numbers, Number.MAX_SAFE_INTEGER)) return undefined
  // Adding 0 turns −0, which no integer column holds, into 0.
  return safeIntegersAs(to, kind === "double" ? numbers.map((value) => value + 0) : numbers)
}

/** Converts all slots at once, null or not. Where any might not fit, it gives up. */
export function convertInBulk(vector: Vector, to: DataType): Vector | undefined {
  const { layout, type, length, validity } = vector
  const converted =
    layout === "compact"
      ? compactAs(vector, to)
      : layout === "flat" && valuesAs(type, vector.values, to)
  if (!converted) return undefined
  return "layout" in converted ? converted : flatVector(to, length, converted, validity)
}
