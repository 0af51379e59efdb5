import type { DecodeError } from "../../errors.js"
import { typeName, type DataType, type Fields } from "../../schema/data-type.js"
import { listNames, namesOf } from "../../schema/fields.js"
import { matchNames } from "../../schema/match-names.js"
import { unreadable } from "./decode-errors.js"
import { entriesToRead } from "./stored-maps.js"

export interface StoredColumn {
  readonly name: string
  /** Absent if no type of ours holds its values. */
  readonly type: DataType | undefined
}

/** A declared column, or field of a struct, that a file lacks. */
export interface Gap {
  /** The same in every file. For a column it is the name. */
  readonly id: string
  readonly nullable: boolean
  /** The error, if the gap cannot be filled with nulls. */
  readonly error: (advice?: string) => DecodeError
}

/** Whether `ids` holds the gap's own id, or that of a struct around it. */
export const isAmongGaps = ({ id }: Gap, ids: readonly string[]): boolean =>
  ids.some((each) => id === each || id.startsWith(`${each}\0`))

export interface Matched<Column> {
  /** By declared name. */
  readonly columns: ReadonlyMap<string, Column>
  readonly gaps: readonly Gap[]
}

/** Where each declared field is in a stored struct, or −1. */
export const fieldPositions = (
  stored: readonly { readonly name: string }[],
  declared: Fields,
): number[] =>
  matchNames(
    stored.map(({ name }) => name),
    namesOf(declared),
  ).map(([at = -1, rival], slot) =>
    rival === undefined || stored[at].name === declared[slot].name ? at : -1,
  )

function gapsWithin(
  from: DataType,
  to: DataType,
  place: { readonly column: string; readonly file: string | undefined },
  path: readonly string[] = [],
): Gap[] {
  const entries = to.kind === "map" && entriesToRead(from, to)
  if (entries) return gapsWithin(from, entries, place, path)
  if (from.kind === "array" && to.kind === "array") {
    return gapsWithin(from.element.type, to.element.type, place, [...path, "[]"])
  }
  if (from.kind !== "struct" || to.kind !== "struct") return []
  return fieldPositions(from.fields, to.fields).flatMap((at, slot) => {
    const { name, type, nullable } = to.fields[slot]
    if (at >= 0) return gapsWithin(from.fields[at].type, type, place, [...path, `.${name}`])
    const lack = `It has no field ${JSON.stringify(name)}${path.length > 0 ? ` at ${path.join("")}` : ""}.`
    const error = (advice = `Declare it as it is stored: ${typeName(from)}.`): DecodeError =>
      unreadable(place, `${lack} ${advice}`)
    return { id: [place.column, ...path, `.${name}`].join("\0"), nullable, error }
  })
}

/** Finds the declared columns among the stored ones, as those of a CSV file are found. */
export function matchColumns<Column extends StoredColumn>(
  stored: readonly Column[],
  declared: Fields,
  file?: string,
): Matched<Column> {
  const names = stored.map(({ name }) => name)
  const columns = new Map<string, Column>()
  const gaps = matchNames(names, namesOf(declared)).flatMap((positions, slot): Gap[] => {
    const { name: column, type, nullable } = declared[slot]
    const place = { column, file }
    const [found, rival] = positions.map((at) => stored[at])
    if (rival) {
      throw rival.name === found.name
        ? unreadable(place, "Two columns have that name. Rename one at its source.")
        : unreadable(place, `Declare one of ${listNames(positions.map((at) => names[at]))}.`)
    }
    if (found) {
      columns.set(column, found)
      return found.type ? gapsWithin(found.type, type, place) : []
    }
    function error(advice?: string): DecodeError {
      // A CSV file's byte-order mark often ends up, unseen, in the first name.
      const known = listNames(names).replaceAll("\ufeff", "\\ufeff") || "none"
      return unreadable(place, `There is no such column. ${advice ?? `The columns are: ${known}.`}`)
    }
    return [{ id: column, nullable, error }]
  })
  return { columns, gaps }
}

/** For a source that is not one of several files. */
export function withoutGaps<Column>({
  columns,
  gaps,
}: Matched<Column>): ReadonlyMap<string, Column> {
  if (gaps.length > 0) throw gaps[0].error()
  return columns
}
