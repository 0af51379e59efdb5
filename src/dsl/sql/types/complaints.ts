import type { StrayText } from "../../types/enums.js"
import type { KindOf, LooseTypeOf, PlainValue, Typed } from "../../types/operand.js"
import type { OneOf } from "../../types/problem.js"
import type { complaints } from "../complaints.js"

/** What an action gives in place of a value: words to say after the text that it is about. */
export interface Complaint<Predicate extends string = string> {
  readonly "~complaint": Predicate
}

/** One of the complaints that the run time makes too. */
export type Complain<Name extends keyof typeof complaints> = Complaint<(typeof complaints)[Name]>

type KindLabel<Value> = [Value] extends [Typed | PlainValue | null]
  ? OneOf<KindOf<Value>> & string
  : "no value"

/**
 * The kinds of some values, as a list in a sentence.
 *
 * - `KindList<["a", Column<"int?">]>` → `"string, int"`
 */
type KindList<Values, Said extends string = ""> = Values extends readonly [
  infer First,
  ...infer Rest,
]
  ? KindList<Rest, `${Said}${Said extends "" ? "" : ", "}${KindLabel<First>}`>
  : Said

/**
 * What to say of values that do not fit an operator or a function.
 *
 * - `Mismatch<["a", 1]>` → `"cannot take (string, int). Types never coerce: convert with CAST."`
 */
export type Mismatch<
  Values extends readonly unknown[],
  Advice extends string = "Types never coerce: convert with CAST.",
> = [StrayText<LooseTypeOf<Values[number]>, Values[number]>] extends [never]
  ? `cannot take (${KindList<Values>}). ${null extends Values[number] ? "Give a NULL its type, as in CAST(NULL AS INT)." : Advice}`
  : `has '${OneOf<StrayText<LooseTypeOf<Values[number]>, Values[number]>> & string}' beside an enum that may not list it. Give a member, or CAST the column to STRING.`
