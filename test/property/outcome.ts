import { Effect } from "effect"
import { Local } from "nullframe"
import { engineName } from "../support/run.js"
import { asDelivered, deliveredCells } from "./delivered.js"
import { difference } from "./differences.js"
import { sourceOf } from "./generator/pipeline.js"

/** `{ cells }` with every value checked against the schema, or the `{ fault }` that ended it. */
export const outcomeOf = (rows, fields) =>
  Effect.match(rows, {
    onSuccess: (found) => ({ cells: deliveredCells(found, fields) }),
    onFailure: ({ _tag, reason, message }) => ({
      fault: reason ? `${_tag} ${reason}` : _tag,
      message,
    }),
  }).pipe(
    Effect.catchDefect((defect) => Effect.succeed({ fault: "defect", message: defect.stack })),
  )

export const expectedOutcome = ({ cells, fault, fields }) =>
  fault ? { fault } : { cells: cells.map((row) => asDelivered(row, { kind: "struct", fields })) }

const describe = ({ fault, message = "" }) => (fault ? `${fault} ${message}` : "rows")

/** Says how two outcomes of a stage differ; undefined if they do not. */
export function disagreement(expected, actual, stage) {
  if (expected.fault !== actual.fault) {
    return `expected ${describe(expected)}\nfound ${describe(actual)}`
  }
  return expected.fault ? undefined : difference(expected.cells, actual.cells, stage)
}

export const report = (seed, stages, problem) =>
  `SEED=${seed} PIPELINES=1\n${sourceOf(stages)}\n${problem}\n`

const problemIn = Effect.fnUntraced(function* (stage) {
  const outcome = outcomeOf(stage.frame.collect(), stage.fields)
  const problem = disagreement(yield* outcome, yield* Effect.provide(outcome, Local.layer()), stage)
  return problem && `Expected is ${engineName()}, found is local: ${problem}`
})

/** Later steps may drop or hide the columns that show the form, so that stage is run too. */
export const differencesFromLocal = Effect.fnUntraced(function* (seed, stages) {
  for (const stage of new Set([stages.find(({ showsForm }) => showsForm), stages.at(-1)])) {
    if (!(yield* problemIn(stage))) continue
    for (const [at, earlier] of stages.entries()) {
      const problem = yield* problemIn(earlier)
      if (problem) return [report(seed, stages.slice(0, at + 1), problem)]
    }
    return [report(seed, stages, "The engines differed once, and agreed on the next run.")]
  }
  return []
})
