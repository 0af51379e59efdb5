import { types } from "../../schema/data-type.js"
import { overflow } from "../cell-errors.js"
import { scalarTable } from "../definition.js"
import { param, takes } from "../signatures.js"
import { infallible, monotonic, nullWhen, plain, type FunctionRow } from "./row.js"

const { double } = param

const ofOne = (kernel: (x: number) => number | null): FunctionRow =>
  infallible(plain(takes([double], types.double), kernel))

const ofTwo = (kernel: (x: number, y: number) => number): FunctionRow =>
  infallible(plain(takes([double, double], types.double), kernel))

const logarithm = (kernel: (x: number) => number, bound = 0): FunctionRow =>
  nullWhen(
    `the number is ${bound === 0 ? "0" : "−1"} or less`,
    ofOne((x) => (x <= bound ? null : kernel(x))),
  )

function log(first: number, second?: number): number | null {
  if (second === undefined) return first <= 0 ? null : Math.log(first)
  return first <= 0 || second <= 0 ? null : Math.log(second) / Math.log(first)
}

const LAST_FACTORIAL = 20

const factorial = (n: number): bigint => (n < 2 ? 1n : BigInt(n) * factorial(n - 1))

function widthBucket(value: number, first: number, last: number, count: number): number | null {
  const isRange = Number.isFinite(first) && Number.isFinite(last) && first !== last
  if (!isRange || count <= 0 || Number.isNaN(value)) return null
  const direction = Math.sign(last - first)
  if (value * direction < first * direction) return 0
  if (value * direction >= last * direction) return count + 1
  const before = Math.trunc((count * (value - first)) / (last - first) || 0)
  return Number.isFinite(before)
    ? before + 1
    : overflow("The bounds are too far apart for a double. Scale the numbers down.")
}

export const maths = scalarTable({
  sqrt: ofOne(Math.sqrt),
  cbrt: ofOne(Math.cbrt),
  exp: ofOne(Math.exp),
  expm1: ofOne(Math.expm1),
  pow: ofTwo(Math.pow),
  hypot: ofTwo(Math.hypot),
  ln: logarithm(Math.log),
  log: infallible(
    nullWhen(
      "the number or the base is 0 or less",
      plain(takes([double], types.double, { optional: [double] }), log),
    ),
  ),
  log2: logarithm((x) => Math.log(x) / Math.LN2),
  log10: logarithm(Math.log10),
  log1p: logarithm(Math.log1p, -1),
  signum: monotonic(ofOne(Math.sign)),
  factorial: infallible(
    nullWhen(
      `the number is outside 0 to ${LAST_FACTORIAL}`,
      plain(takes([param.int], types.bigint), (n: number) =>
        n < 0 || n > LAST_FACTORIAL ? null : factorial(n),
      ),
    ),
  ),
  widthBucket: nullWhen(
    "the value is NaN, the bounds are equal or not finite, or the count is not positive",
    plain(takes([double, double, double, param.int], types.long), widthBucket),
  ),
  sin: ofOne(Math.sin),
  cos: ofOne(Math.cos),
  tan: ofOne(Math.tan),
  cot: ofOne((x) => 1 / Math.tan(x)),
  sec: ofOne((x) => 1 / Math.cos(x)),
  csc: ofOne((x) => 1 / Math.sin(x)),
  asin: ofOne(Math.asin),
  acos: ofOne(Math.acos),
  atan: ofOne(Math.atan),
  // Spark takes −0 for 0 here.
  atan2: ofTwo((y, x) => Math.atan2(y + 0, x + 0)),
  sinh: ofOne(Math.sinh),
  cosh: ofOne(Math.cosh),
  tanh: ofOne(Math.tanh),
  asinh: ofOne(Math.asinh),
  acosh: ofOne(Math.acosh),
  atanh: ofOne((x) => 0.5 * (Math.log1p(x) - Math.log1p(-x))),
  degrees: ofOne((x) => x * (180 / Math.PI)),
  radians: ofOne((x) => x * (Math.PI / 180)),
})
