import { match } from "ts-pattern"
import type { Batch } from "../../../data/batch.js"
import type { Plan } from "../../../plan/plan.js"
import { foldPlan } from "../../../plan/traverse.js"
import { aggregateOperator } from "../operators/aggregate/aggregate-operator.js"
import { assertNotNullOperator } from "../operators/assert-not-null.js"
import { distinctOperator } from "../operators/distinct.js"
import { explodeOperator } from "../operators/explode.js"
import { joinOperator } from "../operators/join/join.js"
import type { BinaryOperator, Operator } from "../operators/operator.js"
import { setOperator } from "../operators/set-operation.js"
import { sortOperator } from "../operators/sort.js"
import { windowOperator } from "../operators/window/window-operator.js"
import { throughBoth } from "./binary.js"
import { batchesOf, chainOfBatches, extended, type Chain } from "./chain.js"
import { concatenated, through, type Open, type Running } from "./cursor.js"
import { limited } from "./limit.js"
import { scanChain } from "./sources.js"

interface Wired {
  readonly chain: Chain
  /** A sort offers this, since it does far less when only its first rows are wanted. */
  readonly top?: (count: number) => Open<Batch>
}

function wireNode(node: Plan, inputs: readonly Wired[]): Wired {
  const input = (position: number): Open<Batch> => batchesOf(inputs[position].chain)
  const from = (open: Open<Batch>): Wired => ({ chain: chainOfBatches(open, node.schema) })
  const unary = (make: (running: Running) => Operator): Wired => from(through(input(0), make))
  const binary = (make: (running: Running) => BinaryOperator): Wired =>
    from(throughBoth(input(0), input(1), make))
  return match(node)
    .returnType<Wired>()
    .with({ _tag: "Project" }, { _tag: "Filter" }, (step) => ({
      chain: extended(inputs[0].chain, step),
    }))
    .with({ _tag: "Scan" }, ({ source, schema }) => ({ chain: scanChain(source, schema) }))
    .with({ _tag: "Sort" }, (sort) => {
      const top = (count: number): Open<Batch> =>
        through(input(0), ({ memory }) => sortOperator(sort, memory, count))
      return { ...from(top(Infinity)), top }
    })
    .with({ _tag: "Limit" }, (limit) =>
      from(limited(inputs[0].top?.(limit.offset + limit.count) ?? input(0), limit)),
    )
    .with({ _tag: "AssertNotNull" }, (assert) => unary(() => assertNotNullOperator(assert)))
    .with({ _tag: "Distinct" }, (distinct) =>
      unary(({ memory }) => distinctOperator(distinct, memory)),
    )
    .with({ _tag: "Aggregate" }, (aggregate) =>
      unary(({ memory }) => aggregateOperator(aggregate, memory)),
    )
    .with({ _tag: "Window" }, (window) => unary(({ memory }) => windowOperator(window, memory)))
    .with({ _tag: "Explode" }, (explode) => unary(() => explodeOperator(explode)))
    .with({ _tag: "Join" }, (join) =>
      binary(({ memory, parameters }) => joinOperator(join, memory, parameters)),
    )
    .with({ _tag: "SetOperation", operation: "union" }, () =>
      from(concatenated(input(0), input(1))),
    )
    .with({ _tag: "SetOperation" }, (sets) => binary(({ memory }) => setOperator(sets, memory)))
    .exhaustive()
}

/** Joins up the operators of a plan. Its last loop is left open, to end in batches or in rows. */
export const wire = (plan: Plan): Chain => foldPlan<Wired>(plan, wireNode).chain
