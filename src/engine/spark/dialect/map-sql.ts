import type { CallSite } from "../../../functions/definition.js"
import type { MapType } from "../../../schema/data-type.js"
import { sqlCall } from "../../sql/clauses.js"
import { fieldOf, mapElements, structOf, unlessNull } from "./nested-sql.js"
import { normalized } from "./normalized-sql.js"

// Spark turns a key of −0 into 0 on some of its paths only, so each key is normalised first.

/** The map of an array of `{ key, value }`. Spark goes by the fields' positions, and we by their names. */
export function mapOfEntries(entries: string, { key }: MapType): string {
  const inOrder = (entry: string): string =>
    unlessNull(
      entry,
      structOf([
        ["key", normalized(fieldOf(entry, "key"), key.type)],
        ["value", fieldOf(entry, "value")],
      ]),
    )
  return `map_from_entries(${mapElements(entries, inOrder)})`
}

/** The functions of maps, and those that the verbs add for maps and for `posexplode`. */
export const mapSql = {
  createMap: (operands, { args }) =>
    sqlCall(
      "map",
      operands.map((sql, at) => (at % 2 === 0 ? normalized(sql, args[at].type) : sql)),
    ),
  mapFromEntries: ([entries], { result }) => mapOfEntries(entries, result as MapType),
  mapKeys: "map_keys",
  mapValues: "map_values",
  mapEntries: "map_entries",
  mapContainsKey: "map_contains_key",
  // GROUP BY sorts them itself.
  sortMaps: ([value]) => value,
  withPositions: ([items]) =>
    `transform(${items}, (_item, _pos) -> named_struct('pos', _pos, 'item', _item))`,
} satisfies Record<string, string | ((operands: readonly string[], site: CallSite) => string)>
