import { match } from "ts-pattern"
import { sliceVector } from "../../../../data/batch.js"
import type { Cell } from "../../../../data/cell.js"
import { comparatorFor } from "../../../../data/compare.js"
import { cellBytes } from "../../../../data/size.js"
import { cellsOf, type Vector } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import type { Distinct, ExactSum, Mode } from "../../../../functions/aggregate/reduction.js"
import { batchRanges } from "../../kernels/steps.js"
import type { Workspace } from "../aggregate/workspace.js"
import { InvertibleSlider, type Slider } from "./slider.js"
import { ExactTotal } from "./sliding-exact-sum.js"

/** Follows how often each distinct value, known by its id, is in the frame. */
interface Observer {
  readonly changed: (id: number, before: number, after: number) => void
  /** `size` is the number of distinct values in the frame. */
  readonly result: (size: number) => Cell
}

class SlidingCounts extends InvertibleSlider {
  readonly #ids: Int32Array
  readonly #counts: Int32Array
  readonly #observer: Observer
  #size = 0

  constructor(ids: Int32Array, counts: Int32Array, observer: Observer) {
    super()
    this.#ids = ids
    this.#counts = counts
    this.#observer = observer
  }

  protected enter(row: number): void {
    const before = this.#counts[this.#ids[row]]++
    if (before === 0) this.#size++
    this.#observer.changed(this.#ids[row], before, before + 1)
  }

  protected leave(row: number): void {
    const before = this.#counts[this.#ids[row]]--
    if (before === 1) this.#size--
    this.#observer.changed(this.#ids[row], before, before - 1)
  }

  result(): Cell {
    return this.#observer.result(this.#size)
  }
}

/** Calls back when a value joins the frame's set, with 1, and when it leaves, with −1. */
const onMembership =
  (change: (id: number, sign: 1 | -1) => void): Observer["changed"] =>
  (id, before, after) => {
    if (before === 0 || after === 0) change(id, after === 0 ? -1 : 1)
  }

const countObserver: Observer = { changed: () => undefined, result: (size) => size }

function listObserver(values: readonly Cell[]): Observer {
  const members = new Set<number>()
  return {
    changed: onMembership((id, sign) => (sign === 1 ? members.add(id) : members.delete(id))),
    result: () => Array.from(members, (id) => values[id]),
  }
}

function exactSumObserver({ finish }: ExactSum, values: readonly (number | bigint)[]): Observer {
  const total = new ExactTotal()
  return {
    changed: onMembership((id, sign) => total.add(values[id], sign)),
    result: (size) => (size === 0 ? null : finish(total.value, size)),
  }
}

/** A binary tree with a leaf for each id. Setting a leaf works out its ancestors again. */
function treeOver(
  leaves: number,
  combine: (left: number, right: number) => number,
  workspace: Workspace,
): { readonly set: (id: number, value: number) => void; readonly root: () => number } {
  workspace.reserve(16 * leaves)
  const nodes = new Float64Array(2 * leaves)
  return {
    set(id, value): void {
      nodes[leaves + id] = value
      for (let node = (leaves + id) >> 1; node > 0; node >>= 1) {
        nodes[node] = combine(nodes[2 * node], nodes[2 * node + 1])
      }
    },
    root: () => nodes[1],
  }
}

/** Sums through a tree, since subtracting a value would leave its rounding error or NaN behind. */
function floatSumObserver(
  mean: boolean,
  values: readonly number[],
  workspace: Workspace,
): Observer {
  const tree = treeOver(values.length, (left, right) => left + right, workspace)
  return {
    changed: onMembership((id, sign) => tree.set(id, sign === 1 ? values[id] : 0)),
    result: (size) => (size === 0 ? null : tree.root() / (mean ? size : 1)),
  }
}

/** A tournament tree of the values in the frame. A node holds the winner's id plus one, or 0. */
function modeObserver(
  values: readonly Cell[],
  counts: Int32Array,
  compare: (left: Cell, right: Cell) => number,
  workspace: Workspace,
): Observer {
  const winner = (left: number, right: number): number => {
    if (left === 0 || right === 0) return left + right
    const lead =
      counts[left - 1] - counts[right - 1] || compare(values[right - 1], values[left - 1])
    return lead > 0 ? left : right
  }
  const tree = treeOver(values.length, winner, workspace)
  return {
    changed: (id, _, after) => tree.set(id, after === 0 ? 0 : id + 1),
    result: (size) => (size === 0 ? null : values[tree.root() - 1]),
  }
}

/** Slides a summary that depends on which values are in the frame, and on how often. */
export function* slidingDistinct(
  reduction: Distinct | Mode,
  args: readonly Vector[],
  workspace: Workspace,
): Work<Slider> {
  const [{ length, type }] = args
  const of = reduction.summary === "mode" ? reduction : reduction.of
  const table = workspace.keyTable(args.map((arg) => arg.type))
  const ids = workspace.ints(length)
  const values: Cell[] = []
  for (const [from, to] of batchRanges(length)) {
    const slices = args.map((arg) => sliceVector(arg, from, to))
    ids.set(yield* table.insert(slices, to - from), from)
    const fresh = of.summary === "count" ? [] : cellsOf(table.keys(values.length, table.size)[0])
    workspace.reserve(cellBytes(fresh))
    for (const value of fresh) values.push(value)
    yield
  }
  const counts = workspace.ints(table.size)
  const observer = match(of)
    .with({ summary: "count" }, () => countObserver)
    .with({ summary: "list" }, () => listObserver(values))
    .with({ summary: "exactSum" }, (sum) => exactSumObserver(sum, values as (number | bigint)[]))
    .with({ summary: "floatSum" }, ({ mean }) =>
      floatSumObserver(mean, values as number[], workspace),
    )
    .with({ summary: "mode" }, () => modeObserver(values, counts, comparatorFor(type), workspace))
    .run()
  return new SlidingCounts(ids, counts, observer)
}
