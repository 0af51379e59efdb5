import { match } from "ts-pattern"
import type { Count, FloatSum, Reduction } from "../../../../functions/aggregate/reduction.js"
import { types, type DataType } from "../../../../schema/data-type.js"
import type { Accumulator } from "./accumulator.js"
import { distinct, list, mode } from "./collection-accumulators.js"
import { edge, extreme } from "./pick-accumulators.js"
import { ranked, tallies } from "./statistic-accumulators.js"
import { bigSum, loneTotal } from "./sum-accumulators.js"
import { tallyOf } from "./tally.js"
import { isTotal } from "./totals.js"
import type { Workspace } from "./workspace.js"

export function accumulatorFor(
  reduction: Reduction,
  args: readonly DataType[],
  workspace: Workspace,
): Accumulator {
  if (isTotal(reduction, args)) return loneTotal(reduction, args[0], workspace)
  return match(reduction as Exclude<Reduction, Count | FloatSum>)
    .with({ summary: "exactSum" }, (sum) => bigSum(sum, workspace))
    .with({ summary: "extreme" }, (best) => extreme(best, args[args.length - 1], workspace))
    .with({ summary: "edge" }, (which) => edge(which, workspace))
    .with({ summary: "moments" }, { summary: "products" }, (sums) =>
      tallies(tallyOf(sums), workspace),
    )
    .with({ summary: "list" }, () => list(workspace))
    .with({ summary: "ranked" }, (ranks) => ranked(ranks, workspace))
    .with({ summary: "mode" }, () =>
      mode(args[0], workspace.keyTable([types.int, ...args]), workspace),
    )
    .with({ summary: "distinct" }, ({ of }) =>
      distinct(accumulatorFor(of, args, workspace), workspace.keyTable([types.int, ...args])),
    )
    .exhaustive()
}
