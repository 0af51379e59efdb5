import { foldName } from "../../schema/fold-name.js"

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

function positionsByName(names: readonly string[]): Map<string, number[]> {
  const positions = new Map<string, number[]>()
  names.forEach((name, index) => positions.get(name)?.push(index) ?? positions.set(name, [index]))
  return positions
}

/**
 * The columns that each declared name may mean: one if all is well. A closer spelling wins, and
 * a column that one name has taken is not offered to a looser one.
 */
export function matchHeader(cells: readonly string[], declared: readonly string[]): number[][] {
  const matches = declared.map((): number[] => [])
  const spellings = [
    [() => cells, (name: string) => name],
    [() => columnNames(cells), (name: string) => name],
    [() => cells.map(foldName), foldName],
  ] as const
  for (const [spellCells, spellName] of spellings) {
    if (matches.every((match) => match.length > 0)) break
    const positions = positionsByName(spellCells())
    const taken = new Set(matches.flat())
    declared.forEach((name, slot) => {
      if (matches[slot].length > 0) return
      matches[slot] = positions.get(spellName(name))?.filter((column) => !taken.has(column)) ?? []
      for (const column of matches[slot]) taken.add(column)
    })
  }
  return matches
}
