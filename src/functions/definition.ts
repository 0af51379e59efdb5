import type { Cell } from "../data/cell.js"
import type { DataType, Field } from "../schema/data-type.js"

/** What a function may know of an argument when the pipeline is built. */
export interface Argument extends Field {
  /** Present when the argument is a literal. */
  readonly value?: Cell
}

export interface Resolution {
  /** The type that each argument is widened to. */
  readonly parameters: readonly DataType[]
  readonly result: DataType
}

export interface Signature {
  /** For messages and the reference, such as `string, int`. */
  readonly takes: string
  /** `undefined` when the arguments do not fit. May `refuse` with more exact advice. */
  readonly resolve: (args: readonly Argument[]) => Resolution | undefined
}

/** The result is nullable when an argument that propagates is, or when the function adds nulls. */
export interface NullRule {
  /** Completes "The result is null when …", for `whyNullable` and the reference. */
  readonly nullWhen: string
  /** Whether a null in this argument gives null at once. If not, the local code sees the null. */
  readonly propagates: (position: number) => boolean
  /** Whether the local code itself can return null. */
  readonly addsNulls: (args: readonly Argument[]) => boolean
}

/** One use of a function, with its arguments already widened. */
export interface CallSite {
  readonly args: readonly Argument[]
  readonly result: DataType
}

/** A function of cells that the generated loop calls. It reports a fault by throwing `CellError`. */
export type Kernel = (...cells: never[]) => Cell

/**
 * A JavaScript expression over the named variables, for operators too small to be worth a call.
 * `bind` hands a value to the loop as an argument and returns its name. Calls that differ only in
 * their literals share it, so it goes by types alone; a kernel is made anew for each.
 */
export interface Inline {
  readonly inline: (operands: readonly string[], bind: (value: unknown) => string) => string
  /** Whether its decimals are `Compact`, not cells. */
  readonly isCompact?: boolean
}

export type Comparison = "=" | "<=>" | "!=" | "<" | "<=" | ">" | ">="

/**
 * What a rule may ask of a function, in place of its name. Calls that differ only in their literals
 * share a plan, so an answer may go by whether an argument is a literal, but not by its value.
 */
export interface Properties {
  /**
   * Whether some row's values could make the call fail, on any engine. Left out, they could. Running
   * out of memory counts only where a result can be far larger than its arguments. Unlike the other
   * answers, this one may go by the value of a literal.
   */
  readonly canFail?: (site: CallSite) => boolean
  /** Whether the result is the same number as the first argument, in a wider type of integer. */
  readonly widensInteger?: (site: CallSite) => boolean
  /** Set on a function that compares its two arguments. */
  readonly comparison?: Comparison
  /** Whether a greater first argument never gives a lesser result, nor a null. Left out, it may. */
  readonly isMonotonic?: (site: CallSite) => boolean
  /** Set on a function that reads the clock: its value so many milliseconds after 1970 began. */
  readonly atTime?: (millis: number) => Cell
  /** Set on `not`, `isNull` and `isNotNull`. */
  readonly tests?: "false" | "null" | "present"
  /**
   * Whether this outcome of a test that sees its nulls proves an argument present. Left out, a
   * result proves only what the null rule does. Row types rest on it, so it never changes.
   */
  readonly provesPresent?: (outcome: boolean, position: number, site: CallSite) => boolean
}

export const never = (): boolean => false

export const always = (): boolean => true

/** All that the library knows of one function from a row's values to a value. */
export interface ScalarFunction extends Properties {
  readonly name: string
  /** What sets it apart from others of its name, such as the type of a cast, as `explain` shows it. */
  readonly detail?: string
  /** The field that `getField` reads, or the column that `exactCast` names when it fails. */
  readonly field?: string
  /** The type that a cast converts to. The call's own type may since have been widened. */
  readonly target?: DataType
  readonly signature: Signature
  readonly nulls: NullRule
  readonly local: (site: CallSite) => Kernel | Inline
  /** Code that is true where the first argument is the result, so the others are not evaluated. */
  readonly keepsFirst?: (first: string) => string
}

/** A table of functions, each named by its key. */
export const functionTable =
  <Definition extends { readonly name: string }>() =>
  <Name extends string>(rows: Record<Name, Omit<Definition, "name">>): Record<Name, Definition> =>
    Object.fromEntries(
      Object.entries<object>(rows).map(([name, row]) => [name, { name, ...row }]),
    ) as Record<Name, Definition>

export const scalarTable = functionTable<ScalarFunction>()
