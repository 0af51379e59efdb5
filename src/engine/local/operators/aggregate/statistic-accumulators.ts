import type { Cell } from "../../../../data/cell.js"
import { takeInts, takeVector } from "../../../../data/take.js"
import { flatVector, valuesOf } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { Ranked } from "../../../../functions/aggregate/reduction.js"
import { types } from "../../../../schema/data-type.js"
import type { MemoryAccount } from "../../kernels/memory-account.js"
import { RowStore } from "../../kernels/row-store.js"
import type { Accumulator, Numbers } from "./accumulator.js"
import type { Tally } from "./tally.js"
import type { Workspace } from "./workspace.js"

export function tallies({ width, add, finish }: Tally, account: MemoryAccount): Accumulator {
  let state = new Float64Array(0)
  return {
    *grow(groupCount): Work<void> {
      state = yield* account.grow(state, width * groupCount)
    },
    add({ args, selected, groups }): undefined {
      const [xs, ys = xs] = args.map(valuesOf) as Numbers[]
      for (let at = 0; at < selected.length; at++) {
        add(state, width * groups[selected[at]], xs, ys, selected[at])
      }
    },
    result: (group) => (state[width * group] === 0 ? null : finish(state, width * group)),
  }
}

const groupAndValue = [
  { name: "group", type: types.int, nullable: false },
  { name: "value", type: types.double, nullable: false },
]

/** Keeps every value, and at the end sorts them by group and by value. */
export function ranked({ finish }: Ranked, workspace: Workspace): Accumulator {
  const store = new RowStore(groupAndValue, workspace)
  /** Slot `group + 1` holds the group's count; once settled, where its values end. */
  let bounds = new Int32Array(0)
  let order: Int32Array
  let values: Float64Array
  return {
    *grow(groupCount): Work<void> {
      bounds = yield* workspace.grow(bounds, groupCount + 1)
    },
    add({ args, selected, groups }): undefined {
      const { length } = selected
      const ids = takeInts(groups, selected)
      for (let at = 0; at < length; at++) bounds[ids[at] + 1]++
      const present = takeVector({ ...args[0], validity: null }, selected)
      store.add({ length, columns: [flatVector(types.int, length, ids, null), present] })
    },
    *settle(): Work<void> {
      const { columns, length } = yield* store.drain()
      order = yield* workspace.sort([{ vector: columns[0] }, { vector: columns[1] }], length)
      values = valuesOf(columns[1]) as Float64Array
      for (let slot = 1; slot < bounds.length; slot++) bounds[slot] += bounds[slot - 1]
    },
    result(group): Cell {
      const count = bounds[group + 1] - bounds[group]
      return count === 0 ? null : finish((rank) => values[order[bounds[group] + rank]], count)
    },
  }
}
