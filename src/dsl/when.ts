import { checkCount } from "../arity.js"
import type { Expr } from "../plan/expression.js"
import { when } from "../plan/expressions.js"
import { ColumnBuilder, columnOf } from "./column-builder.js"
import type { Column } from "./column.js"
import { alike, exprOf } from "./operands.js"
import type { Fitting, Given } from "./types/advice.js"
import type { Derived } from "./types/derived.js"
import type { NoFacts } from "./types/facts.js"
import type { Or } from "./types/nullability.js"
import type { LooseTypeOf, NullabilityOf, Operand } from "./types/operand.js"
import type { ColumnWith } from "./types/results.js"
import type { UsesOf } from "./types/uses.js"

/** The methods that go on from a choice whose values have the type `T` and the nullability `N`. */
export interface Branching<T, N, Uses> {
  /** Another branch, for the rows that no earlier one took. */
  when<P extends Operand<"boolean">, V extends Given>(
    condition: P,
    value: Fitting<T, V>,
  ): WhenOf<[Derived<"wider", T, LooseTypeOf<V>>, Or<N, NullabilityOf<V>>, Uses | UsesOf<P | V>]>
  /** The value where no condition is true. The result is nullable only if one of the values is. */
  otherwise<V extends Given>(
    value: Fitting<T, V>,
  ): Column<
    Derived<"field", Derived<"wider", T, LooseTypeOf<V>>, Or<N, NullabilityOf<V>>>,
    NoFacts,
    Uses | UsesOf<V>
  >
}

/**
 * A choice whose values so far have the type `T` and the nullability `N`. As a column, it is null
 * where no condition holds.
 */
export type When<T, N, Uses> = WhenOf<[T, N, Uses]>

/** The same, in a form that shows its field on hover. */
export type WhenOf<Parts> = Parts extends [infer T, infer N, infer Uses]
  ? ColumnWith<Derived<"field", T, true>, Uses, Branching<T, N, Uses>>
  : never

function choice(conditions: readonly Expr[], values: readonly unknown[], fallback: unknown): Expr {
  const exprs = alike([...values, fallback])
  const branches = conditions.map((condition, at) => ({ condition, value: exprs[at] }))
  return when(branches, exprs.at(-1))
}

/** The run time of `When`. It keeps the values as given, since a later one can change their type. */
export class WhenBuilder extends ColumnBuilder {
  readonly #conditions: readonly Expr[]
  readonly #values: readonly unknown[]

  constructor(conditions: readonly Expr[], values: readonly unknown[]) {
    super(choice(conditions, values, null))
    this.#conditions = conditions
    this.#values = values
  }

  when(condition: unknown, value: unknown): WhenBuilder {
    checkCount("when", arguments, 2)
    this.unused = undefined
    return new WhenBuilder([...this.#conditions, exprOf(condition)], [...this.#values, value])
  }

  otherwise(value: unknown): never {
    checkCount("otherwise", arguments, 1)
    this.unused = undefined
    return columnOf(choice(this.#conditions, this.#values, value))
  }
}
