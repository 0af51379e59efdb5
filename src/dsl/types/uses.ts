import type { Typed } from "./operand.js"

/** Marks an expression that holds an aggregate outside any window. */
export interface UsesAggregate {
  readonly uses: "aggregate"
}

/** Marks an expression that holds `explode`. */
export interface UsesExplode {
  readonly uses: "explode"
}

/** Marks an expression that holds `grouping`. */
export interface UsesGrouping {
  readonly uses: "grouping"
}

/**
 * The names of the columns that an operand reads outside any aggregate, and the marks above. They
 * decide where it may stand. `unknown` leaves that to the run time.
 *
 * - `UsesOf<Column<"int", NoFacts, "age">>` → `"age"`
 * - `UsesOf<1>` → `never`
 */
export type UsesOf<A> = A extends Typed ? A["~uses"] : never
