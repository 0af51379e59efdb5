import type { Cell } from "../data/cell.js"
import type { AggregateFunction } from "../functions/aggregate/definition.js"
import type { ScalarFunction } from "../functions/definition.js"
import type { WindowFunction } from "../functions/window/definition.js"
import type { Field, Fields, NamedField } from "../schema/data-type.js"

/**
 * Every expression carries its type, and its arguments are already widened to fit.
 * Engines trust `nullable`: a builder that knows better than the usual rule may override it.
 */
interface Typed extends Field {
  /** The longest path to a leaf, and the number of nodes; both have limits. */
  readonly depth: number
  readonly size: number
}

export interface ColumnRef extends Typed {
  readonly _tag: "Column"
  /** Engines go by its name. Builders go by its identity, to refuse another frame's column. */
  readonly field: NamedField
}

export interface Literal extends Typed {
  readonly _tag: "Literal"
  readonly value: Cell
}

export interface Call extends Typed {
  readonly _tag: "Call"
  readonly fn: ScalarFunction
  /** Whether the call can fail, noted before its literals were taken out to make a plan's template. */
  readonly canFail?: boolean
  readonly args: readonly Expr[]
}

export interface UdfDefinition {
  readonly name: string
  readonly parameters: readonly Field[]
  readonly result: Field
  /** A null argument gives null without a call. False for `udf.nullAware`. */
  readonly lifted: boolean
  /** Set for `udf.async`: how many of its calls may be in flight. */
  readonly concurrency?: number | undefined
  readonly fn: (...values: never[]) => unknown
}

export interface UdfCall extends Typed {
  readonly _tag: "Udf"
  readonly udf: UdfDefinition
  /** The same for every use of one written call, which runs once a row. */
  readonly callId: number
  readonly args: readonly Expr[]
}

/** Evaluates its arguments in order, and only until one decides the result. */
export interface ShortCircuit extends Typed {
  readonly _tag: "And" | "Or" | "Coalesce"
  readonly args: readonly Expr[]
}

export interface Branch {
  readonly condition: Expr
  readonly value: Expr
}

export interface When extends Typed {
  readonly _tag: "When"
  readonly branches: readonly Branch[]
  readonly otherwise: Expr
}

/** Membership in a list of literals of the operand's type, which may hold null. */
export interface In extends Typed {
  readonly _tag: "In"
  readonly operand: Expr
  readonly list: readonly Cell[]
}

/** A parameter of a lambda, inside its body. */
export interface Variable extends Typed {
  readonly _tag: "Variable"
  /** One of the lambda's `parameters`, which is known by its identity. */
  readonly field: NamedField
}

export interface Lambda {
  readonly parameters: Fields
  readonly body: Expr
}

/** Runs a lambda on the elements of an array. It is null if the array is. */
export interface HigherOrder extends Typed {
  readonly _tag: "HigherOrder"
  readonly name: "transform" | "filter" | "exists" | "forall" | "aggregate"
  /** The array, and for `aggregate` the accumulator's first value. */
  readonly args: readonly Expr[]
  /**
   * One lambda, of an element and perhaps its index. For `aggregate` it is of the accumulator and
   * an element, and one of the last accumulator may follow.
   */
  readonly lambdas: readonly Lambda[]
}

export interface Direction {
  readonly descending: boolean
  readonly nullsFirst: boolean
}

export interface Ordering extends Direction {
  readonly expr: Expr
}

/** Offsets from the current row, both ends included; ±Infinity is unbounded. */
export interface WindowFrame {
  readonly unit: "rows" | "range"
  readonly start: number
  readonly end: number
}

export interface AggregateExpr extends Typed {
  readonly _tag: "Aggregate"
  readonly fn: AggregateFunction
  readonly args: readonly Expr[]
}

export interface OverExpr extends Typed {
  readonly _tag: "Over"
  readonly fn: AggregateFunction | WindowFunction
  readonly args: readonly Expr[]
  readonly partitionBy: readonly Expr[]
  readonly orderBy: readonly Ordering[]
  readonly frame: WindowFrame
}

export interface GroupingExpr extends Typed {
  readonly _tag: "Grouping"
  readonly key: ColumnRef
}

export interface ExplodeExpr extends Typed {
  readonly _tag: "Explode"
  readonly operand: Expr
  readonly outer: boolean
  /** Shared by the copies of one call, which explode together however often it is rebuilt. */
  readonly callId?: number
}

/** These span rows. Verbs turn each into a plan node, so no engine meets one. */
type MultiRowExpr = AggregateExpr | OverExpr | GroupingExpr | ExplodeExpr

export type Expr =
  | ColumnRef
  | Literal
  | Call
  | UdfCall
  | ShortCircuit
  | When
  | In
  | Variable
  | HigherOrder
  | MultiRowExpr
