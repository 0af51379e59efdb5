import { refuse } from "../../errors.js"
import { sameType, typeName, types, type DataType, type Fields } from "../../schema/data-type.js"
import { listNames, namesOf, quoted } from "../../schema/fields.js"
import { commonType } from "../../schema/widen.js"
import { column, literal, widen } from "../expression-builders.js"
import { noteLineage } from "../lineage.js"
import * as nodes from "../nodes.js"
import type { Plan, SetOperation } from "../plan.js"

type Operation = SetOperation["operation"]

const typesByName = (schema: Fields): Map<string, DataType> =>
  new Map(schema.map(({ name, type }) => [name, type]))

/** The left's columns and then the right's others, each in the type that holds both sides. */
function sharedColumns(left: Plan, right: Plan, operation: Operation): Map<string, DataType> {
  const shared = typesByName(left.schema)
  for (const { name, type } of right.schema) {
    const own = shared.get(name) ?? types.null
    const common =
      commonType(own, type) ??
      refuse(
        `${operation}: the column ${quoted(name)} is ${typeName(own)} on the left and ${typeName(type)} on the right. Convert one with cast.`,
      )
    shared.set(name, common)
  }
  return shared
}

function aligned(side: Plan, shared: ReadonlyMap<string, DataType>): Plan {
  const wanted = [...shared]
  const fits = wanted.every(
    ([name, type], at) => side.schema[at]?.name === name && sameType(side.schema[at].type, type),
  )
  if (fits) return side
  const own = new Map(side.schema.map((field) => [field.name, column(field)]))
  const plan = nodes.project(
    side,
    wanted.map(([name, type]) => [name, widen(own.get(name) ?? literal(null, type), type)]),
  )
  for (const [name] of wanted.filter((each) => !own.has(each[0]))) {
    noteLineage(plan, name, {
      causes: [`a side of unionByName that has no column ${quoted(name)}`],
    })
  }
  return plan
}

function checkSameNames(left: Plan, right: Plan, operation: Operation): void {
  const [leftNames, rightNames] = [typesByName(left.schema), typesByName(right.schema)]
  const unmatched = namesOf([...left.schema, ...right.schema]).filter(
    (name) => !(leftNames.has(name) && rightNames.has(name)),
  )
  if (unmatched.length === 0) return
  const advice =
    operation === "union"
      ? "Use unionByName(other, { allowMissingColumns: true }) to pad with null."
      : "Select the same columns on both."
  refuse(
    `${operation} matches columns by name, but only one side has ${listNames(unmatched)}. ${advice}`,
  )
}

function combined(left: Plan, right: Plan, operation: Operation): Plan {
  const shared = sharedColumns(left, right, operation)
  return nodes.setOperation(aligned(left, shared), aligned(right, shared), operation)
}

export function setOperation(left: Plan, right: Plan, operation: Operation): Plan {
  checkSameNames(left, right, operation)
  return combined(left, right, operation)
}

export const union = (left: Plan, right: Plan, allowMissingColumns = false): Plan =>
  (allowMissingColumns ? combined : setOperation)(left, right, "union")
