import type { FieldNullability, FieldOf, FieldType, NameOf } from "../../schema/field-types.js"
import type { FactsOf, KnownFacts } from "./facts.js"
import type { Named, WithColumns } from "./shape.js"

/** The names whose nullability is not `N` already. */
type Changing<S, Names, N> = Names extends keyof S
  ? [FieldNullability<S[Names]>] extends [N]
    ? never
    : Names
  : never

/** The field as it was, if one of the sets leaves it out. */
export type Unnarrowed<Field, Name, Sets> = Sets extends [infer Names]
  ? Name extends NameOf<Names>
    ? never
    : Field
  : never

type Changed<S, Names, Sets, N> = [Changing<S, Names, N>] extends [never]
  ? S
  : WithColumns<
      S,
      { [K in Names & keyof S]: FieldOf<FieldType<S[K]>, N> | Unnarrowed<S[K], K, Sets> }
    >

/**
 * The shape `S`, where the columns in one of the `Sets` get the nullability `N`. A column that is
 * in some sets and not in others may have either.
 */
export type WithNullability<S, Sets, N> = S extends unknown
  ? [Sets] extends [[infer Names]]
    ? Changed<S, Named<S, Names>, Sets, N>
    : never
  : never

/** In a generic helper, the compiler may know of a column's name only that it is a string. */
type ProvenSets<Facts> = Facts extends KnownFacts
  ? [Facts["ifTrue"]] | (string extends Facts["ifTrue"] ? [never] : never)
  : [never] | [string]

/** The shape `S` in the rows where the condition is true. */
export type Filtered<S, Condition> = WithNullability<S, ProvenSets<FactsOf<Condition>>, false>
