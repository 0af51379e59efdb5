import * as Effect from "effect/Effect"
import { match } from "ts-pattern"
import { withoutOrigin, type Batch } from "../../../data/batch.js"
import { drawsNumbers } from "../../../plan/draw.js"
import type { Limit, Plan } from "../../../plan/plan.js"
import { numbersRows } from "../../../plan/row-index.js"
import { isShared, usageOf, type Usage } from "../../../plan/sharing.js"
import { foldPlan, isAsyncNode } from "../../../plan/traverse.js"
import { aggregateOperator } from "../operators/aggregate/aggregate-operator.js"
import { distinctOperator } from "../operators/distinct.js"
import { drawOperator } from "../operators/draw.js"
import { explodeOperator } from "../operators/explode.js"
import type { Operator } from "../operators/operator.js"
import { rowIndexOperator } from "../operators/row-index.js"
import { setOperator } from "../operators/set-operation.js"
import { sortOperator } from "../operators/sort.js"
import { windowOperator } from "../operators/window/window-operator.js"
import { asyncStep } from "./async-steps.js"
import { throughBoth } from "./through-both.js"
import { batchesOf, chainOfBatches, extended, type Chain } from "./chain.js"
import { concatenated, mapped, through, type Open, type Running } from "./cursor.js"
import { joined } from "./wire-join.js"
import { scanChain } from "./scan-chain.js"
import { releaseReaders, releaseOnClose, readSpool, type SpoolReader } from "./spool.js"

interface Wired {
  readonly chain: Chain
  /** A sort offers this, since it does far less when only its first rows are wanted. */
  readonly top?: (count: number) => Open<Batch>
  /** The readers of shared frames that are closed when this part of the plan is. */
  readonly readers: readonly SpoolReader[]
}

function wireLimit(limit: Limit, { chain, top, readers }: Wired): Chain {
  const cut = (open: Open<Batch>): Chain =>
    chainOfBatches(releaseOnClose(readers, open), limit.schema)
  if (limit.count === 0) {
    return chainOfBatches(
      (running) => Effect.as(releaseReaders(readers, running), undefined),
      limit.schema,
    )
  }
  if (top) return extended(cut(top(limit.offset + limit.count)), limit)
  return extended(readers.length > 0 ? cut(batchesOf(chain)) : chain, limit)
}

function wireNode(node: Plan, inputs: readonly Wired[]): Omit<Wired, "readers"> {
  const input = (position: number): Open<Batch> => batchesOf(inputs[position].chain)
  const from = (open: Open<Batch>): { chain: Chain } => ({
    chain: chainOfBatches(open, node.schema),
  })
  const unary = (make: (running: Running) => Operator): { chain: Chain } =>
    from(through(input(0), make))
  return match(node)
    .returnType<Omit<Wired, "readers">>()
    .with({ _tag: "Project" }, { _tag: "Filter" }, { _tag: "AssertNotNull" }, (step) =>
      step._tag !== "AssertNotNull" && isAsyncNode(step)
        ? from(asyncStep(step, input(0), inputs[0].chain.schema))
        : { chain: extended(inputs[0].chain, step) },
    )
    .with({ _tag: "Scan" }, (scan) => ({ chain: scanChain(scan) }))
    .with({ _tag: "Sort" }, (sort) => {
      const top = (count: number): Open<Batch> =>
        through(input(0), ({ memory }) => sortOperator(sort, memory, count))
      return { ...from(top(Infinity)), top }
    })
    .with({ _tag: "Hint" }, () => inputs[0])
    .with({ _tag: "Limit" }, (limit) => ({ chain: wireLimit(limit, inputs[0]) }))
    .with({ _tag: "Distinct" }, (distinct) =>
      unary(({ memory }) => distinctOperator(distinct, memory)),
    )
    .with({ _tag: "Aggregate" }, (aggregate) =>
      unary(({ memory }) => aggregateOperator(aggregate, memory)),
    )
    .with({ _tag: "Window" }, drawsNumbers, (window) => unary(() => drawOperator(window)))
    .with({ _tag: "Window" }, (window) =>
      unary(
        numbersRows(window) ? rowIndexOperator : ({ memory }) => windowOperator(window, memory),
      ),
    )
    .with({ _tag: "Explode" }, (explode) => unary(() => explodeOperator(explode)))
    .with({ _tag: "Join" }, (join) => from(joined(join, input(0), input(1))))
    .with({ _tag: "SetOperation", operation: "union" }, () =>
      from(mapped(concatenated(input(0), input(1)), withoutOrigin)),
    )
    .with({ _tag: "SetOperation" }, (sets) =>
      from(throughBoth(input(0), input(1), ({ memory }) => setOperator(sets, memory))),
    )
    .exhaustive()
}

/** Gives each step that reads a shared frame its own way into the one spool. */
function throughSpool({ chain, readers }: Wired, usage: Usage, isContended: boolean): () => Wired {
  const open = releaseOnClose(readers, batchesOf(chain))
  const frame = { open, readers: usage.readers, isRepeatable: usage.cost !== "once", isContended }
  let count = 0
  return () => {
    const reader = { frame, index: count++ }
    return { chain: chainOfBatches(readSpool(reader), chain.schema), readers: [reader] }
  }
}

/** Joins up the operators of a plan. Its last loop is left open, to end in batches or in rows. */
export function wire(plan: Plan): Chain {
  const usage = usageOf(plan)
  const isContended = [...usage.keys()].some(isAsyncNode)
  const last = foldPlan<() => Wired>(plan, (node, outputs) => {
    const inputs = outputs.map((output) => output())
    const wired = { ...wireNode(node, inputs), readers: inputs.flatMap(({ readers }) => readers) }
    return isShared(usage.get(node)!)
      ? throughSpool(wired, usage.get(node)!, isContended)
      : () => wired
  })
  return last().chain
}
