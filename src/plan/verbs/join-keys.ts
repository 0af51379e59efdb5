import { refuse } from "../../errors.js"
import { typeName, type NamedField } from "../../schema/data-type.js"
import { fieldNamed, namesOf, quoted } from "../../schema/fields.js"
import { commonType } from "../../schema/widen.js"
import type { Expr } from "../expression.js"
import { coalesce, column, widen } from "../expressions.js"
import { formatName } from "../format.js"
import { labelJoin, noteLineage } from "../lineage.js"
import { join, project, type NamedExpr } from "../nodes.js"
import type { Join, JoinKey, JoinSide, Plan } from "../plan.js"
import { joinKindOf, renamedApart, yieldsRightSide, type JoinOptions } from "./join-sides.js"
import { fieldsNamed } from "./scope.js"
import { Staging } from "./staging.js"

/** One key, as each side has it before the join. */
interface KeyPair {
  readonly left: NamedField
  readonly right: NamedField
}

/** The one column that stands for a key of both sides. */
function mergedKey({ how, schema }: Join, { left, right }: KeyPair, nullSafe: boolean): Expr {
  const joined = ({ name }: NamedField): Expr => column(fieldNamed(schema, name))
  switch (how) {
    case "inner":
    case "semi":
      return { ...joined(left), nullable: nullSafe && left.nullable }
    case "right":
      return joined(right)
    case "full":
      // One side or the other is in every row, so padding alone makes no null.
      return {
        ...coalesce([joined(left), joined(right)]),
        nullable: left.nullable || right.nullable,
      }
    default:
      return joined(left)
  }
}

export function joinOnKeys(
  left: Plan,
  right: Plan,
  on: readonly string[],
  options: JoinOptions & { readonly nullSafe?: boolean | undefined } = {},
): Plan {
  const [how, nullSafe] = [joinKindOf(options), options.nullSafe ?? false]
  const names = namesOf(fieldsNamed(left.schema, on))
  if (names.length === 0)
    refuse("A join needs at least one key. For every pair of rows, use crossJoin.")
  const { renamed, freshName } = renamedApart(left, right, options, names)
  const pairs = names.map((name): KeyPair => ({
    left: fieldNamed(left.schema, name),
    right: renamed.schema[right.schema.indexOf(fieldNamed(right.schema, name))],
  }))

  const sides = { left: new Staging(left, freshName), right: new Staging(renamed, freshName) }
  const keys = pairs.map((pair): JoinKey => {
    const type =
      commonType(pair.left.type, pair.right.type) ??
      refuse(
        `The key ${quoted(pair.left.name)} is ${typeName(pair.left.type)} on the left and ` +
          `${typeName(pair.right.type)} on the right. Convert one with cast.`,
      )
    const staged = (side: JoinSide): string =>
      sides[side].columnFor(widen(column(pair[side]), type), pair.left.name)
    return { left: staged("left"), right: staged("right"), nullSafe }
  })
  const joined = join(sides.left.plan, sides.right.plan, how, keys)
  labelJoin(joined, `on ${names.map(formatName).join(", ")}`)

  const keyNames = new Set(pairs.flatMap((pair) => [pair.left.name, pair.right.name]))
  const others = namesOf([...left.schema, ...(yieldsRightSide(how) ? renamed.schema : [])])
    .filter((name) => !keyNames.has(name))
    .map((name): NamedExpr => [name, column(fieldNamed(joined.schema, name))])
  const merged = pairs.map((pair): NamedExpr => [pair.left.name, mergedKey(joined, pair, nullSafe)])
  const plan = project(joined, [...merged, ...others])
  for (const name of how === "full" ? names : []) {
    noteLineage(plan, name, {
      sources: [
        { plan: left, name },
        { plan: right, name },
      ],
    })
  }
  return plan
}
