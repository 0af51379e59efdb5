type Overloads<T> = (T extends unknown ? (member: () => T) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never

/** One member of a union. */
export type OneOf<T> = Overloads<T> extends (() => infer Last extends T) ? Last : never

/** One of the problems. While they are generic, it keeps the compiler from working out each one. */
type OnceKnown<Problem> = [Problem] extends [infer Known]
  ? unknown extends Known
    ? never
    : OneOf<Known>
  : never

/** Nothing, unless the problem is still generic: then the compiler lets the argument through. */
export type WhileGeneric<Problem, Argument> = { passes: Argument }[[Problem] extends [never]
  ? "passes"
  : never]

/**
 * The argument, unless there is a problem: a sentence, which the compiler then shows as the type
 * that it expected. A problem that depends on a helper's type parameters is left to the run time.
 */
export type Unless<Problem, Argument> = [Problem] extends [never]
  ? Argument
  : NoInfer<OnceKnown<Problem> | WhileGeneric<Problem, Argument>>

/** The problem `First` if there is one, and else `Second`. */
export type FirstProblem<First, Second> = [First] extends [never] ? Second : First

/** `Then` if `Given` fits `Expected`. If not, the compiler explains in its own words. */
export type Expecting<Expected, Given, Then = Given> = [Given] extends [Expected] ? Then : Expected

/** As {@link Expecting} for an object, which must also have no other keys. */
export type ExpectingKeys<Expected, Given, Then = Given> = [Given, keyof Given] extends [
  Expected,
  keyof Expected | number,
]
  ? Then
  : Expected

/** The value of one of the options `O`, which is `Default` where it may be left out. */
export type OptionOf<O, Key, Default> = Key extends keyof O
  ? Exclude<O[Key], undefined> | (undefined extends O[Key] ? Default : never)
  : Default
