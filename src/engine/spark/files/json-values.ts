import { LEAVE_ENTRY_OUT, uncheckedEntries } from "../../../data/map-entries.js"
import {
  isNested,
  isWrittenAsObject,
  typeName,
  type ArrayType,
  type DataType,
  type Field,
  type Fields,
  type MapType,
  type NestedType,
  type StructType,
} from "../../../schema/data-type.js"
import { namesOf } from "../../../schema/fields.js"
import { sqlCall } from "../../sql/clauses.js"
import { structOf, withValue } from "../dialect/nested-sql.js"
import { sqlString } from "../dialect/spark-syntax.js"
import { requiredMap, requiredPart, type Faults } from "../sources/column-faults.js"
import type { ReadOptions } from "./honoured-options.js"
import { asDeclared, sqlStrings, type KeySets } from "./json-keys.js"
import { elementsOf, flatValues, keysOf, textOf, valuesOf } from "./json-syntax.js"
import { isNullText, textValue } from "./text-values.js"

interface JsonRules extends ReadOptions {
  /** The objects at the start of one file. */
  readonly seen: KeySets
}

const NOT_JSON = "It is not valid JSON."

/** A string keeps its quotes where a nested value is wanted, so as not to pass for one. */
const partOf = (source: string, type: DataType): string =>
  isNested(type) ? source : textOf(source)

interface Members {
  readonly wanted: Fields
  readonly declared: readonly string[]
  readonly seen: KeySets
  /** Fails on the object, for this reason. */
  readonly fault: (reason: string) => string
  /** More `WHEN` clauses, which may read the arrays `_names` and `_values`. */
  readonly checks?: readonly string[]
}

/** SQL for an array with the text of each wanted member of an object. */
export function membersOf(object: string, members: Members): string {
  const { wanted, declared, seen, fault, checks = [] } = members
  const names = sqlStrings(namesOf(wanted))
  const found = (keys: string): string => `size(array_intersect(${keys}, ${names}))`
  const texts = wanted.map(({ name, type }) =>
    withValue(
      "_source",
      `get(_values, int(array_position(_names, ${sqlString(name)})) - 1)`,
      partOf("_source", type),
    ),
  )
  const cases = [
    `WHEN _names IS NULL OR size(_names) != size(_values) THEN ${fault(NOT_JSON)}`,
    `WHEN size(filter(_names, _name -> array_contains(${names}, _name))) > ${found("_names")} ` +
      `THEN ${fault("It has a declared key twice.")}`,
    ...checks,
  ]
  const checked = `CASE ${cases.join(" ")} ELSE ${sqlCall("array", texts)} END`
  const spelled = `IF(${found("_keys")} = ${wanted.length}, _keys, ${asDeclared("_keys", declared, seen)})`
  const withNames = withValue("_keys", keysOf(object), withValue("_names", spelled, checked))
  const searched = withValue("_values", valuesOf(object), withNames)

  // Most objects are laid out as the first is, and need no search.
  const needed = wanted.length > 0 ? namesOf(wanted) : declared.slice(0, 1)
  const usual = [...(seen.find((keys) => needed.every((name) => keys.has(name))) ?? [])]
  if (usual.length === 0 || wanted.some(({ type }) => isNested(type))) return searched
  const flat = flatValues(
    object,
    usual,
    wanted.map(({ name }) => usual.indexOf(name)),
  )
  const placed = sqlCall(
    "array",
    wanted.map((_, at) => textOf(`_flat[${at}]`)),
  )
  return withValue("_flat", flat, `IF(startswith(_flat[0], '{'), ${searched}, ${placed})`)
}

/** Where in a column a nested value is read. Its text is called `_json` there. */
interface NestedReading {
  readonly rules: JsonRules
  readonly faults: Faults
  readonly path: string
}

const partValue = (
  text: string,
  field: Field,
  { rules, faults, path }: NestedReading,
  step: string,
): string =>
  requiredPart(jsonValue(text, field.type, rules, faults, path + step), field, faults, path + step)

/** The values of one field, from an array of their source texts. */
const eachValue = (sources: string, field: Field, reading: NestedReading, step: string): string =>
  `transform(transform(${sources}, _item -> ${partOf("_item", field.type)}), _item -> ${partValue("_item", field, reading, step)})`

const arrayValue = ({ element }: ArrayType, reading: NestedReading): string =>
  eachValue(elementsOf("_json"), element, reading, "[]")

function structValue({ fields }: StructType, reading: NestedReading): string {
  const parts = fields.map(
    (field, at) =>
      [field.name, partValue(`_members[${at}]`, field, reading, `.${field.name}`)] as const,
  )
  const fault = (reason: string): string => reading.faults.misfit("_json", reason)
  const members = { wanted: fields, declared: namesOf(fields), seen: reading.rules.seen, fault }
  return withValue("_members", membersOf("_json", members), structOf(parts))
}

/** An object's members as entries. No name stands for null, and a number in one has a point. */
function memberEntries({ key, value }: MapType, reading: NestedReading): string {
  const { rules, faults } = reading
  const keyRules = { ...rules, nullValues: [], decimalMark: "." as const }
  const keys = `transform(${keysOf("_json")}, _item -> ${textValue("_item", key.type, keyRules, faults)})`
  const values = eachValue(valuesOf("_json"), value, reading, "[].value")
  const entry = structOf([
    ["key", "_key"],
    ["value", "_item"],
  ])
  return `coalesce(zip_with(${keys}, ${values}, (_key, _item) -> ${entry}), ${faults.misfit("_json", NOT_JSON)})`
}

function nestedValue(type: NestedType, reading: NestedReading): string {
  if (type.kind === "array") return arrayValue(type, reading)
  if (type.kind === "struct") return structValue(type, reading)
  const entries = isWrittenAsObject(type)
    ? memberEntries(type, reading)
    : arrayValue(uncheckedEntries(type), reading)
  return requiredMap(entries, type, reading.faults, LEAVE_ENTRY_OUT)
}

/** The value of a declared type, from the text that `membersOf` gives for it. */
export function jsonValue(
  text: string,
  type: DataType,
  rules: JsonRules,
  faults: Faults,
  path = "",
): string {
  if (!isNested(type)) return textValue(text, type, rules, faults)
  const value = nestedValue(type, { rules, faults, path })
  const fault = faults.misfit("_json", `It is not of the type ${typeName(type)}.`)
  return withValue(
    "_json",
    text,
    `CASE WHEN startswith(_json, '${isWrittenAsObject(type) ? "{" : "["}') THEN ${value} ` +
      `WHEN NOT ${isNullText(textOf("_json"), rules)} THEN ${fault} END`,
  )
}
