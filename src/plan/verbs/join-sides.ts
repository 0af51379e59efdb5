import { refuse } from "../../errors.js"
import type { Fields, NamedField } from "../../schema/data-type.js"
import { listNames, nameSupply, namesOf, quoted } from "../../schema/fields.js"
import { column } from "../expression-builders.js"
import { project } from "../nodes.js"
import type { JoinKind, Plan } from "../plan.js"
import type { JoinValidation } from "./join-validation.js"
import { checkUnique } from "./scope.js"

/** Spark's spellings of a join's `how`, and the kind that each means. */
export type JoinSpellings = typeof joinSpellings

const joinSpellings = {
  inner: "inner",
  cross: "inner",
  left: "left",
  leftouter: "left",
  left_outer: "left",
  right: "right",
  rightouter: "right",
  right_outer: "right",
  full: "full",
  outer: "full",
  fullouter: "full",
  full_outer: "full",
  semi: "semi",
  leftsemi: "semi",
  left_semi: "semi",
  anti: "anti",
  leftanti: "anti",
  left_anti: "anti",
} as const

/** A kind of join, or one of Spark's other names for it, such as `"outer"` and `"left_anti"`. */
export type JoinSpelling = keyof JoinSpellings

export interface JoinOptions {
  readonly how?: JoinSpelling | undefined
  /** Appended to the name of each right column that the left has too. */
  readonly suffix?: string | undefined
  readonly validate?: JoinValidation | undefined
}

export function joinKindOf({ how = "inner" }: JoinOptions): JoinKind {
  if (Object.hasOwn(joinSpellings, how)) return joinSpellings[how]
  const kinds = [...new Set(Object.values(joinSpellings))]
  return refuse(`There is no ${quoted(how)} join. Use one of ${listNames(kinds)}.`)
}

export const yieldsRightSide = (how: JoinKind): boolean => how !== "semi" && how !== "anti"

/** The name in the result of each right column that is in it. */
function outputNames(
  left: Fields,
  shown: Fields,
  suffix: string | undefined,
): Map<NamedField, string> {
  const taken = new Set(namesOf(left))
  const clashes = namesOf(shown).filter((name) => taken.has(name))
  if (clashes.length > 0 && suffix === undefined) {
    refuse(
      `Both sides of the join have ${listNames(clashes)}. ` +
        'Rename or drop one, or pass a suffix for the right side, such as { suffix: "_right" }.',
    )
  }
  const names = new Map(
    shown.map((field) => [field, taken.has(field.name) ? `${field.name}${suffix}` : field.name]),
  )
  checkUnique([...taken, ...names.values()], "Choose another suffix.")
  return names
}

/**
 * The right side, with its columns in the same order under names that the left does not have,
 * and a supply of names that neither has. `merged` are keys, which do not come out on their own.
 */
export function renamedApart(
  left: Plan,
  right: Plan,
  options: JoinOptions,
  merged: readonly string[] = [],
): { renamed: Plan; freshName: (wanted: string) => string } {
  const shown = yieldsRightSide(joinKindOf(options))
    ? right.schema.filter(({ name }) => !merged.includes(name))
    : []
  const shownNames = outputNames(left.schema, shown, options.suffix)
  const freshName = nameSupply([...namesOf(left.schema), ...shownNames.values()])
  const names = right.schema.map((field) => shownNames.get(field) ?? freshName(field.name))
  const renamed = right.schema.every(({ name }, at) => name === names[at])
    ? right
    : project(
        right,
        right.schema.map((field, at) => [names[at], column(field)]),
      )
  return { renamed, freshName }
}
