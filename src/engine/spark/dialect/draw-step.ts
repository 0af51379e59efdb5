import { seedOf, straightFrom } from "../../../plan/draw.js"
import type { Window } from "../../../plan/plan.js"
import { types } from "../../../schema/data-type.js"
import { fieldNamed } from "../../../schema/fields.js"
import { passThrough, selectList, sortList } from "../../sql/clauses.js"
import type { Query } from "../../sql/query.js"
import type { Step } from "../../sql/step.js"

/** Uploaded rows then meet the numbers that they do locally, however they were cut into parts. */
function inOnePartition(query: Query, input: Step): Step {
  const { columns, order } = input
  const list = selectList(query.dialect, passThrough(query.dialect, columns), input)
  const lines = [`SELECT /*+ COALESCE(1) */${list}`, `FROM ${input.name}`]
  return query.cte({ reads: [input], columns, order, lines })
}

/** A hash of the seed, the row's values and its rank among its equals, which no shuffle changes. */
function byValues(query: Query, node: Window, input: Step): [from: Step, sql: string] {
  const { dialect } = query
  const fields = node.calls[0].args.slice(1).map((name) => fieldNamed(node.input.schema, name))
  const columns = passThrough(dialect, fields)
  const doubles = columns.filter(({ field }) => field.type.kind === "double")
  // The last digits of a sum differ from run to run, so they only break ties.
  const steady = columns.map((each) =>
    doubles.includes(each) ? { ...each, sql: `double(float(${each.sql}))` } : each,
  )
  const digest = { name: query.freshName("_digest"), type: types.binary, nullable: false }
  const from = query.select(input, [
    ...passThrough(dialect, node.input.schema),
    { field: digest, sql: `unhex(md5(${dialect.fingerprint(steady)}))` },
  ])
  const order = [sortList(dialect, from.order), ...doubles.map(({ sql }) => sql)].filter(Boolean)
  const window = `PARTITION BY ${digest.name} ORDER BY ${order.join(", ") || "true"}`
  const rank = `count(*) OVER (${window} ROWS UNBOUNDED PRECEDING)`
  const hash = `xxhash64(${dialect.literal(seedOf(node), types.long)}, ${digest.name}, ${rank})`
  return [from, `shiftrightunsigned(${hash}, 11) / ${2 ** 53}D`]
}

/** Straight from a source it is `rand`, which draws the rows of Spark's own sample with no shuffle. */
export function drawStep(query: Query, node: Window, input: Step): Step {
  const [{ field, args }] = node.calls
  const isUploaded = straightFrom(node.input)?._tag === "Rows"
  const [from, sql] =
    args.length > 1
      ? byValues(query, node, input)
      : [isUploaded ? inOnePartition(query, input) : input, `rand(${seedOf(node)}L)`]
  return query.select(from, [...passThrough(query.dialect, node.input.schema), { field, sql }])
}
