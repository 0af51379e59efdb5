import type { DataFrame } from "./frame.js"
import type { DropArgument, DropOptionsOf, Present } from "./types/drop-missing.js"
import type {
  FillOptions,
  GapNames,
  InterpolateArgument,
  Interpolated,
  InterpolatedNames,
} from "./types/gaps.js"
import type { FillArgument, Filled, FillProblem } from "./types/missing.js"
import type { ColumnName, SubsetArgument } from "./types/names.js"
import type { PlainValue } from "./types/operand.js"
import type { Unless } from "./types/problem.js"
import type { ReplaceArguments, ReplacedBy, Replacements, ReplaceSubject } from "./types/replace.js"

/** A frame's `na`: its functions for missing values. As in Spark, NaN is missing too. */
export interface MissingValues<in out S> {
  /**
   * `na.fill` replaces nulls and NaNs with a value, and makes the filled columns non-null. A single
   * value fills every column of its kind, so `0` fills the numbers and `""` the strings. An object
   * gives each named column its own value.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const pets = DataFrame.fromRows(schema({ name: "string?", age: "int?" }), [
   *   { name: null, age: null },
   * ])
   * pets.na.fill("Unknown") // DataFrame<{ name: "string"; age: "int?" }>
   * const result = pets.na.fill({ age: 0 })
   * // DataFrame<{ name: "string?"; age: "int" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+---+
   * |name|age|
   * +----+---+
   * |NULL|  0|
   * +----+---+
   * ```
   */
  fill<const V>(value: FillArgument<S, V>): DataFrame<Filled<S, V, undefined>>
  /**
   * Given a `subset`, `na.fill` fills only those columns, and makes them non-null.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const boxes = DataFrame.fromRows(schema({ width: "int?", height: "int?" }), [
   *   { width: null, height: null },
   * ])
   * const result = boxes.na.fill(0, ["width"])
   * // DataFrame<{ width: "int"; height: "int?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+------+
   * |width|height|
   * +-----+------+
   * |    0|  NULL|
   * +-----+------+
   * ```
   */
  fill<V extends PlainValue, const Names>(
    value: Unless<FillProblem<S, V, Names>, V>,
    subset: SubsetArgument<S, Names>,
  ): DataFrame<Filled<S, V, Names>>

  /**
   * `na.fillForward` fills each missing value with the last one present before it, in the order of
   * `orderBy`. There may be none, so the columns stay as nullable as they were. No value is carried
   * from one `partitionBy` group to another, or to more than `limit` rows.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const prices = DataFrame.fromRows(schema({ day: "int", price: "int?" }), [
   *   { day: 1, price: null },
   *   { day: 2, price: 10 },
   *   { day: 3, price: null },
   * ])
   * await Effect.runPromise(prices.na.fillForward("price", { orderBy: "day" }).show())
   * ```
   *
   * ```text
   * +---+-----+
   * |day|price|
   * +---+-----+
   * |  1| NULL|
   * |  2|   10|
   * |  3|   10|
   * +---+-----+
   * ```
   */
  fillForward<const Names>(
    names: GapNames<S, Names>,
    options: FillOptions<ColumnName<S>>,
  ): DataFrame<S>
  /**
   * `na.fillBackward` fills each missing value with the next one present after it. It takes the
   * options of `na.fillForward`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const prices = DataFrame.fromRows(schema({ day: "int", price: "int?" }), [
   *   { day: 1, price: null },
   *   { day: 2, price: 10 },
   *   { day: 3, price: null },
   * ])
   * await Effect.runPromise(prices.na.fillBackward("price", { orderBy: "day" }).show())
   * ```
   *
   * ```text
   * +---+-----+
   * |day|price|
   * +---+-----+
   * |  1|   10|
   * |  2|   10|
   * |  3| NULL|
   * +---+-----+
   * ```
   */
  fillBackward<const Names>(
    names: GapNames<S, Names>,
    options: FillOptions<ColumnName<S>>,
  ): DataFrame<S>
  /**
   * `na.interpolate` fills each missing number from the straight line between the values before and
   * after it. `orderBy` names the number, date or timestamp that the line runs along, and
   * `partitionBy` keeps groups apart. The columns become doubles, and a gap at either end stays.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const prices = DataFrame.fromRows(schema({ day: "int", price: "int?" }), [
   *   { day: 1, price: 10 },
   *   { day: 2, price: null },
   *   { day: 5, price: 20 },
   * ])
   * const result = prices.na.interpolate("price", { orderBy: "day" })
   * // DataFrame<{ day: "int"; price: "double?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +---+-----+
   * |day|price|
   * +---+-----+
   * |  1| 10.0|
   * |  2| 12.5|
   * |  5| 20.0|
   * +---+-----+
   * ```
   */
  interpolate<const Names, const O>(
    names: InterpolatedNames<S, Names>,
    options: InterpolateArgument<S, O>,
  ): DataFrame<Interpolated<S, Names>>

  /**
   * `na.drop` removes each row that has a null or a NaN in any column, and makes every column
   * non-null.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
   *   { name: "Ada", age: 36 },
   *   { name: "Bo", age: null },
   * ])
   * const result = people.na.drop()
   * // DataFrame<{ name: "string"; age: "int" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+---+
   * |name|age|
   * +----+---+
   * | Ada| 36|
   * +----+---+
   * ```
   */
  drop(): DataFrame<Present<S, undefined>>
  /**
   * With options, `na.drop` looks only at the columns in `subset`, which become non-null. With
   * `how: "all"` it removes a row only if all of them are missing, and with `thresh` only if fewer
   * than that many are present. If a row can then stay without one of the columns, they stay
   * nullable.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const pets = DataFrame.fromRows(schema({ name: "string?", age: "int?" }), [
   *   { name: "Rex", age: 3 },
   *   { name: "Tom", age: null },
   *   { name: null, age: null },
   * ])
   * const result = pets.na.drop({ subset: ["name"] })
   * // DataFrame<{ name: "string"; age: "int?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+----+
   * |name| age|
   * +----+----+
   * | Rex|   3|
   * | Tom|NULL|
   * +----+----+
   * ```
   */
  drop<const O>(options: DropArgument<S, O>): DataFrame<Present<S, DropOptionsOf<O>>>
  /**
   * `na.drop` also takes its options in Spark's order: `"any"`, `"all"` or a threshold, and then
   * the subset.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const pets = DataFrame.fromRows(schema({ name: "string?", age: "int?" }), [
   *   { name: "Rex", age: 3 },
   *   { name: "Tom", age: null },
   *   { name: null, age: null },
   * ])
   * const result = pets.na.drop("all", ["name", "age"])
   * // DataFrame<{ name: "string?"; age: "int?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+----+
   * |name| age|
   * +----+----+
   * | Rex|   3|
   * | Tom|NULL|
   * +----+----+
   * ```
   */
  drop<const How extends "any" | "all" | number, const Names>(
    how: How,
    subset: SubsetArgument<S, Names>,
  ): DataFrame<Present<S, DropOptionsOf<How, Names>>>

  /**
   * `na.replace` swaps values for others, in the columns of `subset` or else in every column of
   * their kind. It takes one value and its replacement, a list of pairs such as
   * `[[-1, 0], [999, 99]]`, or an object such as `{ "N/A": null }`. Where a replacement is null,
   * the columns become nullable.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const pets = DataFrame.fromRows(schema({ name: "string", age: "int" }), [
   *   { name: "N/A", age: -1 },
   * ])
   * pets.na.replace({ "N/A": null }) // DataFrame<{ name: "string?"; age: "int" }>
   * const result = pets.na.replace(-1, null, ["age"])
   * // DataFrame<{ name: "string"; age: "int?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+----+
   * |name| age|
   * +----+----+
   * | N/A|NULL|
   * +----+----+
   * ```
   */
  replace<const First extends PlainValue | Replacements, const Rest extends readonly unknown[]>(
    from: ReplaceSubject<S, First, Rest>,
    ...rest: ReplaceArguments<S, First, Rest>
  ): DataFrame<ReplacedBy<S, First, Rest>>
}
