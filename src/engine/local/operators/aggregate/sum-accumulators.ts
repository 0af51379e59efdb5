import { cellBytes } from "../../../../data/size.js"
import { valuesOf } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { ExactSum } from "../../../../functions/aggregate/reduction.js"
import type { DataType } from "../../../../schema/data-type.js"
import type { MemoryAccount } from "../../kernels/memory-account.js"
import type { Accumulator } from "./accumulator.js"
import { Totals, type Total } from "./totals.js"

/** One total as an accumulator, for `distinct` to wrap. Every row of a batch must be selected. */
export function loneTotal(reduction: Total, type: DataType, account: MemoryAccount): Accumulator {
  const criteria = { present: [], truthy: [] }
  const totals = new Totals([{ reduction, args: [0], types: [type], criteria }], true, account)
  return {
    grow: (groupCount) => totals.grow(groupCount),
    add: ({ args, groups }) => totals.add({ columns: args, length: groups.length }, groups),
    result: totals.results[0],
  }
}

/** The exact sum of a `bigint` column, whose values {@link Totals} cannot hold in doubles. */
export function bigSum({ finish }: ExactSum, account: MemoryAccount): Accumulator {
  let counts = new Float64Array(0)
  const sums: bigint[] = []
  return {
    *grow(groupCount): Work<void> {
      counts = yield* account.grow(counts, groupCount)
      account.reserve((groupCount - sums.length) * cellBytes(0n))
      while (sums.length < groupCount) sums.push(0n)
    },
    add({ args, selected, groups }): undefined {
      const values = valuesOf(args[0]) as ArrayLike<bigint>
      for (const row of selected) {
        sums[groups[row]] += values[row]
        counts[groups[row]]++
      }
    },
    result: (group) => (counts[group] === 0 ? null : finish(sums[group], counts[group])),
  }
}
