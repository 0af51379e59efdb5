import type { Cell } from "../../data/cell.js"
import type { AggregateFunction } from "../../functions/aggregate/definition.js"
import type { CallSite, ScalarFunction } from "../../functions/definition.js"
import type { WindowFunction } from "../../functions/window/definition.js"
import type { Call, HigherOrder } from "../../plan/expression.js"
import type { AggregateCall, WindowCall } from "../../plan/plan.js"
import type { DataType } from "../../schema/data-type.js"
import type { Output } from "./step.js"

/** What follows each aggregate or window function in the SQL of a call. */
export interface CallClause {
  /** Appends `FILTER (WHERE …)`, `OVER (…)` or nothing to a call such as `sum(x)`. */
  readonly suffix: (call: string) => string
  /** Whether that is an `OVER` clause. */
  readonly windowed: boolean
  readonly call: AggregateCall | WindowCall
  /** ` ORDER BY …` for the rows of a group, where the database must be told. Otherwise empty. */
  readonly order: string
}

/** How an array column becomes rows. Each name is one that needs no quotes. */
interface Unnesting {
  /** The SQL of the array. */
  readonly array: string
  /** Whether a null or empty array gives one row of nulls, and not none. */
  readonly outer: boolean
  readonly alias: string
  readonly position: string
  readonly element: string
}

/** A lambda. Each parameter's name is one that needs no quotes. */
export interface LambdaSql {
  readonly parameters: readonly string[]
  readonly body: string
}

/** What a database cannot take more of. */
interface Limits {
  /** The sum of a LIMIT and its OFFSET. A count past it keeps every row. */
  readonly rowCount: number
  /** The rows that a window's frame reaches ahead or behind. */
  readonly frameRows: number
  /** The weight of one statement, in steps. A heavier query is cut at checkpoints. */
  readonly weight: number
}

/** What follows the word SELECT to tell a cluster where to put rows. */
interface Hints {
  /** For the rows that the SELECT gives. The keys are SQL. */
  readonly repartition: (count: number | undefined, keys: readonly string[]) => string
  /** For those of the joined relations that every executor is to have a copy of. */
  readonly broadcast: (relations: readonly string[]) => string
}

/**
 * All that sets one database's SQL apart. What is given as SQL is safe to use as an operand, and so
 * must be the SQL of each literal and call.
 */
export interface Dialect {
  readonly identifier: (name: string) => string
  /** A value of exactly this type. Text must stay text. */
  readonly literal: (cell: Cell, type: DataType) => string
  /** Matches one string literal or quoted name, inside which a bracket means nothing. */
  readonly quoted: RegExp

  readonly scalarCall: (fn: ScalarFunction, operands: readonly string[], site: CallSite) => string
  readonly aggregateCall: (
    fn: AggregateFunction | WindowFunction,
    operands: readonly string[],
    site: CallSite,
    clause: CallClause,
  ) => string
  /** The operands and the lambdas are as a `HigherOrder` expression has them. */
  readonly higherOrderCall: (
    name: HigherOrder["name"],
    operands: readonly string[],
    lambdas: readonly LambdaSql[],
  ) => string
  /** The int 1 where a grouping set leaves this key out, and otherwise 0. */
  readonly groupingFlag: (key: string) => string
  /** Fails the query, as `assertNotNull` does for a null in the column of this name. */
  readonly nullFailure: (column: string) => string

  readonly keywords: Readonly<Record<"nullSafeEquals" | "semiJoin" | "antiJoin", string>>
  /** Where nulls sort when an ORDER BY does not say. */
  readonly nullsFirst: (descending: boolean) => boolean
  /** What follows the FROM clause to give a row for each element. */
  readonly unnest: (unnesting: Unnesting) => string

  /** A sort key in a type to which a range's offset can be added without overflow. */
  readonly rangeKey: (sql: string, type: DataType) => string
  /** A key as DISTINCT gives it back, with each −0 turned into 0. */
  readonly distinctKey: (sql: string, type: DataType) => string
  /** Text that is the same for two rows exactly when they hold the same values in these columns. */
  readonly fingerprint: (columns: readonly Output[]) => string

  /**
   * Present where the database would evaluate a call ahead of its guards. Each call that can fail
   * then becomes a column of its own, for the rows that reach it, and this gives that column's SQL.
   */
  readonly isolatedCall?: (call: Call, operands: readonly string[], column?: string) => string
  /** Whether an aggregate sees rows in order only by an ORDER BY of its own. */
  readonly ordersAggregates?: boolean
  /** Whether groups, DISTINCT and set operations give back a key of −0 as it is. */
  readonly keepsNegativeZero?: boolean
  /** Whether a grouping set with no keys gives a row when there are none. */
  readonly totalsNoRows?: boolean

  /** A database that runs on one machine has none, and ignores `repartition` and `broadcast`. */
  readonly hints?: Hints
  readonly limits: Limits
}
