import type { Cell } from "../../data/cell.js"
import { entrySorter, mapBuilder, type Entries } from "../../data/map-entries.js"
import { refuse } from "../../errors.js"
import {
  arrayType,
  entriesType,
  holdsMap,
  mapType,
  partsOf,
  types,
  type DataType,
  type Field,
  type MapType,
} from "../../schema/data-type.js"
import { commonType, commonTypeOf } from "../../schema/widen.js"
import { scalarTable, type Argument, type CallSite, type Signature } from "../definition.js"
import { neverNull } from "../null-rules.js"
import { likeFirst, overloads, param, resultOf, takes, type Result } from "../signatures.js"
import { elementOf, equalityOf, propagatesOrElement, type Items } from "./elements.js"
import { infallible, plain, specialised, type FunctionRow } from "./row.js"

/** For a type that the signature has already found to be a map. */
const asMap = (type: DataType): MapType => type as MapType

const newMapType = (key: DataType, value: Field): MapType =>
  holdsMap(key) ? refuse("A map's key cannot hold a map.") : mapType(key, value)

const builderOf = ({ result }: CallSite): ((entries: Entries) => Entries) =>
  mapBuilder(asMap(result), "Filter such entries out first.")

const keysAmong = <Item>(args: readonly Item[]): Item[] => args.filter((_, at) => at % 2 === 0)

const valuesAmong = <Item>(args: readonly Item[]): Item[] => args.filter((_, at) => at % 2 === 1)

const keysAndValues: Signature = {
  takes: "key, value, …more of each",
  resolve(args) {
    const [key, value] = [commonTypeOf(keysAmong(args)), commonTypeOf(valuesAmong(args))]
    if (args.length % 2 === 1 || !key || !value) return undefined
    if (key.kind === "null" || value.kind === "null") return undefined
    const nullable = valuesAmong(args).some((arg) => arg.nullable)
    const parameters = args.map((_, at) => (at % 2 === 0 ? key : value))
    return { parameters, result: newMapType(key, { type: value, nullable }) }
  },
}

/** False if the keys are distinct string literals, as they are in most calls. */
function mayBeBadKeys(keys: readonly Argument[]): boolean {
  const texts = new Set(keys.flatMap(({ value }) => (typeof value === "string" ? value : [])))
  return texts.size < keys.length
}

/** Where `key` and `value` stand in an array's structs. The compiler cannot see the order. */
function entryPositions(type: DataType): readonly number[] | undefined {
  if (type.kind !== "array" || type.element.type.kind !== "struct") return undefined
  const names = type.element.type.fields.map(({ name }) => name)
  const positions = [names.indexOf("key"), names.indexOf("value")]
  return names.length === 2 && !positions.includes(-1) ? positions : undefined
}

const arrayOfEntries: Signature = {
  takes: "array of { key, value }",
  resolve(args) {
    const positions = args.length === 1 && entryPositions(args[0].type)
    if (!positions) return undefined
    const [key, value] = positions.map((at) => partsOf(elementOf(args[0].type).type)[at])
    return { parameters: [args[0].type], result: newMapType(key.type, value) }
  },
}

/** A map and a value, widened until the value could be one of its keys. */
const mapAndKey = (result: Result): Signature => ({
  takes: "map, key",
  resolve: (args) => {
    if (args.length !== 2 || args[0].type.kind !== "map") return undefined
    const key = commonType(args[0].type.key.type, args[1].type)
    if (!key) return undefined
    const parameters = [mapType(key, args[0].type.value), key]
    return { parameters, result: resultOf(result, parameters, args) }
  },
})

function entryFinder({ args }: CallSite): (entries: Entries, key: Cell) => Items | undefined {
  const equal = equalityOf(args[1].type)
  return (entries, key) => entries.find((entry) => equal(entry[0], key))
}

const isOfMap = ([{ type }]: readonly Argument[]): boolean => type.kind === "map"

/** A function of an array and a position that also looks up a key in a map, where a miss is null. */
export const orLookup = ({ signature, nulls, local }: FunctionRow): FunctionRow => ({
  signature: overloads(
    signature,
    mapAndKey(([map]) => asMap(map).value.type),
  ),
  nulls: {
    ...nulls,
    nullWhen: `${nulls.nullWhen}, or the map has no value for the key`,
    addsNulls: (args) => isOfMap(args) || nulls.addsNulls(args),
  },
  canFail: ({ args }) => !isOfMap(args),
  local(site) {
    if (!isOfMap(site.args)) return local(site)
    const find = entryFinder(site)
    return (entries: Entries, key: Cell) => find(entries, key)?.[1] ?? null
  },
})

const listing = (part: "key" | "value"): FunctionRow => {
  const at = part === "key" ? 0 : 1
  return infallible(
    plain(
      takes([param.map], ([map]) => arrayType(asMap(map)[part])),
      (entries: Entries) => entries.map((entry) => entry[at]),
    ),
  )
}

export const maps = scalarTable({
  createMap: {
    signature: keysAndValues,
    nulls: neverNull,
    canFail: ({ args }) => mayBeBadKeys(keysAmong(args)),
    local(site) {
      const build = builderOf(site)
      return (...cells: Cell[]) =>
        build(keysAmong(cells).map((key, at) => [key, cells[2 * at + 1]]))
    },
  },
  mapFromEntries: {
    signature: arrayOfEntries,
    nulls: propagatesOrElement("one of its entries is"),
    local(site) {
      const [build, [key, value]] = [builderOf(site), entryPositions(site.args[0].type)!]
      return (entries: readonly (Items | null)[]) =>
        entries.includes(null) ? null : build(entries.map((entry) => [entry![key], entry![value]]))
    },
  },
  mapKeys: listing("key"),
  mapValues: listing("value"),
  mapEntries: infallible(
    plain(
      takes([param.map], ([map]) => entriesType(asMap(map))),
      (entries: Entries) => entries,
    ),
  ),
  mapContainsKey: infallible(
    specialised(mapAndKey(types.boolean), (site) => {
      const find = entryFinder(site)
      return (entries: Entries, key: Cell) => find(entries, key) !== undefined
    }),
  ),
})

function mapSorter(type: DataType): (cell: Cell) => Cell {
  if (!holdsMap(type)) return (cell) => cell
  if (type.kind === "map") {
    const [sort, inside] = [entrySorter(type), mapSorter(entriesType(type))]
    return (cell) => cell && inside(sort(cell as Entries))
  }
  const parts = partsOf(type).map((part) => mapSorter(part.type))
  const step = Number(type.kind === "struct")
  return (cell) => cell && (cell as Items).map((part, at) => parts[at * step](part))
}

/** Sorts each map in a value by its keys, as Spark does to what it groups by. */
export const { sortMaps } = scalarTable({
  sortMaps: infallible(
    specialised(takes([param.any], likeFirst), ({ result }) => mapSorter(result)),
  ),
})
