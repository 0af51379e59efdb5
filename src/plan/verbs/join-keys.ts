import { refuse } from "../../errors.js"
import type { NamedField } from "../../schema/data-type.js"
import { fieldNamed } from "../../schema/fields.js"
import type { Expr } from "../expression.js"
import { coalesce, column, widen } from "../expression-builders.js"
import { labelJoin, noteLineage } from "../lineage.js"
import { join, project, type NamedExpr } from "../nodes.js"
import type { Join, JoinKey, JoinSide, Plan } from "../plan.js"
import { joinKindOf, yieldsRightSide, type JoinOptions } from "./join-sides.js"
import { validated } from "./join-validation.js"
import { formatKeys, isMerged, pairKeys, type KeyNames, type KeyPair } from "./key-pairs.js"
import { Staging } from "./staging.js"

/** A key's column after the join. Where every row has a match, a key that matched is not null. */
function keyColumn({ how, schema }: Join, { name }: NamedField, nullSafe: boolean): Expr {
  const joined = column(fieldNamed(schema, name))
  return (how === "inner" || how === "semi") && !nullSafe ? { ...joined, nullable: false } : joined
}

/** The one column that stands for a key of both sides. */
function mergedKey(joined: Join, { left, right }: KeyPair, nullSafe: boolean): Expr {
  const keyOf = (field: NamedField): Expr => keyColumn(joined, field, nullSafe)
  if (joined.how !== "full") return keyOf(joined.how === "right" ? right : left)
  // One side or the other is in every row, so padding alone makes no null.
  return { ...coalesce([keyOf(left), keyOf(right)]), nullable: left.nullable || right.nullable }
}

export function joinOnKeys(
  left: Plan,
  right: Plan,
  on: readonly KeyNames[],
  options: JoinOptions & { readonly nullSafe?: boolean | undefined } = {},
): Plan {
  const [how, nullSafe] = [joinKindOf(options), options.nullSafe ?? false]
  if (on.length === 0)
    refuse("A join needs at least one key. For every pair of rows, use crossJoin.")
  const { renamed, freshName, pairs } = pairKeys(left, right, on, options)

  const sides = { left: new Staging(left, freshName), right: new Staging(renamed, freshName) }
  const keys = pairs.map((pair): JoinKey => {
    const staged = (side: JoinSide): string =>
      sides[side].columnFor(widen(column(pair[side]), pair.type), pair.left.name)
    return { left: staged("left"), right: staged("right"), nullSafe }
  })
  const joined = join(sides.left.plan, sides.right.plan, how, keys)
  labelJoin(joined, `on ${formatKeys(on)}`)

  const merged = pairs.filter(({ names }) => isMerged(names))
  const isAmong = (some: readonly KeyPair[], { name }: NamedField): boolean =>
    some.some((pair) => pair.left.name === name || pair.right.name === name)
  const others = [...left.schema, ...(yieldsRightSide(how) ? renamed.schema : [])]
    .filter((field) => !isAmong(merged, field))
    .map((field): NamedExpr => [
      field.name,
      isAmong(pairs, field)
        ? keyColumn(joined, field, nullSafe)
        : column(fieldNamed(joined.schema, field.name)),
    ])
  const plan = project(joined, [
    ...merged.map((pair): NamedExpr => [pair.left.name, mergedKey(joined, pair, nullSafe)]),
    ...others,
  ])
  for (const { name } of how === "full" ? merged.map((pair) => pair.left) : []) {
    noteLineage(plan, name, {
      sources: [
        { plan: left, name },
        { plan: right, name },
      ],
    })
  }
  return validated(plan, joined, on, options.validate)
}
