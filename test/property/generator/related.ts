import { casterFor } from "../../../src/functions/cast/cast.js"
import { isNumeric } from "../../../src/schema/data-type.js"
import { commonType } from "../../../src/schema/widen.js"
import { asDelivered } from "../delivered.js"
import * as reference from "../reference/verbs.js"
import { soundTerm } from "./settle.js"
import { randomCells, table } from "./tables.js"
import { Terms } from "./terms.js"
import { randomCell, randomFieldWhere } from "./values.js"

// The other side of a join or a set operation, made so that some of its rows match.

function relatedField(random, { name, type }) {
  const changes =
    random.chance(0.25) && (isNumeric(type) || /date|timestamp|string/.test(type.kind))
  const other = changes ? randomFieldWhere(random, (each) => commonType(type, each)).type : type
  return { name, type: other, nullable: random.chance(0.6) }
}

/** A new table with the `shared` columns of the stage, in a type that fits, and `own` ones. */
export function relatedTable({ random, rows }, shared, own) {
  const fields = random.shuffled([...shared.map((field) => relatedField(random, field)), ...own])
  const copyOf = (row) =>
    fields.map((field) => {
      const from = shared.find(({ name }) => name === field.name)
      if (!from) return randomCell(random, field)
      const cell = casterFor(from.type, field.type, "tryCast")(row.get(field.name))
      return cell === null && !field.nullable
        ? randomCell(random, field)
        : asDelivered(cell, field.type)
    })
  const copies = rows.length === 0 ? [] : random.times(0, 4, () => copyOf(random.pick(rows)))
  return table(random, fields, random.shuffled([...copies, ...randomCells(random, fields, 3)]))
}

/** Some rows of the stage itself, so that both sides share a part of their plans. */
export function partOf(stage) {
  const verb = stage.random.pick(["filter", "where"])
  const terms = Terms.of(stage)
  const { code, expr } = soundTerm(stage, () => terms.condition(0))
  return {
    code: `${stage.name}.${verb}((c) => ${code})`,
    fields: stage.fields,
    rows: reference.filter(stage.rows, expr),
  }
}

/** The rows with each column converted to its type in `to`, and null where they lack one. */
export const converted = (rows, from, to) =>
  rows.map((row) => {
    const cellOf = ({ name, type }) => {
      const own = from.find((field) => field.name === name)
      return own ? casterFor(own.type, type)(row.get(name)) : null
    }
    return new Map([...row, ...to.map((field) => [field.name, cellOf(field)])])
  })
