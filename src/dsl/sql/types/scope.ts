import type { Option } from "effect/Option"
import type { Advice } from "../../types/advice.js"
import type { Columns } from "../../types/callbacks.js"
import type { Named } from "../../types/shape.js"
import type { Complain, Complaint } from "./complaints.js"

/** What the names in a text can mean: `Values` holds the columns, and `Bindings` the parameters and UDFs. */
export interface SqlScope<Values = unknown, Bindings = unknown> {
  readonly values: Values
  readonly bindings: Bindings
}

/** The scope of a frame. Through one alias it is one type, so a text is read once for its check and its result. */
export type FrameScope<S, Bindings> = SqlScope<Columns<S>, Bindings>

/** Several columns as one value: `*`, `home.*`, a side of a join, or what a generator makes. */
export interface ColumnSet<Members = unknown> {
  readonly "~columns": Members
}

/** The names in a join's text: `l`, `r`, and each column that only one side has. */
export type JoinValues<L, R> = {
  readonly [K in keyof L | keyof R | "l" | "r"]: K extends "l"
    ? ColumnSet<Columns<L>>
    : K extends "r"
      ? ColumnSet<Columns<R>>
      : K extends keyof L
        ? K extends keyof R
          ? Complain<"ambiguous">
          : Columns<L>[K]
        : Columns<R>[K & keyof R]
}

type OtherCase<Names, Name extends string> = Names extends string
  ? Lowercase<Names> extends Lowercase<Name>
    ? Names
    : never
  : never

type NoColumn<Near> = [Near] extends [never]
  ? Complaint<"is no column of this frame.">
  : Complaint<`is no column of this frame. Names keep their case, as in '${Near & string}'.`>

/**
 * The one of `Values` that has the name. A frame's names may be written with a string enum.
 *
 * - `ValueNamed<{ age: 1 }, "AGE">`
 *   → `Complaint<"is no column of this frame. Names keep their case, as in 'age'.">`
 */
export type ValueNamed<Values, Name> = Name extends keyof Values
  ? Values[Name]
  : [Named<Values, Name>] extends [never]
    ? NoColumn<OtherCase<keyof Values, Name & string>>
    : Values[Named<Values, Name> & keyof Values]

type ParameterValue<Value> = unknown extends Value
  ? Complaint<"has a value of unknown type. Give it a type, or use dynamic().">
  : undefined extends Value
    ? Complaint<`may have no value. ${Advice["undefined"]}`>
    : [Value] extends [Option<unknown>]
      ? Complaint<`has no plain value. ${Advice["option"]}`>
      : Value

/**
 * The value of `:name`.
 *
 * - `ParameterNamed<{ least: 100 }, "least">` → `100`
 */
export type ParameterNamed<Bindings, Name> = Name extends keyof Bindings
  ? ParameterValue<Bindings[Name]>
  : Complain<"noParameter">
