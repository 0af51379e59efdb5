import type { FieldType, NonLiteral } from "../../schema/field-types.js"
import type { LooseTypeOf } from "./operand.js"
import type { WhileGeneric } from "./problem.js"

// Plain text beside an enum is one of its members. The run time cannot tell a literal from a
// variable, so the text never decides the type: it fits, or it is refused.

/** The text that the types `T` hold between them: `"a"` for `{ enum: "a" } | "text"`, and `never` for `"date"`. */
export type TextOf<T> = T extends { readonly enum: infer Members extends string }
  ? `${Members}`
  : T extends "string"
    ? string
    : never

/** The plain text among `B` that the enums `T` may not list: `"b"` for `{ enum: "a" }` and `"a" | "b" | null`. */
export type StrayText<T, B> = B extends string
  ? [TextOf<T>] extends [never]
    ? never
    : `${B}` extends TextOf<T>
      ? never
      : B
  : never

/** What the compiler expects in place of stray text: the members, or advice for a `string`. */
export type MemberAdvice<T, B> = [NonLiteral<B>] extends [never]
  ? TextOf<T>
  : "This string may be no member of the enum. Narrow its type, or convert the column with cast('string')."

/**
 * As {@link MemberAdvice}, where stray text that came earlier is blamed on the column `B`. An editor
 * asks with `B` as wide as its constraint, and offers each sentence that it gets as a completion.
 */
export type ListedAdvice<T, B, Earlier> =
  NonNullable<unknown> extends B
    ? TextOf<T>
    : B extends string
      ? MemberAdvice<T, B>
      : [NonLiteral<StrayText<T, Earlier>>] extends [never]
        ? `This enum has no member '${StrayText<T, Earlier>}', which comes before it. Give a member, or convert the column with cast('string').`
        : "A string before this enum may be no member of it. Narrow its type, or convert the column with cast('string')."

/** `Argument`, unless the operand `B`, or an `Earlier` one, is text that the enums `T` may not list. */
export type Listed<T, B, Argument = B, Earlier = never> = [StrayText<T, B | Earlier>] extends [
  never,
]
  ? Argument
  : NoInfer<ListedAdvice<T, B, Earlier> | WhileGeneric<StrayText<T, B | Earlier>, Argument>>

/** `List`, unless one of the operands `B` is text that the enums among `A` and `B` may not list. */
export type AllListed<A, B, List> = [StrayText<LooseTypeOf<A | B>, B>] extends [never]
  ? List
  : NoInfer<
      | readonly (MemberAdvice<LooseTypeOf<A | B>, B> | Exclude<B, string>)[]
      | WhileGeneric<StrayText<LooseTypeOf<A | B>, B>, List>
    >

/** The problem with putting the value `V` into the column `Name`, if that is an enum. */
export type MemberProblem<S, Name, V> = Name extends keyof S & string
  ? StrayText<FieldType<S[Name]>, V> extends infer Stray extends string
    ? [NonLiteral<Stray>] extends [never]
      ? `The enum column '${Name}' has no member '${Stray}'. Give it one of its own, leave it out, or cast it to string first.`
      : `This string may be no member of the enum column '${Name}'. Narrow its type, leave the column out, or cast it to string first.`
    : never
  : never
