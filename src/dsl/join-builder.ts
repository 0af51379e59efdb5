import { describeValue } from "../data/describe-value.js"
import { refuse } from "../errors.js"
import type { Plan } from "../plan/plan.js"
import * as verbs from "../plan/verbs/index.js"
import type { JoinSpelling } from "../plan/verbs/join-sides.js"
import { runCallback } from "./callback.js"
import { exprOf } from "./operands.js"
import { checkOptions, flagOf } from "../data/options.js"

interface Options {
  readonly on?: unknown
  readonly how?: JoinSpelling
  readonly nullSafe?: unknown
  readonly suffix?: unknown
}

const suffixOf = ({ suffix }: Options): string | undefined =>
  suffix === undefined || typeof suffix === "string"
    ? suffix
    : refuse(`A join's suffix must be a string, not ${describeValue(suffix)}.`)

export function joined(left: Plan, right: Plan, options: Options): Plan {
  checkOptions(options, "join", ["on", "how", "nullSafe", "suffix"])
  const { on, how } = options
  const [suffix, nullSafe] = [suffixOf(options), flagOf(options.nullSafe, "nullSafe")]
  if (Array.isArray(on)) return verbs.joinOnKeys(left, right, on, { how, suffix, nullSafe })
  if (typeof on !== "function") {
    refuse('A join needs on: a list of keys, such as ["id"], or (l, r) => l.id.eq(r.owner).')
  }
  if (nullSafe) refuse("nullSafe goes with a list of keys. In a callback, use eqNullSafe.")
  return verbs.joinOnCondition(left, right, (l, r) => runCallback("join", on, [l, r], exprOf), {
    how,
    suffix,
  })
}

export function crossJoined(left: Plan, right: Plan, options: Options = {}): Plan {
  checkOptions(options, "crossJoin", ["suffix"])
  return verbs.crossJoin(left, right, suffixOf(options))
}
