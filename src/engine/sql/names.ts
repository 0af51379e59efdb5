import type { Plan } from "../../plan/plan.js"
import { nodesOf } from "../../plan/traverse.js"
import { namesOf } from "../../schema/fields.js"

/**
 * Gives one text to all the names that a database may not tell apart. The combining dot goes, as
 * the lower case of "İ" gains one.
 */
export const foldCase = (name: string): string =>
  name.toUpperCase().toLowerCase().replaceAll("\u0307", "")

export const clashByCase = (names: readonly string[]): boolean =>
  new Set(names.map(foldCase)).size < new Set(names).size

/** The names of the plan's columns, those of its result first. */
export const columnNames = (plan: Plan): Set<string> =>
  new Set([plan, ...nodesOf(plan)].flatMap(({ schema }) => namesOf(schema)))

export const tableNames = (plan: Plan): string[] =>
  nodesOf(plan).flatMap((node) =>
    node._tag === "Scan" && node.source._tag === "Table"
      ? node.source.name.replaceAll("`", "")
      : [],
  )

/** Other names for those that differ from an earlier one only by case: `a` and `A` give `A#2`. */
export function respellings(names: ReadonlySet<string>): Map<string, string> {
  const taken = new Set(Array.from(names, foldCase))
  const counts = new Map<string, number>()
  const spellings = new Map<string, string>()
  for (const name of names) {
    const folded = foldCase(name)
    let count = (counts.get(folded) ?? 0) + 1
    while (count > 1 && taken.has(`${folded}#${count}`)) count++
    counts.set(folded, count)
    if (count > 1) spellings.set(name, `${name}#${count}`)
  }
  return spellings
}
