import type { FieldType, NonLiteral } from "../../schema/field-types.js"
import type { LooseTypeOf } from "./operand.js"
import type { WhileGeneric } from "./problem.js"

// Plain text beside an enum is one of its members. The run time cannot tell a literal from a
// variable, so the text never decides the type: it fits, or it is refused.

/**
 * The text that a column of one of the types `T` can hold.
 *
 * - `TextOf<{ enum: "a" | "b" }>` → `"a" | "b"`
 * - `TextOf<"date">` → `never`
 */
export type TextOf<T> = T extends { readonly enum: infer Members extends string }
  ? `${Members}`
  : T extends "string"
    ? string
    : never

/**
 * The plain text among the operands `B` that the enums `T` may not list.
 *
 * - `StrayText<{ enum: "a" }, "a" | "b" | null>` → `"b"`
 */
export type StrayText<T, B> = B extends string
  ? [TextOf<T>] extends [never]
    ? never
    : `${B}` extends TextOf<T>
      ? never
      : B
  : never

/**
 * What the compiler expects in place of stray text: the members, or advice for a `string`.
 *
 * - `MemberAdvice<{ enum: "a" | "b" }, "c">` → `"a" | "b"`
 */
type MemberAdvice<T, B> = [NonLiteral<B>] extends [never]
  ? TextOf<T>
  : "This string may be no member of the enum. Narrow its type, or convert the column with cast('string')."

/**
 * As {@link MemberAdvice}. If the stray text is an `Earlier` argument, the error goes on the column
 * `B`. An editor asks for completions with `B` as wide as its constraint, and gets only the
 * members, as it would offer a sentence too.
 *
 * - `ListedAdvice<{ enum: "a" }, Column<{ enum: "a" }>, "c">`
 *   → `"This enum has no member 'c', which comes before it. Give a member, or convert the column with cast('string')."`
 */
type ListedAdvice<T, B, Earlier> =
  NonNullable<unknown> extends B
    ? TextOf<T>
    : B extends string
      ? MemberAdvice<T, B>
      : [NonLiteral<StrayText<T, Earlier>>] extends [never]
        ? `This enum has no member '${StrayText<T, Earlier>}', which comes before it. Give a member, or convert the column with cast('string').`
        : "A string before this enum may be no member of it. Narrow its type, or convert the column with cast('string')."

/**
 * `Argument`, unless the operand `B`, or an `Earlier` one, is text that the enums `T` may not list.
 *
 * - `MemberChecked<{ enum: "a" | "b" }, "a">` → `"a"`
 * - `MemberChecked<{ enum: "a" | "b" }, "c">` → `"a" | "b"`
 */
export type MemberChecked<T, B, Argument = B, Earlier = never> = [
  StrayText<T, B | Earlier>,
] extends [never]
  ? Argument
  : NoInfer<ListedAdvice<T, B, Earlier> | WhileGeneric<StrayText<T, B | Earlier>, Argument>>

/**
 * `List`, unless one of the operands `B` is text that the enums among `A` and `B` may not list.
 *
 * - `AllMembersChecked<Column<{ enum: "a" | "b" }>, "c", ["c"]>` → `NoInfer<readonly ("a" | "b")[]>`
 */
export type AllMembersChecked<A, B, List> = [StrayText<LooseTypeOf<A | B>, B>] extends [never]
  ? List
  : NoInfer<
      | readonly (MemberAdvice<LooseTypeOf<A | B>, B> | Exclude<B, string>)[]
      | WhileGeneric<StrayText<LooseTypeOf<A | B>, B>, List>
    >

/**
 * The problem with putting the value `V` into the column `Name`, if that is an enum.
 *
 * - `MemberProblem<{ s: { enum: "a" } }, "s", "c">`
 *   → `"The enum column 's' has no member 'c'. Give it one of its own, leave it out, or cast it to string first."`
 */
export type MemberProblem<S, Name, V> = Name extends keyof S & string
  ? StrayText<FieldType<S[Name]>, V> extends infer Stray extends string
    ? [NonLiteral<Stray>] extends [never]
      ? `The enum column '${Name}' has no member '${Stray}'. Give it one of its own, leave it out, or cast it to string first.`
      : `This string may be no member of the enum column '${Name}'. Narrow its type, leave the column out, or cast it to string first.`
    : never
  : never
