import { match } from "ts-pattern"
import type { AggregateCall, Plan, WindowCall } from "../plan/plan.js"
import { columnsOf, inputsOf, propagateDown } from "../plan/traverse.js"
import { namesOf } from "../schema/fields.js"

export type Names = ReadonlySet<string>

export const usedCalls = <Call extends AggregateCall | WindowCall>(
  calls: readonly Call[],
  wanted: Names,
): Call[] => calls.filter((call) => wanted.has(call.field.name))

/** The input columns that a node needs to give `wanted`. May hold names that no input has. */
export const neededInputs = (node: Plan, wanted: Names): Names =>
  match(node)
    .returnType<Names>()
    .with({ _tag: "Project" }, ({ exprs, schema }) => {
      const read = new Set<string>()
      exprs.forEach((expr, index) => wanted.has(schema[index].name) && columnsOf(expr, read))
      return read
    })
    .with({ _tag: "Filter" }, ({ condition }) => columnsOf(condition, new Set(wanted)))
    .with({ _tag: "Scan" }, { _tag: "Limit" }, () => wanted)
    .with({ _tag: "AssertNotNull" }, ({ names }) => new Set([...wanted, ...names]))
    .with({ _tag: "Sort" }, ({ keys }) => new Set([...wanted, ...keys.map((key) => key.name)]))
    .with({ _tag: "Distinct" }, ({ keys }) => new Set([...wanted, ...keys]))
    .with({ _tag: "Hint" }, ({ hint }) =>
      hint.name === "repartition" ? new Set([...wanted, ...hint.keys]) : wanted,
    )
    .with({ _tag: "Explode" }, ({ name }) => new Set([...wanted, name]))
    .with({ _tag: "Aggregate" }, ({ keys, aggregates }) => {
      const read = usedCalls(aggregates, wanted).flatMap(({ args, filter }) =>
        filter === undefined ? args : [...args, filter],
      )
      return new Set([...keys, ...read])
    })
    .with({ _tag: "Window" }, ({ partitionBy, orderBy, calls }) => {
      const read = usedCalls(calls, wanted).flatMap((call) => call.args)
      return new Set([...wanted, ...partitionBy, ...orderBy.map((key) => key.name), ...read])
    })
    .with({ _tag: "Join" }, ({ keys, condition }) => {
      const read = new Set([...wanted, ...keys.flatMap((key) => [key.left, key.right])])
      return condition ? columnsOf(condition, read) : read
    })
    .with({ _tag: "SetOperation" }, ({ operation, schema }) =>
      operation === "union" ? wanted : new Set(namesOf(schema)),
    )
    .exhaustive()

function wantedOfInput(node: Plan, wanted: Names, position: number): Names {
  const needed = neededInputs(node, wanted)
  return new Set(namesOf(inputsOf(node)[position].schema).filter((name) => needed.has(name)))
}

/** For each node, the columns that the result depends on, through any of the node's readers. */
export const wantedColumns = (root: Plan): ReadonlyMap<Plan, Names> =>
  propagateDown<Names>(
    root,
    new Set(namesOf(root.schema)),
    wantedOfInput,
    (one, other) => new Set([...one, ...other]),
  )
