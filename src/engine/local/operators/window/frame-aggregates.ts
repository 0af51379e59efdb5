import { flatVector, valuesOf, type FlatVector, type Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type {
  Count,
  Edge,
  Extreme,
  FloatSum,
  List,
  Reduction,
} from "../../../../functions/aggregate/reduction.js"
import { types } from "../../../../schema/data-type.js"
import { holdsNumbers, type Numbers } from "../aggregate/accumulator.js"
import { criteriaOf, valueArguments } from "../aggregate/row-criteria.js"
import { tallyOf } from "../aggregate/tally.js"
import type { Workspace } from "../aggregate/workspace.js"
import { framesOf, type FramedCall, type Frames } from "./call-frames.js"
import { gather } from "./whole-columns.js"
import { slidingDistinct } from "./sliding-distinct.js"
import { addsExactly, floatSums } from "./float-sums.js"
import { listsInFrame } from "./frame-lists.js"
import { extremeInFrame, nthInFrame } from "./value-functions.js"
import { slidingRanks } from "./sliding-ranks.js"
import { computedResults, type Results } from "./window-results.js"
import type { Slider } from "./slider.js"
import { SlidingExactSum } from "./sliding-exact-sum.js"
import { sweep, type Sweep } from "./sweep.js"
import { TwoStacks } from "./two-stacks.js"

function sizes({ starts, ends }: Frames, from: number, to: number): FlatVector {
  const [counts, firsts] = [new Float64Array(ends(from, to)), starts(from, to)]
  for (let at = 0; at < counts.length; at++) counts[at] -= firsts[at]
  return flatVector(types.long, to - from, counts, null)
}

function* sliderFor(
  reduction: Exclude<Reduction, Count | Edge | Extreme | FloatSum | List>,
  args: readonly Vector[],
  workspace: Workspace,
): Work<Slider> {
  switch (reduction.summary) {
    case "moments":
    case "products":
      return new TwoStacks(tallyOf(reduction), args.map(valuesOf) as Numbers[], workspace)
    case "exactSum":
      return new SlidingExactSum(reduction, valuesOf(args[0]) as ArrayLike<number | bigint>)
    case "ranked":
      return yield* slidingRanks(reduction, args[0], workspace)
    case "mode":
    case "distinct":
      return yield* slidingDistinct(reduction, args, workspace)
  }
}

function* sweepFor(
  reduction: Exclude<Reduction, Count | Edge | Extreme | List>,
  args: readonly Vector[],
  { call, sorted, scratch }: FramedCall,
): Work<Sweep> {
  const [[value], { type }] = [args, call.field]
  if (reduction.summary === "floatSum") return floatSums(value, reduction.mean, type, scratch)
  if (reduction.summary === "exactSum" && holdsNumbers(value.type) && (yield* addsExactly(value))) {
    return floatSums(value, false, type, scratch)
  }
  return sweep(yield* sliderFor(reduction, args, scratch), type, sorted.account)
}

export function* aggregateInFrame(reduction: Reduction, framed: FramedCall): Work<Results> {
  const { call, sorted, scratch } = framed
  const { type } = call.field
  if (reduction.summary === "edge") {
    return yield* nthInFrame({ ...reduction, index: reduction.last ? -1 : 0 }, framed)
  }
  const args = valueArguments(reduction, call.args).map((name) => sorted.column(name))
  const frames = yield* framesOf(framed, criteriaOf(reduction, args))
  if (reduction.summary === "count") {
    return yield* computedResults(sorted, type, (from, to) => sizes(frames, from, to))
  }
  if (reduction.summary === "extreme") return yield* extremeInFrame(reduction, args, frames, framed)
  if (reduction.summary === "list") return yield* listsInFrame(args[0], frames, framed)
  const counted: Vector[] = []
  for (const arg of args) counted.push(yield* gather(arg, frames.rows, scratch))
  const over = yield* sweepFor(reduction, counted, framed)
  return yield* computedResults(sorted, type, (from, to) =>
    over(frames.starts(from, to), frames.ends(from, to)),
  )
}
