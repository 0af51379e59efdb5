import { isPlainObject } from "../data/builtins.js"
import { describeValue } from "../data/describe-value.js"
import { checkOptions, flagOf } from "../data/options.js"
import { refuse } from "../errors.js"
import type { Expr } from "../plan/expression.js"
import { asCondition } from "../plan/expression-builders.js"
import type { Plan } from "../plan/plan.js"
import * as verbs from "../plan/verbs/index.js"
import type { JoinSpelling } from "../plan/verbs/join-sides.js"
import type { JoinValidation } from "../plan/verbs/join-validation.js"
import type { KeyNames } from "../plan/verbs/key-pairs.js"
import type { Fields } from "../schema/data-type.js"
import { namesOf, quoted } from "../schema/fields.js"
import { columnName, runCallback } from "./callback.js"
import { exprOf } from "./operands.js"
import { withSqlExpr } from "./sql/index.js"

interface Options {
  readonly on?: unknown
  readonly onExpr?: unknown
  readonly how?: JoinSpelling
  readonly nullSafe?: unknown
  readonly suffix?: unknown
  readonly validate?: JoinValidation
}

export const suffixOf = ({ suffix }: Pick<Options, "suffix">): string | undefined =>
  suffix === undefined || typeof suffix === "string"
    ? suffix
    : refuse(`A join's suffix must be a string, not ${describeValue(suffix)}.`)

/** The keys in a name, a list of names, or an object from left names to right ones. */
export function keysOf(given: unknown): KeyNames[] | undefined {
  const key = (left: unknown, right: unknown): KeyNames => ({
    left: columnName(left, "A join's key"),
    right: columnName(right, "A join's key"),
  })
  if (typeof given === "string") return [key(given, given)]
  if (Array.isArray(given)) return [...new Set(given)].map((name) => key(name, name))
  return isPlainObject(given) ? Object.entries(given).map((names) => key(...names)) : undefined
}

/** The condition in a callback, or in SQL text. */
function conditionOf(
  { on, onExpr }: Options,
  bindings: unknown,
): (left: Fields, right: Fields) => Expr {
  if (onExpr === undefined) {
    if (typeof on === "function") return (l, r) => runCallback("join", on, [l, r], exprOf)
    refuse(
      'A join needs on: keys, such as "id", ["id"] or { id: "owner" }, or (l, r) => l.id.eq(r.owner).',
    )
  }
  if (typeof onExpr !== "string") {
    refuse(`A join's onExpr is SQL text, such as "l.id = r.owner", not ${describeValue(onExpr)}.`)
  }
  return (l, r) => withSqlExpr(onExpr, [l, r], bindings, (expr) => asCondition(expr, "onExpr"))
}

export function joined(left: Plan, right: Plan, options: Options, bindings?: unknown): Plan {
  checkOptions(options, "join", ["on", "onExpr", "how", "nullSafe", "suffix", "validate"])
  const { on, onExpr, how, validate } = options
  if (on !== undefined && onExpr !== undefined) refuse("A join takes on or onExpr, not both.")
  if (bindings !== undefined && onExpr === undefined) {
    refuse("join takes at most 2 arguments, unless the third has the parameters of onExpr.")
  }
  if (typeof on === "string" && /[=<>]/.test(on) && !namesOf(left.schema).includes(on)) {
    refuse(`There is no column ${quoted(on)}. Give a condition in SQL as onExpr.`)
  }
  const [suffix, nullSafe] = [suffixOf(options), flagOf(options.nullSafe, "nullSafe")]
  const keys = keysOf(on)
  if (keys) return verbs.joinOnKeys(left, right, keys, { how, suffix, nullSafe, validate })
  const condition = conditionOf(options, bindings)
  if (nullSafe) refuse("nullSafe goes with a list of keys. In a condition, use eqNullSafe or <=>.")
  return verbs.joinOnCondition(left, right, condition, { how, suffix, validate })
}

export function crossJoined(left: Plan, right: Plan, options: Options = {}): Plan {
  checkOptions(options, "crossJoin", ["suffix"])
  return verbs.crossJoin(left, right, suffixOf(options))
}
