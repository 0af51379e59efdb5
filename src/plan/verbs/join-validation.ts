import { describeValue } from "../../data/describe-value.js"
import { refuse } from "../../errors.js"
import { counts } from "../../functions/aggregate/counts.js"
import { castTo } from "../../functions/cast/cast.js"
import { arrayBuilders } from "../../functions/scalar/array-builders.js"
import { getField } from "../../functions/scalar/nested.js"
import { predicates } from "../../functions/scalar/predicates.js"
import { strings } from "../../functions/scalar/strings.js"
import { structType, types, type Fields } from "../../schema/data-type.js"
import { fieldNamed, listNames, nameSupply } from "../../schema/fields.js"
import type { Expr } from "../expression.js"
import { aggregate, and, call, coalesce, column, literal } from "../expression-builders.js"
import { filter, limit, project, setOperation, sort } from "../nodes.js"
import type { Join, JoinSide, Plan } from "../plan.js"
import { repeatedKey } from "../repeated-key.js"
import { agg } from "./group.js"
import type { KeyNames } from "./key-pairs.js"

/** How many rows of the left, and of the right, may have the same key. */
export type JoinValidation = "manyToOne" | "oneToOne" | "oneToMany"

const uniqueSides: Readonly<Record<JoinValidation, readonly JoinSide[]>> = {
  manyToOne: ["right"],
  oneToOne: ["left", "right"],
  oneToMany: ["left"],
}

const CHARACTERS_QUOTED = 200

const text = (value: string): Expr => literal(value, types.string)

const concat = (parts: readonly (Expr | string)[]): Expr =>
  call(
    arrayBuilders.concat,
    parts.map((part) => (typeof part === "string" ? text(part) : part)),
  )

function shown(value: Expr): Expr {
  const whole = call(castTo(types.string), [value])
  const start = call(strings.left, [whole, literal(CHARACTERS_QUOTED, types.int)])
  return coalesce([value.type.kind === "string" ? concat(['"', start, '"']) : start, text("null")])
}

/** At most one row: the least key that a side has more than once, and then how often it has it. */
function firstRepeat(join: Join, side: JoinSide): Plan {
  const input = join[side]
  // Null keys that match nothing multiply no rows.
  const present = join.keys
    .filter(({ nullSafe }) => !nullSafe)
    .map((key) => column(fieldNamed(input.schema, key[side])))
    .flatMap((key) => (key.nullable ? call(predicates.isNotNull, [key]) : []))
  const matchable = present.length > 0 ? filter(input, and(present), []) : input
  const keys = [...new Set(join.keys.map((key) => key[side]))]
  const counted = agg(matchable, { kind: "groupBy", keys }, [
    [nameSupply(keys)("rows"), aggregate(counts.count, [])],
  ])
  const isRepeated = call(predicates.gt, [column(counted.schema.at(-1)!), literal(1, types.int)])
  const order = keys.map((name) => ({ name, descending: false, nullsFirst: true }))
  return limit(sort(filter(counted, isRepeated, []), order), 0, 1)
}

/**
 * A frame that has no rows, or else fails. Its columns are read out of the call that fails, since a
 * database would settle a later filter on a constant, and then leave out the check.
 */
function failingBranch(repeat: Plan, columnName: string, message: Expr, columns: Fields): Plan {
  const struct = structType(
    columns.map(({ type }, at) => ({ name: `_${at}`, type, nullable: false })),
  )
  const failed = project(repeat, [
    ["failure", call(repeatedKey(struct), [text(columnName), message])],
  ])
  const row = column(failed.schema[0])
  return project(
    filter(failed, call(predicates.isNotNull, [row]), []),
    columns.map(({ name }, at) => [name, call(getField(struct.fields[at].name), [row])]),
  )
}

/**
 * The `result` of a join, after a check of each side that must not repeat a key. The check is a
 * branch of its own, so it sees every row, whatever a filter, a limit or an empty side lets the
 * join skip. `labels` has what the user calls each of the join's keys.
 */
export function validated(
  result: Plan,
  join: Join,
  labels: readonly KeyNames[],
  validate: JoinValidation | undefined,
): Plan {
  if (validate === undefined) return result
  if (!Object.hasOwn(uniqueSides, validate)) {
    const known = listNames(Object.keys(uniqueSides))
    refuse(`A join's validate is one of ${known}, not ${describeValue(validate)}.`)
  }
  return uniqueSides[validate].reduceRight((rest, side) => {
    const repeat = firstRepeat(join, side)
    const message = concat([
      `The join is declared "${validate}", but its ${side} side has `,
      call(castTo(types.string), [column(repeat.schema.at(-1)!)]),
      ...join.keys.flatMap((key, at) => [
        `${at === 0 ? " rows with" : ","} ${labels[at][side]} = `,
        shown(column(fieldNamed(repeat.schema, key[side]))),
      ]),
      ". Keep one row for each key, with dropDuplicates or groupBy, or join on more keys.",
    ])
    return setOperation(
      failingBranch(repeat, labels[0][side], message, result.schema),
      rest,
      "union",
    )
  }, result)
}
