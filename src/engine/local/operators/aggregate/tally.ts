import type { Moments, Products } from "../../../../functions/aggregate/reduction.js"
import type { Numbers } from "./accumulator.js"

/**
 * A summary that is a few doubles, the first of them its row count, and all zero for no rows.
 * Many lie end to end in one array, where `at` is the index of one's first double.
 */
export interface Tally {
  readonly width: number
  readonly add: (state: Float64Array, at: number, xs: Numbers, ys: Numbers, row: number) => void
  /** Takes in another summary. Neither may be empty. */
  readonly merge: (state: Float64Array, at: number, other: Float64Array, from: number) => void
  readonly finish: (state: Float64Array, at: number) => number | null
}

// These are the one-pass updates of Welford and of Pébay, which do not lose a small spread around
// a large mean. The operations come in Spark's order, so that they round as Spark's do.

const [MEAN, M2, M3, M4] = [1, 2, 3, 4]

const addValue: Tally["add"] = (state, at, xs, _, row) => {
  const delta = xs[row] - state[at + MEAN]
  const share = delta / ++state[at]
  state[at + MEAN] += share
  state[at + M2] += delta * (delta - share)
}

const addValueToFourth: Tally["add"] = (state, at, xs, ys, row) => {
  const delta = xs[row] - state[at + MEAN]
  addValue(state, at, xs, ys, row)
  const share = delta / state[at]
  const delta2 = delta * delta
  const share2 = share * share
  const m2 = state[at + M2]
  const m3 = state[at + M3] - 3 * share * m2 + delta * (delta2 - share2)
  state[at + M3] = m3
  state[at + M4] =
    state[at + M4] - 4 * share * m3 - 6 * share2 * m2 + delta * (delta * delta2 - share * share2)
}

const mergeValues: Tally["merge"] = (state, at, other, from) => {
  const delta = other[from + MEAN] - state[at + MEAN]
  const share = delta / (state[at] + other[from])
  state[at + MEAN] += share * other[from]
  state[at + M2] += other[from + M2] + delta * share * state[at] * other[from]
  state[at] += other[from]
}

const mergeValuesToFourth: Tally["merge"] = (state, at, other, from) => {
  const n = state[at]
  const k = other[from]
  const delta = other[from + MEAN] - state[at + MEAN]
  const share = delta / (n + k)
  const weight = share * share * delta * n * k
  state[at + M4] +=
    other[from + M4] +
    share * weight * (n * n - n * k + k * k) +
    6 * share * share * (n * n * other[from + M2] + k * k * state[at + M2]) +
    4 * share * (n * other[from + M3] - k * state[at + M3])
  state[at + M3] +=
    other[from + M3] + weight * (n - k) + 3 * share * (n * other[from + M2] - k * state[at + M2])
  mergeValues(state, at, other, from)
}

const momentsTally = ({ order, finish }: Moments): Tally => ({
  width: order + 1,
  add: order === 2 ? addValue : addValueToFourth,
  merge: order === 2 ? mergeValues : mergeValuesToFourth,
  finish: (state, at) =>
    finish({
      count: state[at],
      m2: state[at + M2],
      m3: order === 2 ? NaN : state[at + M3],
      m4: order === 2 ? NaN : state[at + M4],
    }),
})

const [MEAN_X, MEAN_Y, XY, XX, YY] = [1, 2, 3, 4, 5]

const addPair: Tally["add"] = (state, at, xs, ys, row) => {
  const count = ++state[at]
  const dx = xs[row] - state[at + MEAN_X]
  const dy = ys[row] - state[at + MEAN_Y]
  const meanX = (state[at + MEAN_X] += dx / count)
  const meanY = (state[at + MEAN_Y] += dy / count)
  state[at + XY] += dx * (ys[row] - meanY)
  state[at + XX] += dx * (xs[row] - meanX)
  state[at + YY] += dy * (ys[row] - meanY)
}

const mergePairs: Tally["merge"] = (state, at, other, from) => {
  const share = other[from] / (state[at] + other[from])
  const weight = state[at] * share
  const dx = other[from + MEAN_X] - state[at + MEAN_X]
  const dy = other[from + MEAN_Y] - state[at + MEAN_Y]
  state[at] += other[from]
  state[at + MEAN_X] += dx * share
  state[at + MEAN_Y] += dy * share
  state[at + XY] += other[from + XY] + dx * dy * weight
  state[at + XX] += other[from + XX] + dx * dx * weight
  state[at + YY] += other[from + YY] + dy * dy * weight
}

const productsTally = ({ finish }: Products): Tally => ({
  width: 6,
  add: addPair,
  merge: mergePairs,
  finish: (state, at) =>
    finish({ count: state[at], xy: state[at + XY], xx: state[at + XX], yy: state[at + YY] }),
})

export const tallyOf = (reduction: Moments | Products): Tally =>
  reduction.summary === "moments" ? momentsTally(reduction) : productsTally(reduction)
