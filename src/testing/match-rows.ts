import { comparatorFor } from "../data/compare.js"
import { structType, type Fields } from "../schema/data-type.js"
import { equalityFor, exactPart } from "./equality.js"
import type { ColumnComparison } from "./comparison-options.js"
import type { CellRow } from "./cell-rows.js"

/** Positions of rows, on each side. */
export interface Sides {
  readonly actual: number[]
  readonly expected: number[]
}

type Fits = (actual: number, expected: number) => boolean

/** Finds a partner for one more row, moving paired rows along to others that fit them. */
function makeRoom(
  start: number,
  expected: readonly number[],
  partners: Map<number, number>,
  fits: Fits,
): boolean {
  // Each step holds a row that needs a partner, and the partner that it would give up.
  interface Step {
    readonly row: number
    readonly vacates?: readonly [candidate: number, to: Step]
  }
  const unseen = new Set(expected)
  const steps: Step[] = [{ row: start }]
  for (const step of steps) {
    for (const candidate of unseen) {
      if (!fits(step.row, candidate)) continue
      unseen.delete(candidate)
      const holder = partners.get(candidate)
      if (holder !== undefined) {
        steps.push({ row: holder, vacates: [candidate, step] })
        continue
      }
      let move: Step["vacates"] = [candidate, step]
      for (; move; move = move[1].vacates) partners.set(move[0], move[1].row)
      return true
    }
  }
  return false
}

/**
 * The rows left over when the two sides are paired in any order. Within a tolerance one row can fit
 * several, so sorting pairs most of them and a search settles the rest.
 */
export function unmatchedRows(
  fields: Fields,
  actual: readonly CellRow[],
  expected: readonly CellRow[],
  options: ColumnComparison,
): Sides {
  const type = structType(fields)
  const [compare, same] = [comparatorFor(type), equalityFor(type, options)]
  const fits: Fits = (left, right) => same(actual[left], expected[right])
  const isTolerant = Boolean(options.atol || options.rtol)

  const groups = new Map<string, Sides>()
  for (const [side, rows] of [["actual", actual] as const, ["expected", expected] as const]) {
    rows.forEach((row, position) => {
      const key = exactPart(type, row, isTolerant)
      const group = groups.get(key) ?? { actual: [], expected: [] }
      groups.set(key, group)
      group[side].push(position)
    })
  }

  const partners = new Map<number, number>()
  // One row without any partner decides the matter, and each search that fails is slow.
  let mayBeEqual = true
  for (const group of groups.values()) {
    group.actual.sort((left, right) => compare(actual[left], actual[right]))
    group.expected.sort((left, right) => compare(expected[left], expected[right]))
    const waiting: number[] = []
    let next = 0
    for (const row of group.actual) {
      const isPassed = (other: number): boolean =>
        !fits(row, other) && compare(expected[other], actual[row]) < 0
      while (next < group.expected.length && isPassed(group.expected[next])) next++
      if (next < group.expected.length && fits(row, group.expected[next])) {
        partners.set(group.expected[next++], row)
      } else {
        waiting.push(row)
      }
    }
    mayBeEqual &&= waiting.every((row) => makeRoom(row, group.expected, partners, fits))
  }

  const paired = new Set(partners.values())
  return {
    actual: [...actual.keys()].filter((position) => !paired.has(position)),
    expected: [...expected.keys()].filter((position) => !partners.has(position)),
  }
}
