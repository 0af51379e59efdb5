import { casterFor } from "../../../../src/functions/cast/cast.js"
import { decimalType, enumType, types } from "../../../../src/schema/data-type.js"
import * as reference from "../../reference/verbs.js"
import { required } from "../attempts.js"
import { forms } from "../forms.js"
import { isOfKind } from "../operands.js"
import { orderOf, soundTerm } from "../settle.js"
import { fieldsCode, memberCode, namesCode, objectCode, text } from "../source-text.js"
import { Terms } from "../terms.js"

const anyName = ({ random, names, freshName }) =>
  random.chance(0.2) ? random.pick(names) : freshName()

export const columnsCode = (named) =>
  `(c) => (${objectCode(named.map(([name, { code }]) => [name, code]))})`

export const exprsOf = (named) => named.map(([name, { expr }]) => [name, expr])

function computing(code, named) {
  const apply = (rows) => reference.withColumns(rows, exprsOf(named))
  return { code, apply, order: orderOf(code) }
}

export const adding = (named) => computing(`.withColumns(${columnsCode(named)})`, named)

export const windowForm = (random) =>
  random.pick(random.chance(0.6) ? forms.aggregate : forms.window)

function newColumns(stage, most, windowShare = 0.15) {
  const { random } = stage
  const terms = Terms.of(stage).grow(3)
  const form = () => (random.chance(windowShare) ? windowForm(random) : terms.anyForm())
  const made = () => terms.add(soundTerm(stage, () => terms.perRow(form())))
  return [...new Map(random.times(1, most, () => [anyName(stage), made()]))]
}

const keeping = (code) => ({ code, apply: (rows) => rows, order: "rowwise" })

/** The kind of column that each callback of `mapColumns` takes, and its body. */
const mappers = [
  ["number", "F.coalesce(own, 0)"],
  ["number", "F.abs(own).div(2)"],
  ["number", "F.floor(own).plus(1)"],
  ["number", "F.when(own.gt(0), own).otherwise(0)"],
  ["number", "F.max(own).over()"],
  ["string", 'F.nullif(F.trim(own), "")'],
  ["string", "F.reverse(own)"],
  ["string", "F.min(own).over()"],
  ["any", "own.isNull()"],
  ["any", "F.coalesce(own, own)"],
  ["any", "F.array(own)"],
]

const widerTypes = {
  int: [types.long, types.double, decimalType(12, 2)],
  long: [types.bigint, types.double],
  date: [types.timestamp],
}

const typesHolding = (type) =>
  type.members ? [types.string, enumType(["z", ...type.members])] : (widerTypes[type.kind] ?? [])

export const columnSteps = {
  withColumn(stage) {
    const named = newColumns(stage, 3).slice(-1)
    const [[name, { code }]] = named
    return computing(`.withColumn(${text(name)}, (c) => ${code})`, named)
  },

  withColumns: (stage) => adding(newColumns(stage, 4)),

  windows: (stage) => adding(newColumns(stage, 3, 0.8)),

  select(stage) {
    const kept = stage.random.some(Terms.of(stage).pool, 1, 3)
    const named = [
      ...new Map([...kept.map((term) => [term.expr.field.name, term]), ...newColumns(stage, 3)]),
    ]
    return computing(`.select(${columnsCode(named)})`, named)
  },

  selectBoth(stage) {
    const [kept, named] = [stage.random.some(stage.names, 1, 3), newColumns(stage, 2)]
    return computing(`.select(${namesCode(kept)}, ${columnsCode(named)})`, named)
  },

  mapColumns(stage) {
    const { random, fields } = stage
    const [kind, body] = random.pick(mappers)
    const names = required(
      random.some(
        fields.filter(({ type }) => isOfKind(kind)(type)),
        1,
        4,
      ),
    ).map(({ name }) => name)
    const terms = Terms.of(stage)
    const named = names.map((name) => [
      name,
      soundTerm(stage, () => terms.term(body.replaceAll("own", () => memberCode("c", name))), 1),
    ])
    return computing(`.mapColumns([${namesCode(names)}], (own) => ${body})`, named)
  },

  to({ random, fields }) {
    const kept = random.some(fields, 2, 5)
    const wanted = kept.map(({ name, type, nullable }) => ({
      name,
      type: random.pick([type, ...typesHolding(type)]),
      nullable: nullable || random.chance(0.3),
    }))
    const widened = (row) =>
      new Map(
        kept.map(({ name, type }, at) => [name, casterFor(type, wanted[at].type)(row.get(name))]),
      )
    return {
      code: `${random.pick(["", ".dynamic()"])}.to(schema(${fieldsCode(wanted)}))`,
      apply: (rows) => rows.map(widened),
      order: "rowwise",
    }
  },

  selectNames: ({ random, names }) => keeping(`.select(${namesCode(random.some(names, 2, 5))})`),

  drop({ random, names }) {
    const dropped = required(random.shuffled(names).slice(1, random.between(2, 3)))
    return keeping(`.pipe((frame) => frame.drop(${namesCode(dropped)}))`)
  },

  rename({ random, names, freshName }) {
    const olds = random.some(names, 1, 2)
    const news = random.chance(0.3) ? olds.toReversed() : olds.map(() => freshName())
    const renamed = (row) => new Map([...row, ...olds.map((old, at) => [news[at], row.get(old)])])
    return {
      code: `.rename(${objectCode(olds.map((old, at) => [old, text(news[at])]))})`,
      apply: (rows) => rows.map(renamed),
      order: "rowwise",
    }
  },

  explode(stage) {
    const terms = Terms.of(stage).grow(2)
    const form = `F.${stage.random.pick(["explode", "explodeOuter"])}(<array>)`
    const [name, { code, expr }] = [anyName(stage), terms.call(form)]
    return {
      code: `.withColumn(${text(name)}, (c) => ${code})`,
      apply: (rows) => reference.explode(rows, name, expr),
    }
  },
}
