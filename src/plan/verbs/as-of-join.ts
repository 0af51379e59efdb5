import { describeValue } from "../../data/describe-value.js"
import { refuse } from "../../errors.js"
import { predicates } from "../../functions/scalar/predicates.js"
import { types, type DataType, type Fields, type NamedField } from "../../schema/data-type.js"
import { fieldNamed, listNames, namesOf } from "../../schema/fields.js"
import type { Expr } from "../expression.js"
import { and, call, column, literal, or, over, when, widen } from "../expression-builders.js"
import { noteLineage } from "../lineage.js"
import { neighbours } from "../neighbours.js"
import { filter, project, type NamedExpr } from "../nodes.js"
import type { Plan } from "../plan.js"
import { checkMeasurable, distance } from "./distance.js"
import { extractMultiRow } from "./extract.js"
import { formatKeys, isMerged, pairKeys, type KeyNames, type KeyPair } from "./key-pairs.js"
import { withRowOrder } from "./number-rows.js"
import { union } from "./sets.js"
import { passThrough, Staging } from "./staging.js"

// The rows of both sides go into one window, sorted by their keys, and each left row reads the
// right row next to it. Only right rows have a `position`, which also settles their ties.

const directions = ["backward", "forward", "nearest"] as const

/** Where an as-of join looks: at or before the left row's key, at or after it, or both ways. */
export type AsOfDirection = (typeof directions)[number]

export interface AsOfOptions {
  readonly on: KeyNames
  readonly by: readonly KeyNames[]
  readonly direction: AsOfDirection
  /** The greatest {@link distance} between keys of the given type, if there is one. */
  readonly toleranceFor: (type: DataType) => Expr | undefined
  readonly suffix: string | undefined
}

/** The rows of both sides, and the names of the columns that sort them. `keys` has `on` first. */
interface Stacked {
  readonly plan: Plan
  readonly keys: readonly string[]
  readonly position: string
}

const columnIn = ({ schema }: Plan, name: string): Expr => column(fieldNamed(schema, name))

const isNotNull = (value: Expr): Expr => call(predicates.isNotNull, [value])

function stacked(
  left: Plan,
  { renamed, freshName, pairs }: ReturnType<typeof pairKeys>,
  shown: Fields,
): Stacked {
  const staging = new Staging(left, freshName)
  const keys: string[] = []
  for (const { left: field, type } of pairs) {
    const key = widen(column(field), type)
    const isOwn = type === field.type && !keys.includes(field.name)
    keys.push(isOwn ? field.name : staging.copy(key, field.name))
  }
  const rightKeys = pairs.map(({ right, type }) => widen(column(right), type))
  const present = rightKeys.filter((key) => key.nullable).map(isNotNull)
  const position = freshName("position")
  const numbered = withRowOrder(
    present.length > 0 ? filter(renamed, and(present), []) : renamed,
    position,
  )
  const rows = project(numbered, [
    ...keys.map((name, at): NamedExpr => [name, rightKeys[at]]),
    ...passThrough([...shown, fieldNamed(numbered.schema, position)]),
  ])
  return { plan: union(staging.plan, rows, true), keys, position }
}

/** One way to look: a column of the right row that lies that way, its key, and how far off it is. */
interface Candidate {
  readonly read: (value: Expr) => Expr
  readonly key: Expr
  readonly gap: Expr
}

function candidate(
  { plan, keys, position }: Stacked,
  direction: AsOfDirection,
  looksBack: boolean,
): Candidate {
  const [marker, key, ...partitionBy] = [position, ...keys].map((name) => columnIn(plan, name))
  // Right rows that tie with a left one must lie on the side to which it looks first.
  const orderBy = [
    { expr: key, descending: false, nullsFirst: true },
    { expr: marker, descending: false, nullsFirst: direction === "forward" },
  ]
  const fn = looksBack ? neighbours.lagMarked : neighbours.leadMarked
  const lastOfTies = direction === "nearest" && !looksBack ? [key] : []
  const read = (value: Expr): Expr =>
    over(fn, [value, marker, ...lastOfTies], { partitionBy, orderBy })
  const other = read(key)
  const gap = looksBack ? distance(other, key) : distance(key, other)
  // NaN and the infinities are no distance from themselves.
  const isSame = { condition: call(predicates.eq, [key, other]), value: literal(0, types.int) }
  return { read, key: other, gap: key.type.kind === "double" ? when([isSame], gap) : gap }
}

/** A candidate, and what makes it the match unless an earlier one is. */
interface Choice extends Candidate {
  readonly tests: readonly Expr[]
}

function choices(rows: Stacked, direction: AsOfDirection, tolerance: Expr | undefined): Choice[] {
  const [before, after] = [true, false].map((looksBack) => candidate(rows, direction, looksBack))
  const within = ({ gap }: Candidate): Expr[] =>
    tolerance ? [call(predicates.lte, [gap, tolerance])] : []
  const backward = { ...before, tests: within(before) }
  if (direction === "backward") return [backward]
  // Null keys sort first, so every right row lies ahead of them.
  const key = columnIn(rows.plan, rows.keys[0])
  const forward = { ...after, tests: tolerance || !key.nullable ? within(after) : [isNotNull(key)] }
  if (direction === "forward") return [forward]
  const isNearer = or([
    call(predicates.isNull, [before.key]),
    call(predicates.lte, [after.gap, before.gap]),
  ])
  return [{ ...forward, tests: [...forward.tests, isNearer] }, backward]
}

/** The left rows with their `own` columns, and the `shown` ones of the row that each matches. */
function withMatches(rows: Stacked, own: Fields, shown: Fields, ways: readonly Choice[]): Plan {
  // For each way: whether it matches, and then what it finds.
  const { plan: windowed, columns } = extractMultiRow(
    rows.plan,
    ways.flatMap(({ read, tests }): NamedExpr[] => [
      ["match", and(tests)],
      ...shown.map(({ name }): NamedExpr => [name, read(columnIn(rows.plan, name))]),
    ]),
  )
  const isLeft = call(predicates.isNull, [columnIn(windowed, rows.position)])
  const lefts = filter(windowed, isLeft, namesOf(own.filter(({ nullable }) => !nullable)))
  const staging = new Staging(lefts)
  const found = ways.map((_, way) => {
    const start = way * (shown.length + 1)
    const [test, ...values] = columns.slice(start, start + shown.length + 1).map(([, expr]) => expr)
    // A test is computed once, however many columns it decides.
    return { test: test._tag === "Literal" ? undefined : staging.columnFor(test, "match"), values }
  })
  const { plan } = staging
  const matched = (at: number): Expr =>
    found.reduceRight<Expr | undefined>(
      (otherwise, { test, values }) =>
        test === undefined
          ? values[at]
          : when([{ condition: columnIn(plan, test), value: values[at] }], otherwise),
      undefined,
    )!
  return project(plan, [
    ...own.map(({ name }): NamedExpr => [name, columnIn(plan, name)]),
    ...shown.map(({ name }, at): NamedExpr => [name, matched(at)]),
  ])
}

function checkOn({ names, type }: KeyPair, direction: AsOfDirection): void {
  checkMeasurable(names.left, type, "The on of joinAsOf")
  if (directions.includes(direction)) return
  refuse(
    `The direction of joinAsOf is one of ${listNames(directions)}, not ${describeValue(direction)}.`,
  )
}

export function joinAsOf(left: Plan, right: Plan, options: AsOfOptions): Plan {
  const { on, by, direction, suffix } = options
  const paired = pairKeys(left, right, [on, ...by], { suffix })
  const { pairs, renamed } = paired
  checkOn(pairs[0], direction)
  const tolerance = options.toleranceFor(pairs[0].type)
  const isShown = (field: NamedField): boolean =>
    !pairs.some((pair) => pair.right === field && isMerged(pair.names))
  const shown = renamed.schema.filter(isShown)
  const rows = stacked(left, paired, shown)
  const plan = withMatches(rows, left.schema, shown, choices(rows, direction, tolerance))

  const causes = [`the right side of the as-of join on ${formatKeys([on])}`]
  for (const { name } of left.schema) noteLineage(plan, name, { sources: [{ plan: left, name }] })
  for (const { name } of shown)
    noteLineage(plan, name, { causes, sources: [{ plan: renamed, name }] })
  return plan
}
