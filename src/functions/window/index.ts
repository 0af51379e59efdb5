import { MAX_INT } from "../../data/cell.js"
import { refuse } from "../../errors.js"
import { types, type DataType } from "../../schema/data-type.js"
import { commonType } from "../../schema/widen.js"
import { alwaysAnswers, mayHaveNoAnswer } from "../aggregate/null-rules.js"
import { checked, typed } from "../aggregate/signatures.js"
import type { Argument, Signature } from "../definition.js"
import { likeFirst, param, takes } from "../signatures.js"
import { windowTable, type Ranking, type WindowFunction } from "./definition.js"

type WindowRow = Omit<WindowFunction, "name">

function checkWhole(arg: Argument, least: number, what: string): void {
  if (arg.type.kind !== "int" || typeof arg.value !== "number" || arg.value < least) {
    refuse(`${what} must be a whole number from ${least} to ${MAX_INT}, and not a column.`)
  }
}

const ranking = (
  result: DataType,
  position: Ranking["position"],
  value: Ranking["value"],
): WindowRow => ({
  kind: "window",
  signature: takes([], result),
  nulls: alwaysAnswers,
  takesFrame: false,
  local: () => ({ reads: "position", position, value }),
})

const fromOne = (position: number): number => position + 1

/** The buckets that come first take one more row each, until the remainder is used up. */
function bucketOf(position: number, rows: number, buckets: number): number {
  const size = Math.floor(rows / buckets)
  const larger = rows % buckets
  const inLarger = larger * (size + 1)
  return position < inLarger
    ? Math.floor(position / (size + 1)) + 1
    : larger + Math.floor((position - inLarger) / size) + 1
}

const shiftSignature: Signature = {
  takes: "any, int, [default of the first one's type], [ignoreNulls]",
  resolve: (args) => {
    if (args.length < 2 || args.length > 4) return undefined
    const result = commonType(args[0].type, args[2]?.type ?? types.null)
    if (!result || result.kind === "null") return undefined
    return { parameters: [result, types.int, result, types.boolean].slice(0, args.length), result }
  },
}

const skipsNulls = (args: readonly Argument[]): boolean => args[3]?.value === true

const shift = (name: string, direction: 1 | -1): WindowRow => ({
  kind: "window",
  signature: checked(shiftSignature, ([, offset]) =>
    checkWhole(offset, -MAX_INT, `The offset of ${name}`),
  ),
  nulls: {
    nullWhen:
      "there is no such row and no non-null default, or without ignoreNulls that row's value is null",
    nullable: (args) => (args[0].nullable && !skipsNulls(args)) || (args[2]?.nullable ?? true),
  },
  takesFrame: false,
  local: ({ args }) => ({
    reads: "shifted",
    offset: direction * Number(args[1].value),
    ignoreNulls: skipsNulls(args),
  }),
})

/** Every window function, by its name in `F`. */
export const windowFunctions = windowTable({
  rowNumber: ranking(types.int, "row", fromOne),
  rank: ranking(types.int, "firstPeer", fromOne),
  denseRank: ranking(types.int, "peerGroup", fromOne),
  percentRank: ranking(types.double, "firstPeer", (position, rows) =>
    rows === 1 ? 0 : position / (rows - 1),
  ),
  cumeDist: ranking(types.double, "pastPeers", (position, rows) => position / rows),
  ntile: {
    kind: "window",
    signature: checked(takes([param.numeric], types.int), ([buckets]) =>
      checkWhole(buckets, 1, "The number of buckets of ntile"),
    ),
    nulls: alwaysAnswers,
    takesFrame: false,
    local: ({ args }) => {
      const buckets = Number(args[0].value)
      return {
        reads: "position",
        position: "row",
        value: (at, rows) => bucketOf(at, rows, buckets),
      }
    },
  },
  lag: shift("lag", -1),
  lead: shift("lead", 1),
  nthValue: {
    kind: "window",
    signature: checked(
      takes([typed, param.numeric], likeFirst, { optional: [param.boolean] }),
      ([, position]) => checkWhole(position, 1, "The position of nthValue"),
    ),
    nulls: mayHaveNoAnswer("the frame has too few rows, or that row's value is null"),
    takesFrame: true,
    local: ({ args }) => ({
      reads: "nth",
      index: Number(args[1].value) - 1,
      ignoreNulls: args[2]?.value === true,
    }),
  },
})
