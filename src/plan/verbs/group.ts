import { refuse } from "../../errors.js"
import { namesOf } from "../../schema/fields.js"
import type { NamedExpr } from "../nodes.js"
import type { Plan } from "../plan.js"
import { Aggregation } from "./aggregation.js"
import { checkTyped, fieldsNamed } from "./scope.js"

export interface Grouping {
  readonly kind: "groupBy" | "rollup" | "cube"
  readonly keys: readonly string[]
}

/** Spark's limit too: 4,096 grouping sets. */
const MAX_CUBE_KEYS = 12

function groupingSets(kind: "rollup" | "cube", keys: readonly string[]): string[][] {
  if (keys.length === 0) refuse(`${kind} needs at least one key. For one total row, use agg.`)
  if (kind === "rollup") return [...keys.map((_, at) => keys.slice(0, keys.length - at)), []]
  if (keys.length > MAX_CUBE_KEYS) {
    refuse(
      `cube takes at most ${MAX_CUBE_KEYS} keys, as each one doubles its work. Use fewer, or rollup.`,
    )
  }
  return keys.reduce<string[][]>((sets, key) => sets.flatMap((set) => [[...set, key], set]), [[]])
}

export function agg(input: Plan, { kind, keys }: Grouping, columns: readonly NamedExpr[]): Plan {
  const fields = fieldsNamed(input.schema, keys)
  const sets = kind === "groupBy" ? undefined : groupingSets(kind, namesOf(fields))
  const aggregation = new Aggregation(input, fields, sets)
  for (const [name, expr] of columns) checkTyped(name, expr)
  return aggregation.finish(columns.map((named) => [named[0], aggregation.lower(named)]))
}
