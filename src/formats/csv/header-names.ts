import { matchNames } from "../../schema/match-names.js"

/** A name for each column of a header. As in Spark, a blank one is `_c2` and a repeated one `a2`. */
export function columnNames(cells: readonly string[]): string[] {
  const trimmed = cells.map((cell) => cell.trim())
  const counts = new Map<string, number>()
  for (const name of trimmed) counts.set(name, (counts.get(name) ?? 0) + 1)
  const taken = new Set(trimmed)
  return trimmed.map((name, index) => {
    if (name !== "" && counts.get(name) === 1) return name
    let unique = `${name || "_c"}${index}`
    while (taken.has(unique)) unique += "_"
    taken.add(unique)
    return unique
  })
}

/** The columns that each declared name may mean: one if all is well. */
export const matchHeader = (cells: readonly string[], declared: readonly string[]): number[][] =>
  matchNames(cells, declared, () => columnNames(cells))
