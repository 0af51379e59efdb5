import { casterFor } from "../../../../src/functions/cast/cast.js"
import { textOf } from "../../../../src/functions/cast/text.js"
import { holdsMap, isNumeric } from "../../../../src/schema/data-type.js"
import { commonType } from "../../../../src/schema/widen.js"
import { aggregates } from "../../reference/aggregates.js"
import * as reference from "../../reference/verbs.js"
import { firstThatWorks, Rejected, required } from "../attempts.js"
import { forms } from "../forms.js"
import { plainValue } from "../operands.js"
import { settled, soundTerm } from "../settle.js"
import { listCode, memberCode, namesCode, text } from "../source-text.js"
import { Terms } from "../terms.js"
import { columnsCode, exprsOf, windowForm } from "./columns.js"

/**
 * A window may find a total tied with a null key, and no order of the input would swap those. So
 * the totals come first for every order but the stage's own.
 */
export const aggregating = (stage, kind, keys, named) => (rows) =>
  reference.agg(rows, kind, keys, exprsOf(named), rows !== stage.rows)

/** Named aggregates, and expressions over them and the keys, that have one value for each group. */
function aggregated(stage, kind, keys, { form, windows }) {
  const { random, freshName } = stage
  // The reference has no types, so it cannot sort the entries of a map that is a key.
  if (stage.fields.some(({ name, type }) => keys.includes(name) && holdsMap(type))) {
    throw new Rejected("a map for a key")
  }
  const ofRows = Terms.of(stage)
  random.times(0, 2, () => ofRows.add(soundTerm(stage, () => ofRows.call(ofRows.anyForm()))))
  const keyCodes = keys.map((key) => memberCode("c", key))
  const ofGroups = new Terms(random, ofRows.variables, keyCodes)
  const sound = (make) =>
    firstThatWorks(() => {
      const term = make()
      settled(stage, { apply: aggregating(stage, kind, keys, [["", term]]) }, [...keys, ""])
      return ofGroups.add(term)
    })
  const terms = [
    ...random.times(1, 3, () => sound(() => ofRows.call(form ?? random.pick(forms.aggregate)))),
    ...(kind === "groupBy" ? [] : keyCodes.slice(-1)).map((key) =>
      sound(() => ofGroups.term(`F.grouping(${key})`)),
    ),
    ...random.times(0, 2, () =>
      sound(() =>
        ofGroups.perRow(windows && random.chance(0.15) ? windowForm(random) : ofGroups.anyForm()),
      ),
    ),
  ]
  return terms.map((term) => [freshName(), term])
}

export function grouping(stage, kind, keys, form) {
  const named = aggregated(stage, kind, keys, { form, windows: true })
  return {
    code: `${keys.length > 0 ? `.${kind}(${namesCode(keys)})` : ""}.agg(${columnsCode(named)})`,
    apply: aggregating(stage, kind, keys, named),
  }
}

const byKeys = (kind) => (stage) => grouping(stage, kind, stage.random.some(stage.names, 1, 2))

/** Whether the value's text is the same in JavaScript and in a template literal type. */
const makesLabel = ({ type }) => /^(string|int|long|boolean)$/.test(type.kind)

export const groupSteps = {
  groupBy: byKeys("groupBy"),
  rollup: byKeys("rollup"),
  cube: byKeys("cube"),
  agg: (stage) => grouping(stage, "groupBy", []),

  pivot(stage) {
    const { random, fields, names } = stage
    const { name, type } = required(random.pick(fields.filter(makesLabel)))
    const others = names.filter((other) => other !== name)
    const keys = required(random.some(others, 1, 2))
    const values = random.times(1, 3, () =>
      random.chance(0.15) ? { cell: null, code: "null" } : plainValue(random, type),
    )
    const byLabel = [...new Map(values.map((value) => [String(value.cell), value]))]
    const labelled = byLabel.map(([label, { cell }]) => [label, cell])
    const named = aggregated(stage, "groupBy", keys, { windows: false }).slice(0, 2)
    const list = listCode(byLabel.map(([, { code }]) => code))
    required(labelled.some(([label]) => names.includes(label) || label === "") ? [] : labelled)
    return {
      code: `.groupBy(${namesCode(keys)}).pivot(${text(name)}, ${list}).agg(${columnsCode(named)})`,
      apply: (rows) => reference.pivot(rows, keys, name, labelled, exprsOf(named)),
    }
  },

  unpivot({ random, fields, names, freshName }) {
    const { type } = random.pick(fields)
    const alike = fields.filter((field) => commonType(type, field.type))
    const values = random.some(alike, 1, 3)
    const ids = random.some(names, 0, 3)
    const [nameColumn, valueColumn] = [freshName(), freshName()]
    const lists = [ids, values.map(({ name }) => name)].map((list) => `[${namesCode(list)}]`)
    const cellOf = (row, field, result) =>
      casterFor(field.type, result.at(-1).type)(row.get(field.name))
    return {
      code: `.unpivot(${lists.join(", ")}, ${namesCode([nameColumn, valueColumn])})`,
      apply: (rows, result) =>
        rows.flatMap((row) =>
          values.map(
            (field) =>
              new Map([
                ...row,
                [nameColumn, field.name],
                [valueColumn, cellOf(row, field, result)],
              ]),
          ),
        ),
    }
  },

  nullCounts: ({ names }) => ({
    code: ".nullCounts()",
    apply: (rows) => [
      new Map(names.map((name) => [name, rows.filter((row) => row.get(name) === null).length])),
    ],
  }),

  /** The last digits of a mean or a deviation differ between engines, so those rows are dropped. */
  describe({ random, fields, names }) {
    const all = fields.filter(({ type }) => isNumeric(type) || type.kind === "string")
    const listed = random.chance(0.5) ? random.some(all, 1, 3) : []
    const described = required(listed.length > 0 ? listed : all)
    required(names.includes("summary") ? [] : names)
    const cellOf = (rows, summary, { name, type }) => {
      const cell = aggregates[summary](rows.map((row) => [row.get(name)]))
      return summary === "count" ? String(cell) : cell === null ? null : textOf(type)(cell)
    }
    const kept = ["count", "min", "max"]
    return {
      code:
        `.describe(${namesCode(listed.map(({ name }) => name))})` +
        `.where((c) => c.summary.isIn([${namesCode(kept)}]))`,
      apply: (rows) =>
        kept.map(
          (summary) =>
            new Map([
              ["summary", summary],
              ...described.map((field) => [field.name, cellOf(rows, summary, field)]),
            ]),
        ),
    }
  },
}
