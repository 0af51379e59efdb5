import { refuse } from "../../errors.js"
import { arrayType, types } from "../../schema/data-type.js"
import { overloads, param, takes } from "../signatures.js"
import { aggregateTable, type AggregateFunction, type SpanNullRule } from "./definition.js"
import { mayHaveNoAnswer, needsOneRow, needsOneValue } from "./null-rules.js"
import type { Moments, Products, Ranked } from "./reduction.js"
import { checked } from "./signatures.js"

type AggregateRow = Omit<AggregateFunction, "name">

const ofNumber = takes([param.double], types.double)

const ofMoments = (
  nulls: SpanNullRule,
  order: Moments["order"],
  finish: Moments["finish"],
): AggregateRow => ({
  kind: "aggregate",
  signature: ofNumber,
  nulls,
  local: () => ({ summary: "moments", order, finish }),
})

const ofProducts = (nulls: SpanNullRule, finish: Products["finish"]): AggregateRow => ({
  kind: "aggregate",
  signature: takes([param.double, param.double], types.double),
  nulls,
  local: () => ({ summary: "products", finish }),
})

const needsTwoValues = mayHaveNoAnswer("there are fewer than two values")
const needsSpread = mayHaveNoAnswer("there are no values, or all are the same")
const needsOnePair = needsOneRow("no row has both values")
const needsTwoPairs = mayHaveNoAnswer("fewer than two rows have both values")

const stddev = ofMoments(needsTwoValues, 2, ({ count, m2 }) =>
  count === 1 ? null : Math.sqrt(m2 / (count - 1)),
)

const variance = ofMoments(needsTwoValues, 2, ({ count, m2 }) =>
  count === 1 ? null : m2 / (count - 1),
)

/** Interpolates between the two values around a position in the sorted values. */
function percentileOf(fraction: number, valueAt: (rank: number) => number, count: number): number {
  const position = (count - 1) * fraction
  const [below, above] = [Math.floor(position), Math.ceil(position)]
  const low = valueAt(below)
  const high = above === below ? low : valueAt(above)
  return low === high ? low : low + (position - below) * (high - low)
}

const percentiles = (fractions: number | readonly number[]): Ranked => ({
  summary: "ranked",
  finish: (valueAt, count) =>
    typeof fractions === "number"
      ? percentileOf(fractions, valueAt, count)
      : fractions.map((fraction) => percentileOf(fraction, valueAt, count)),
})

const doubles = arrayType({ type: types.double, nullable: false })

const isFraction = (value: unknown): boolean =>
  typeof value === "number" && value >= 0 && value <= 1

const percentileSignature = checked(
  overloads(
    takes([param.double, param.double], types.double),
    takes([param.double, param.array], doubles),
  ),
  ([, { value }]) => {
    if (Array.isArray(value) ? value.length > 0 && value.every(isFraction) : isFraction(value))
      return
    refuse("percentile needs a number from 0 to 1, such as 0.9, or a list of such numbers.")
  },
)

export const statistics = aggregateTable({
  stddev,
  stddevSamp: stddev,
  stddevPop: ofMoments(needsOneValue, 2, ({ count, m2 }) => Math.sqrt(m2 / count)),
  variance,
  varSamp: variance,
  varPop: ofMoments(needsOneValue, 2, ({ count, m2 }) => m2 / count),
  skewness: ofMoments(needsSpread, 4, ({ count, m2, m3 }) =>
    m2 === 0 ? null : (Math.sqrt(count) * m3) / Math.sqrt(m2 * m2 * m2),
  ),
  kurtosis: ofMoments(needsSpread, 4, ({ count, m2, m4 }) =>
    m2 === 0 ? null : (count * m4) / (m2 * m2) - 3,
  ),
  covarSamp: ofProducts(needsTwoPairs, ({ count, xy }) => (count === 1 ? null : xy / (count - 1))),
  covarPop: ofProducts(needsOnePair, ({ count, xy }) => xy / count),
  corr: ofProducts(
    mayHaveNoAnswer(`${needsTwoPairs.nullWhen}, or a column is constant`),
    ({ count, xy, xx, yy }) =>
      count === 1 || xx === 0 || yy === 0 ? null : xy / Math.sqrt(xx * yy),
  ),
  median: {
    kind: "aggregate",
    signature: ofNumber,
    nulls: needsOneValue,
    local: () => percentiles(0.5),
  },
  percentile: {
    kind: "aggregate",
    signature: percentileSignature,
    nulls: needsOneValue,
    local: ({ args }) => percentiles(args[1].value as number | number[]),
  },
})
