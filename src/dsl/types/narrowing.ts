import type { FieldNullability, FieldOf, FieldType, NameOf } from "../../schema/field-types.js"
import type { FactsOf, KnownFacts } from "./facts.js"
import type { Named, WithColumns } from "./shape.js"

/**
 * The names whose nullability is not `N` already.
 *
 * - `NamesToChange<{ a: "int?"; b: "int" }, "a" | "b", false>` → `"a"`
 */
type NamesToChange<S, Names, N> = Names extends keyof S
  ? [FieldNullability<S[Names]>] extends [N]
    ? never
    : Names
  : never

/**
 * The field as it was, if one of the sets leaves it out.
 *
 * - `Unnarrowed<"int?", "b", ["a"] | ["a" | "b"]>` → `"int?"`
 * - `Unnarrowed<"int?", "a", ["a"] | ["a" | "b"]>` → `never`
 */
export type Unnarrowed<Field, Name, Sets> = Sets extends [infer Names]
  ? Name extends NameOf<Names>
    ? never
    : Field
  : never

/**
 * Gives the named columns the nullability `N`. If none changes, it is `S` itself, which saves the
 * compiler a new shape.
 *
 * - `WithChanges<{ a: "int" }, "a", ["a"], true>` → `{ a: "int?" }`
 */
type WithChanges<S, Names, Sets, N> = [NamesToChange<S, Names, N>] extends [never]
  ? S
  : WithColumns<
      S,
      { [K in Names & keyof S]: FieldOf<FieldType<S[K]>, N> | Unnarrowed<S[K], K, Sets> }
    >

/**
 * The shape `S`, where the columns in one of the `Sets` get the nullability `N`. A column that is
 * in some sets and not in others may have either.
 *
 * - `WithNullability<{ a: "int?"; b: "int?" }, ["a"], false>` → `{ a: "int"; b: "int?" }`
 * - `WithNullability<{ a: "int?"; b: "int?" }, ["a"] | ["a" | "b"], false>`
 *   → `{ a: "int"; b: "int" | "int?" }`
 */
export type WithNullability<S, Sets, N> = S extends unknown
  ? [Sets] extends [[infer Names]]
    ? WithChanges<S, Named<S, Names>, Sets, N>
    : never
  : never

/**
 * The sets of columns that a true condition may prove present. Unknown facts may prove none or all,
 * and so may a name that a generic helper knows only as a string.
 *
 * - `ProvenSets<Proves<never, "a", never>>` → `["a"]`
 * - `ProvenSets<unknown>` → `[never] | [string]`
 */
type ProvenSets<Facts> = Facts extends KnownFacts
  ? [Facts["ifTrue"]] | (string extends Facts["ifTrue"] ? [never] : never)
  : [never] | [string]

/**
 * The shape `S` in the rows where the condition is true.
 *
 * - `Filtered<{ a: "int?"; b: "int?" }, Column<"boolean?", Proves<"a">>>`
 *   → `{ a: "int"; b: "int?" }`
 */
export type Filtered<S, Condition> = WithNullability<S, ProvenSets<FactsOf<Condition>>, false>
