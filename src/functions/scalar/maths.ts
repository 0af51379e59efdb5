import { types } from "../../schema/data-type.js"
import { scalarTable } from "../definition.js"
import { overflow } from "../faults.js"
import { param, takes } from "../signatures.js"
import { infallible, monotonic, nullWhen, plain, type Row } from "./row.js"

const { double } = param

const ofOne = (spark: string, kernel: (x: number) => number | null): Row =>
  infallible(plain(spark, takes([double], types.double), kernel))

const ofTwo = (spark: string, kernel: (x: number, y: number) => number): Row =>
  infallible(plain(spark, takes([double, double], types.double), kernel))

const logarithm = (spark: string, kernel: (x: number) => number, bound = 0): Row =>
  nullWhen(
    `the number is ${bound === 0 ? "0" : "−1"} or less`,
    ofOne(spark, (x) => (x <= bound ? null : kernel(x))),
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
  sqrt: ofOne("sqrt", Math.sqrt),
  cbrt: ofOne("cbrt", Math.cbrt),
  exp: ofOne("exp", Math.exp),
  expm1: ofOne("expm1", Math.expm1),
  pow: ofTwo("pow", Math.pow),
  hypot: ofTwo("hypot", Math.hypot),
  ln: logarithm("ln", Math.log),
  log: infallible(
    nullWhen(
      "the number or the base is 0 or less",
      plain("log", takes([double], types.double, { optional: [double] }), log),
    ),
  ),
  log2: logarithm("log2", (x) => Math.log(x) / Math.LN2),
  log10: logarithm("log10", Math.log10),
  log1p: logarithm("log1p", Math.log1p, -1),
  signum: monotonic(ofOne("signum", Math.sign)),
  factorial: infallible(
    nullWhen(
      `the number is outside 0 to ${LAST_FACTORIAL}`,
      plain("factorial", takes([param.int], types.bigint), (n: number) =>
        n < 0 || n > LAST_FACTORIAL ? null : factorial(n),
      ),
    ),
  ),
  widthBucket: nullWhen(
    "the value is NaN, the bounds are equal or not finite, or the count is not positive",
    plain("width_bucket", takes([double, double, double, param.int], types.long), widthBucket),
  ),
  sin: ofOne("sin", Math.sin),
  cos: ofOne("cos", Math.cos),
  tan: ofOne("tan", Math.tan),
  cot: ofOne("cot", (x) => 1 / Math.tan(x)),
  sec: ofOne("sec", (x) => 1 / Math.cos(x)),
  csc: ofOne("csc", (x) => 1 / Math.sin(x)),
  asin: ofOne("asin", Math.asin),
  acos: ofOne("acos", Math.acos),
  atan: ofOne("atan", Math.atan),
  // Spark takes −0 for 0 here.
  atan2: ofTwo("atan2", (y, x) => Math.atan2(y + 0, x + 0)),
  sinh: ofOne("sinh", Math.sinh),
  cosh: ofOne("cosh", Math.cosh),
  tanh: ofOne("tanh", Math.tanh),
  asinh: ofOne("asinh", Math.asinh),
  acosh: ofOne("acosh", Math.acosh),
  atanh: ofOne("atanh", (x) => 0.5 * (Math.log1p(x) - Math.log1p(-x))),
  degrees: ofOne("degrees", (x) => x * (180 / Math.PI)),
  radians: ofOne("radians", (x) => x * (Math.PI / 180)),
})
