import { withoutNegativeZero } from "../../../../data/cell-identity.js"
import type { Cell } from "../../../../data/cell.js"
import { comparatorFor } from "../../../../data/compare.js"
import { cellBytes } from "../../../../data/size.js"
import { takeInts, takeVector } from "../../../../data/take.js"
import { cellsOf, flatVector, valuesOf } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import { types, type DataType } from "../../../../schema/data-type.js"
import type { KeyTable } from "../../kernels/hash/key-table.js"
import type { MemoryAccount } from "../../kernels/memory-account.js"
import type { Accumulator, GroupedRows } from "./accumulator.js"
import { detached, GroupCells } from "./group-cells.js"
import { allRows } from "./row-criteria.js"

export function list(account: MemoryAccount): Accumulator {
  const lists: Cell[][] = []
  return {
    grow(groupCount): undefined {
      account.reserve((groupCount - lists.length) * cellBytes([]))
      while (lists.length < groupCount) lists.push([])
    },
    add({ args, selected, groups }): undefined {
      const cells = cellsOf(takeVector(args[0], selected))
      account.reserve(cellBytes(cells) - cellBytes([]))
      for (let at = 0; at < cells.length; at++)
        lists[groups[selected[at]]].push(detached(cells[at]))
    },
    result: (group) => lists[group],
  }
}

/** The selected rows alone, with the id of each one's pair of a group and arguments. */
interface Paired extends Omit<GroupedRows, "selected"> {
  readonly ids: Int32Array
}

function* pairUp(pairs: KeyTable, rows: GroupedRows): Work<Paired> {
  const { length } = rows.selected
  const groups = takeInts(rows.groups, rows.selected)
  const args = rows.args.map((arg) => takeVector({ ...arg, validity: null }, rows.selected))
  const ids = yield* pairs.insert([flatVector(types.int, length, groups, null), ...args], length)
  return { args, groups, ids }
}

/** `pairs` is keyed by an int, the group, and then by the arguments. */
export const distinct = (inner: Accumulator, pairs: KeyTable): Accumulator => ({
  ...inner,
  *add(rows): Work<void> {
    const known = pairs.size
    yield* pairUp(pairs, rows)
    const [groups, ...args] = pairs.keys(known, pairs.size)
    const selected = allRows(groups.length)
    yield* inner.add({ args, selected, groups: valuesOf(groups) as Int32Array }) ?? []
  },
})

export function mode(type: DataType, pairs: KeyTable, account: MemoryAccount): Accumulator {
  const compare = comparatorFor(type)
  const modes = new GroupCells(account)
  let modeCounts = new Float64Array(0)
  let pairCounts = new Float64Array(0)

  function countPairs({ args, groups, ids }: Paired): void {
    const cells = cellsOf(args[0])
    for (let row = 0; row < ids.length; row++) {
      const group = groups[row]
      const lead = ++pairCounts[ids[row]] - modeCounts[group]
      if (lead < 0 || (lead === 0 && compare(cells[row], modes.get(group) ?? null) > 0)) continue
      modeCounts[group] += lead
      modes.set(group, withoutNegativeZero(cells[row]))
    }
  }

  return {
    *grow(groupCount): Work<void> {
      modeCounts = yield* account.grow(modeCounts, groupCount)
      modes.grow(groupCount)
    },
    *add(rows): Work<void> {
      const paired = yield* pairUp(pairs, rows)
      pairCounts = yield* account.grow(pairCounts, pairs.size)
      countPairs(paired)
    },
    result: (group) => modes.get(group) ?? null,
  }
}
