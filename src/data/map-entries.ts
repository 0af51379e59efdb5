import { shortened } from "../errors.js"
import { entriesType, isNested, type ArrayType, type MapType } from "../schema/data-type.js"
import { identityOf, withoutNegativeZero } from "./cell-identity.js"
import { CellError, type Cell } from "./cell.js"
import { comparatorFor, holdsDoubles } from "./compare.js"
import { keyPrinter } from "./encode.js"
import { MisfitError } from "./fault.js"

/** The cell of a map. */
export type Entries = readonly (readonly [key: Cell, value: Cell])[]

/** The entries of a map as they come from outside, where a key may yet be null. */
export const uncheckedEntries = (type: MapType): ArrayType =>
  entriesType({ ...type, key: { ...type.key, nullable: true } })

export const NULL_KEY = "A key of the map is null."

export const LEAVE_ENTRY_OUT = "Leave that entry out."

/** For stored data, which no query can mend before it is read. */
export const READ_AS_ENTRIES = "To read it as it is, declare an array of { key, value }."

/**
 * Makes entries into a map, or throws a `CellError` that ends in `advice` for a key that is null or
 * comes twice. Keys are compared by value, and −0 becomes 0, as in Spark.
 */
export function mapBuilder(
  { key: { type } }: MapType,
  advice: string,
): (entries: Entries) => Entries {
  const [textOf, hasZeros] = [keyPrinter(type), holdsDoubles(type)]
  function fail(problem: string): never {
    throw new CellError("invalidArgument", `${problem} ${advice}`)
  }
  return (entries) => {
    const seen = new Set<unknown>()
    for (const [key] of entries) {
      if (key === null) fail(NULL_KEY)
      if (seen.size === seen.add(identityOf(key)).size) {
        const named = isNested(type) ? "a key" : `the key ${shortened(JSON.stringify(textOf(key)))}`
        fail(`The map has ${named} twice.`)
      }
    }
    return hasZeros ? entries.map(([key, value]) => [withoutNegativeZero(key), value]) : entries
  }
}

/** As {@link mapBuilder}, for a map in an input row or a text file. It throws a `MisfitError`. */
export function givenMapBuilder(
  type: MapType,
): (entries: Entries, given: () => unknown) => Entries {
  const build = mapBuilder(type, LEAVE_ENTRY_OUT)
  return (entries, given) => {
    try {
      return build(entries)
    } catch (error) {
      if (!(error instanceof CellError)) throw error
      throw new MisfitError("wrongType", given(), "distinct keys that are not null", error.message)
    }
  }
}

/** The first entry with each key. */
export function withDistinctKeys(entries: Entries): Entries {
  const seen = new Set<unknown>()
  return entries
    .filter(([key]) => seen.size < seen.add(identityOf(key)).size)
    .map(([key, value]) => [withoutNegativeZero(key), value])
}

/** Puts a map's entries in the order of their keys, so that equal maps have equal cells. */
export function entrySorter({ key }: MapType): (entries: Entries) => Entries {
  const compare = comparatorFor(key.type)
  return (entries) => entries.toSorted((left, right) => compare(left[0], right[0]))
}
