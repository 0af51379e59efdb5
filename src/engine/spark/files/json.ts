import * as Effect from "effect/Effect"
import type { SparkError } from "../../../errors.js"
import { matchHeader } from "../../../formats/csv/header.js"
import {
  arrayType,
  isNested,
  structType,
  types,
  type DataType,
  type Fields,
} from "../../../schema/data-type.js"
import { named } from "../../sql/step.js"
import type { Session } from "../connect/session.js"
import { fieldOf, mapElements, structOf, unlessNull } from "../dialect/nested-sql.js"
import { sqlIdentifier, sqlType } from "../dialect/spark-syntax.js"
import type { Binding } from "../sources/binding.js"
import { checkedStep, requiredPart, type Faults } from "../sources/checked.js"
import { readFirstLines, type FirstLines } from "./first-lines.js"
import type { ReadOptions } from "./honoured-options.js"
import { withFileName, type Location } from "./location.js"
import { textValue } from "./text-values.js"

/** Gives a declared name as the files spell it. Spark would read another spelling as null. */
type Spell = (name: string, siblings: Fields) => string

function spellerFor(head: string): Spell {
  const keys = [...new Set(Array.from(head.matchAll(/"([^"\\]*)"\s*:/g), ([, key]) => key))]
  return (name, siblings) => {
    const free = keys.filter((key) => key === name || siblings.every((each) => each.name !== key))
    return free[matchHeader(free, [name])[0][0]] ?? name
  }
}

/** The same shape with text for leaves. Spark gives the source text of any value for those. */
function asText(type: DataType, spell: Spell): DataType {
  if (type.kind === "array")
    return arrayType({ nullable: true, type: asText(type.element.type, spell) })
  if (!isNested(type)) return types.string
  return structType(
    type.fields.map(({ name, type: part }) => ({
      name: spell(name, type.fields),
      type: asText(part, spell),
      nullable: true,
    })),
  )
}

function jsonBinding(
  files: Location,
  columns: Fields,
  options: ReadOptions,
  head: FirstLines,
): Binding {
  const spell = spellerFor(head.text)

  function valueOf(sql: string, type: DataType, faults: Faults, path = ""): string {
    if (type.kind === "array") {
      const inside = `${path}[]`
      return mapElements(sql, (element) =>
        requiredPart(
          valueOf(element, type.element.type, faults, inside),
          type.element,
          faults,
          inside,
        ),
      )
    }
    if (!isNested(type)) return textValue(sql, type, options, faults)
    const fields = type.fields.map((field) => {
      const inside = `${path}.${field.name}`
      const value = valueOf(
        fieldOf(sql, spell(field.name, type.fields)),
        field.type,
        faults,
        inside,
      )
      return [field.name, requiredPart(value, field, faults, inside)] as const
    })
    return unlessNull(sql, structOf(fields))
  }

  const keyOf = (name: string): string =>
    sqlIdentifier(files.partitions.includes(name) ? name : spell(name, columns))
  const schema = columns.map(({ name, type }) => `${keyOf(name)} ${sqlType(asText(type, spell))}`)
  const relation = files.read(
    "json",
    {
      mode: "FAILFAST",
      multiLine: String(/^\s*\[/.test(head.text)),
      allowSingleQuotes: "false",
      columnNameOfCorruptRecord: "\ue000corrupt",
      ...(head.encoding !== "utf-8" && { encoding: head.encoding }),
    },
    ["`\ue000` STRING", ...schema].join(", "),
  )
  return {
    relation: withFileName(relation),
    steps: (query, input) =>
      checkedStep(query, named(input), {
        columns,
        fromFiles: true,
        valueOf: ({ name, type }, faults) => valueOf(keyOf(name), type, faults),
      }),
  }
}

export const bindJson = (
  session: Session,
  files: Location,
  columns: Fields,
  options: ReadOptions,
): Effect.Effect<Binding, SparkError> =>
  Effect.map(readFirstLines(session, files, options.encoding), (head) =>
    jsonBinding(files, columns, options, head),
  )
