import { checkCount } from "../arity.js"
import type { Expr } from "../plan/expression.js"
import { when } from "../plan/expression-builders.js"
import { ColumnBuilder, columnOf } from "./column-builder.js"
import type { Column } from "./column.js"
import { alike, exprOf } from "./operands.js"
import type { Fitting, Given } from "./types/advice.js"
import type { Derived } from "./types/derived.js"
import type { MemberChecked } from "./types/enums.js"
import type { NoFacts } from "./types/facts.js"
import type { Or } from "./types/nullability.js"
import type { LooseTypeOf, NullabilityOf, Operand } from "./types/operand.js"
import type { ColumnWith } from "./types/results.js"
import type { UsesOf } from "./types/uses.js"

/**
 * Notes the plain text of a choice's branches, for an enum that a later one may bring. It has no
 * members, so that choices which differ only in their text can be assigned to each other.
 */
export interface BranchTexts<_Text> {}

/** The plain text of a choice's branches so far: `"a"` for `F.when(p, "a")`. */
export type TextsSoFar<Choice> = Choice extends { readonly "~texts": BranchTexts<infer Text> }
  ? Text
  : never

/** The value `V` of another branch, after values of the type `T`. */
export type BranchValue<T, V, Choice> = MemberChecked<
  T | LooseTypeOf<V>,
  V,
  Fitting<T, V>,
  TextsSoFar<Choice>
>

/** The methods that go on from a choice whose values have the type `T` and the nullability `N`. */
export interface Branching<T, N, Uses, Text = never> {
  /** For the compiler only. */
  readonly "~texts": BranchTexts<Text>
  /**
   * Adds a branch for the rows that no earlier one took. Without `otherwise`, a row that takes no
   * branch is null.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, F, schema } from "nullframe"
   *
   * const stock = DataFrame.fromRows(schema({ count: "int" }), [
   *   { count: 0 },
   *   { count: 3 },
   *   { count: 50 },
   * ])
   * const result = stock.withColumn("alert", (c) =>
   *   F.when(c.count.eq(0), "none").when(c.count.lt(10), "low"),
   * )
   * // DataFrame<{ count: "int"; alert: "string?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+-----+
   * |count|alert|
   * +-----+-----+
   * |    0| none|
   * |    3|  low|
   * |   50| NULL|
   * +-----+-----+
   * ```
   */
  when<P extends Operand<"boolean">, V extends Given, Self = unknown>(
    this: Self,
    condition: P,
    value: BranchValue<T, V, Self>,
  ): WhenOf<
    [Derived<"wider", T, LooseTypeOf<V>>, Or<N, NullabilityOf<V>>, Uses | UsesOf<P | V>],
    TextsSoFar<Self> | Extract<V, string>
  >
  /**
   * The value where no condition is true. The result is nullable only if one of the values is.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, F, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [
   *   { age: 36 },
   *   { age: 9 },
   *   { age: null },
   * ])
   * const result = people.withColumn("group", (c) =>
   *   F.when(c.age.gte(18), "adult").otherwise("other"),
   * )
   * // DataFrame<{ age: "int?"; group: "string" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+-----+
   * | age|group|
   * +----+-----+
   * |  36|adult|
   * |   9|other|
   * |NULL|other|
   * +----+-----+
   * ```
   */
  otherwise<V extends Given, Self = unknown>(
    this: Self,
    value: BranchValue<T, V, Self>,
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
export type WhenOf<Parts, Text = never> = Parts extends [infer T, infer N, infer Uses]
  ? ColumnWith<Derived<"field", T, true>, Uses, Branching<T, N, Uses, Text>>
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
