// A type named `…Problem` gives a sentence, or `never` if all is well. The types here turn such a
// sentence into a compile error: a parameter is declared as `Unless<Problem, Argument>`.

/**
 * Turns a union into overloads, one for each member.
 *
 * - `Overloads<1 | 2>` → `(() => 1) & (() => 2)`
 */
type Overloads<T> = (T extends unknown ? (member: () => T) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never

/**
 * One member of a union. The compiler chooses which.
 *
 * - `OneOf<"a" | "b">` → `"b"`
 */
export type OneOf<T> = Overloads<T> extends (() => infer Last extends T) ? Last : never

/**
 * One of the problems, so that an error shows one sentence. While they are generic it waits, which
 * saves the compiler from working out each.
 *
 * - `OnceKnown<"No.">` → `"No."`
 * - `OnceKnown<unknown>` → `never`
 */
type OnceKnown<Problem> = [Problem] extends [infer Known]
  ? unknown extends Known
    ? never
    : OneOf<Known>
  : never

/**
 * Lets an argument through when its problem depends on a helper's type parameters.
 *
 * The compiler checks an argument against an unresolved index by that index's constraint, which
 * here is `"passes"`. So a generic helper compiles, and the run time makes the check. Once a
 * problem is known, the index and the result are `never`.
 *
 * - `WhileGeneric<"No.", 1>` → `never`
 * - `WhileGeneric<never, 1>` → `1`
 */
export type WhileGeneric<Problem, Argument> = { passes: Argument }[[Problem] extends [never]
  ? "passes"
  : never]

/**
 * The argument, unless there is a problem. A problem is a sentence, which the compiler then prints
 * as the type that it expected, and `never` means that there is none. One that depends on a
 * helper's type parameters is left to the run time.
 *
 * - `Unless<never, 1>` → `1`
 * - `Unless<"Give a column.", 1>` → `"Give a column."`
 */
export type Unless<Problem, Argument> = [Problem] extends [never]
  ? Argument
  : NoInfer<OnceKnown<Problem> | WhileGeneric<Problem, Argument>>

/**
 * The problem `First` if there is one, and else `Second`.
 *
 * - `FirstProblem<"First.", "Second.">` → `"First."`
 * - `FirstProblem<never, "Second.">` → `"Second."`
 */
export type FirstProblem<First, Second> = [First] extends [never] ? Second : First

/**
 * `Then` if `Given` fits `Expected`. Otherwise it is `Expected`, so that the compiler explains the
 * mismatch in its own words.
 *
 * - `Expecting<string, "a">` → `"a"`
 * - `Expecting<string, 1>` → `string`
 */
export type Expecting<Expected, Given, Then = Given> = [Given] extends [Expected] ? Then : Expected

/**
 * As {@link Expecting} for an object, which must also have no other keys.
 *
 * - `ExpectingKeys<{ a?: 1 }, { a: 1 }>` → `{ a: 1 }`
 * - `ExpectingKeys<{ a?: 1 }, { a: 1; b: 1 }>` → `{ a?: 1 }`
 */
export type ExpectingKeys<Expected, Given, Then = Given> = [Given, keyof Given] extends [
  Expected,
  keyof Expected | number,
]
  ? Then
  : Expected

/**
 * The value of one of the options `O`, which is `Default` where it may be left out.
 *
 * - `OptionOf<{ how: "left" }, "how", "inner">` → `"left"`
 * - `OptionOf<{ how?: "left" }, "how", "inner">` → `"inner" | "left"`
 */
export type OptionOf<O, Key, Default> = Key extends keyof O
  ? Exclude<O[Key], undefined> | (undefined extends O[Key] ? Default : never)
  : Default
