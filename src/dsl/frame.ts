import type { Pipeable } from "effect/Pipeable"
import type { SchemaKind, SchemaOfKind, ShapeOf } from "../schema/schema.js"
import type { Inherited, RowOf } from "../schema/value-types.js"
import type { DynamicFrame, Frames } from "./dynamic.js"
import type { FrameActions } from "./frame-actions.js"
import type { FrameCombinations } from "./frame-combinations.js"
import type { Grouped, GroupedWithTotals } from "./grouped.js"
import type { MissingValues } from "./missing.js"
import { sources, type FrameSources } from "./sources.js"
import type { SampleArguments } from "./sample.js"
import type {
  Aggregates,
  FirstAggregate,
  OtherAggregates,
  SelectedByText,
  BindingsFor,
  MaybeSql,
  NoBindings,
  SqlArguments,
  SqlBindings,
  SqlOr,
  SqlTexts,
  SqlValueOr,
} from "./sql/types/verbs.js"
import type {
  Columns,
  ConditionProblem,
  FieldFor,
  FieldsFor,
  Returned,
  RowColumns,
} from "./types/callbacks.js"
import type { ContractProblem } from "./types/contract.js"
import type { GroupKeys } from "./types/groups.js"
import type { CheckedMapper, ColumnMapper, FieldsNamed, Mapped } from "./types/map-columns.js"
import type {
  Choices,
  ColumnName,
  Dropped,
  NameList,
  NewName,
  OnFrameUnion,
  Picked,
  Renamed,
  RenameProblem,
  Subset,
  SubsetArgument,
  WithColumn,
} from "./types/names.js"
import type { Filtered, WithNullability } from "./types/narrowing.js"
import type { Expecting, ExpectingKeys, Unless } from "./types/problem.js"
import type { Describable, Described, NullCounts, Stacked, StackProblem } from "./types/reshape.js"
import type { NewColumn, SelectArguments, Selected, SelectNames } from "./types/select.js"
import type { ColumnLabels, WithColumns } from "./types/shape.js"
import type { SortKey } from "./types/sort.js"

/**
 * An immutable, lazy table. `S` holds its columns, as in `DataFrame<{ name: "string"; age: "int?" }>`.
 * Each verb gives a new frame, and nothing runs until an action such as `collect()` does.
 * Callbacks run once, when the frame is built, and get the typed columns as `c`.
 */
export interface DataFrame<in out S> extends FrameActions<S>, FrameCombinations<S>, Pipeable {
  /** For the compiler only, which quotes this name when a frame has other columns than it should. */
  readonly "~A frame must have exactly these columns. Convert it with to(Schema).": ColumnLabels<S>
  /** For the compiler only. */
  readonly "~shape": S

  /**
   * `select` keeps the columns that you name, followed by those that a callback computes. The
   * callback gets the frame's columns as `c`, and returns an object with a key for each new column.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
   *   { name: "Ada", age: 36 },
   *   { name: "Bo", age: null },
   * ])
   * const result = people.select("name", (c) => ({ next: c.age.plus(1) }))
   * // DataFrame<{ name: "string"; next: "int?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+----+
   * |name|next|
   * +----+----+
   * | Ada|  37|
   * |  Bo|NULL|
   * +----+----+
   * ```
   */
  select<const Names extends SelectNames, const R, const Leading extends readonly string[] = []>(
    ...columns: SelectArguments<S, Names, R, Leading>
  ): DataFrame<Selected<S, Names, R, Leading>>
  /** The same on a choice of frames, such as `flag ? a : b`. */
  select<
    Self,
    const Names extends SelectNames,
    const R,
    const Leading extends readonly string[] = [],
  >(
    this: Self,
    ...columns: OnFrameUnion<Self, SelectArguments<ShapeOf<Self>, Names, R, Leading>>
  ): DataFrame<Selected<ShapeOf<Self>, Names, R, Leading>>
  /**
   * `selectExpr` computes columns from SQL text, which the compiler checks and types. An object
   * after the texts holds the values of `:name` parameters, and any UDFs that the texts call.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
   *   { name: "Ada", age: 36 },
   *   { name: "Bo", age: null },
   * ])
   * const result = people.selectExpr("name", "nvl(age, :unknown) AS age", { unknown: 0 })
   * // DataFrame<{ name: "string"; age: "int" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+---+
   * |name|age|
   * +----+---+
   * | Ada| 36|
   * |  Bo|  0|
   * +----+---+
   * ```
   */
  selectExpr<const Texts extends SqlTexts>(
    ...texts: SqlArguments<S, Texts>
  ): DataFrame<SelectedByText<S, Texts>>
  /** The same on a choice of frames, such as `flag ? a : b`. */
  selectExpr<Self, const Texts extends SqlTexts>(
    this: Self,
    ...texts: OnFrameUnion<Self, SqlArguments<ShapeOf<Self>, Texts>>
  ): DataFrame<SelectedByText<ShapeOf<Self>, Texts>>
  /**
   * `withColumn` adds a column, or replaces the one that has the same name. You compute it with a
   * callback or with SQL text, whose `:name` parameters take their values from `bindings`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
   *   { name: "Ada", age: 36 },
   *   { name: "Bo", age: null },
   * ])
   * const result = people.withColumn("next", (c) => c.age.plus(1)).withColumn("adult", "age >= 18")
   * // DataFrame<{ name: "string"; age: "int?"; next: "int?"; adult: "boolean?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+----+----+-----+
   * |name| age|next|adult|
   * +----+----+----+-----+
   * | Ada|  36|  37| true|
   * |  Bo|NULL|NULL| NULL|
   * +----+----+----+-----+
   * ```
   */
  withColumn<
    Name extends string,
    R extends Returned,
    const Text extends MaybeSql = MaybeSql,
    const Bindings extends SqlBindings = NoBindings,
  >(
    name: NewName<Name>,
    compute: SqlOr<(c: Columns<S>) => NewColumn<R>, S, Text, Bindings, "column">,
    bindings?: BindingsFor<Text, Bindings>,
  ): DataFrame<WithColumn<S, Name, FieldFor<SqlValueOr<R, S, Text, Bindings>>>>
  /**
   * `withColumns` adds or replaces several columns at once. Each is computed from the frame as it
   * was before the call, so one new column cannot read another.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
   *   { name: "Ada", age: 36 },
   *   { name: "Bo", age: null },
   * ])
   * const result = people.withColumns((c) => ({ age: c.age.plus(1), before: c.age }))
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+----+------+
   * |name| age|before|
   * +----+----+------+
   * | Ada|  37|    36|
   * |  Bo|NULL|  NULL|
   * +----+----+------+
   * ```
   */
  withColumns<const R>(
    compute: (c: Columns<S>) => RowColumns<R>,
  ): DataFrame<WithColumns<S, FieldsFor<R>>>
  /**
   * `withRowIndex` adds a `long` column that counts the rows from 0, in the frame's order. It
   * replaces a column that has the same name.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string" }), [
   *   { name: "Bo" },
   *   { name: "Ada" },
   * ])
   * const result = people.orderBy("name").withRowIndex("i")
   * // DataFrame<{ name: "string"; i: "long" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+---+
   * |name|  i|
   * +----+---+
   * | Ada|  0|
   * |  Bo|  1|
   * +----+---+
   * ```
   */
  withRowIndex<Name extends string>(name: NewName<Name>): DataFrame<WithColumn<S, Name, "long">>
  /**
   * `mapColumns` applies one expression to each of the named columns, and replaces them where they
   * are. The callback gets the column, and then all of the frame's columns.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, F, schema } from "nullframe"
   *
   * const boxes = DataFrame.fromRows(schema({ count: "int?", weight: "double?" }), [
   *   { count: 2, weight: null },
   *   { count: null, weight: 1.5 },
   * ])
   * const result = boxes.mapColumns(["count", "weight"], (column) => F.coalesce(column, 0))
   * // DataFrame<{ count: "int"; weight: "double" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+------+
   * |count|weight|
   * +-----+------+
   * |    2|   0.0|
   * |    0|   1.5|
   * +-----+------+
   * ```
   */
  mapColumns<
    const Names extends readonly ColumnName<S>[],
    Fn extends ColumnMapper<S, FieldsNamed<S, Names>> | CallableFunction,
  >(
    names: Names,
    compute: CheckedMapper<S, FieldsNamed<S, Names>, Fn>,
  ): DataFrame<Mapped<S, Names, Fn>>
  /**
   * `drop` removes the named columns. To remove rows that have nulls, use `na.drop`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
   *   { name: "Ada", age: 36 },
   * ])
   * await Effect.runPromise(people.drop("age").show())
   * ```
   *
   * ```text
   * +----+
   * |name|
   * +----+
   * | Ada|
   * +----+
   * ```
   */
  drop<const Names extends readonly string[]>(
    ...names: NameList<S, Names>
  ): DataFrame<Dropped<S, Choices<Names>>>
  /** The same on a choice of frames, such as `flag ? a : b`. */
  drop<Self, const Names extends readonly string[]>(
    this: Self,
    ...names: OnFrameUnion<Self, NameList<ShapeOf<Self>, Names>>
  ): DataFrame<Dropped<ShapeOf<Self>, Choices<Names>>>
  /**
   * `rename` takes an object from old column names to new ones. It renames them all at once, so two
   * columns can swap names.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
   *   { name: "Ada", age: 36 },
   * ])
   * await Effect.runPromise(people.rename({ age: "years" }).show())
   * ```
   *
   * ```text
   * +----+-----+
   * |name|years|
   * +----+-----+
   * | Ada|   36|
   * +----+-----+
   * ```
   */
  rename<const Renames>(
    names: ExpectingKeys<
      { readonly [K in keyof S]?: string | Inherited<K> },
      Renames,
      Unless<RenameProblem<S, Renames>, Renames>
    >,
  ): DataFrame<Renamed<S, Renames>>
  /**
   * `to` selects, orders and widens the columns so that they are exactly those of a schema. The
   * call does not compile if a column is missing, or is nullable where the schema says that it is
   * not. A decimal that would lose digits fails the action.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const Report = schema({ age: "double?" })
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
   *   { name: "Ada", age: 36 },
   *   { name: "Bo", age: null },
   * ])
   * const report = people.filter((c) => c.age.gte(18)).to(Report)
   * // DataFrame<{ age: "double?" }>
   * await Effect.runPromise(report.show())
   * ```
   *
   * ```text
   * +----+
   * | age|
   * +----+
   * |36.0|
   * +----+
   * ```
   */
  to<T, Kind extends SchemaKind = "typed">(
    schema: Unless<Kind extends "typed" ? ContractProblem<S, T> : never, SchemaOfKind<T, Kind>>,
  ): Frames<T>[Kind]
  /**
   * `dynamic` gives the same frame as a `DynamicFrame`, whose methods take names, lists and SQL
   * that are known only at run time. A mistake is then a `PlanError` instead of a compile error.
   * Call `to` with a schema to get a typed frame again.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
   *   { name: "Ada", age: 36 },
   *   { name: "Bo", age: null },
   * ])
   * const fields = new URLSearchParams("field=name").getAll("field")
   * await Effect.runPromise(
   *   people
   *     .dynamic()
   *     .select(...fields)
   *     .show(),
   * )
   * ```
   *
   * ```text
   * +----+
   * |name|
   * +----+
   * | Ada|
   * |  Bo|
   * +----+
   * ```
   */
  dynamic(): DynamicFrame

  /**
   * `filter` keeps the rows where the condition is true, and drops those where it is false or null.
   * Each column that the condition proves present becomes non-null. The condition is a callback or
   * SQL text, whose `:name` parameters take their values from `bindings`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [
   *   { age: 36 },
   *   { age: 9 },
   *   { age: null },
   * ])
   * const adults = people.filter((c) => c.age.gte(18)) // DataFrame<{ age: "int" }>
   * people.filter("age >= :least", { least: 18 }) // DataFrame<{ age: "int" }>
   * await Effect.runPromise(adults.show())
   * ```
   *
   * ```text
   * +---+
   * |age|
   * +---+
   * | 36|
   * +---+
   * ```
   */
  filter<
    R,
    const Text extends MaybeSql = MaybeSql,
    const Bindings extends SqlBindings = NoBindings,
  >(
    condition: SqlOr<
      (c: Columns<S>) => Unless<ConditionProblem<R>, R>,
      S,
      Text,
      Bindings,
      "condition"
    >,
    bindings?: BindingsFor<Text, Bindings>,
  ): DataFrame<Filtered<S, SqlValueOr<R, S, Text, Bindings>>>
  /**
   * `where` keeps the same rows as `filter`, but it never changes the frame's type. Use it to add
   * conditions to a frame that you hold in a variable.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * let people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
   * people = people.where((c) => c.age.gte(18)) // DataFrame<{ age: "int?" }>
   * await Effect.runPromise(people.show())
   * ```
   *
   * ```text
   * +---+
   * |age|
   * +---+
   * | 36|
   * +---+
   * ```
   */
  where<R, const Text extends MaybeSql = MaybeSql, const Bindings extends SqlBindings = NoBindings>(
    condition: SqlOr<
      (c: Columns<S>) => Unless<ConditionProblem<R>, R>,
      S,
      Text,
      Bindings,
      "condition"
    >,
    bindings?: BindingsFor<Text, Bindings>,
  ): DataFrame<S>
  /**
   * `orderBy` sorts the rows by column names, as in `orderBy("age")`, or by the expressions that a
   * callback returns. Nulls come first in ascending order and last in descending order, unless you
   * use a method such as `ascNullsLast`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
   *   { name: "Ada", age: 36 },
   *   { name: "Bo", age: null },
   *   { name: "Cy", age: 9 },
   * ])
   * await Effect.runPromise(people.orderBy((c) => [c.age.desc(), c.name]).show())
   * ```
   *
   * ```text
   * +----+----+
   * |name| age|
   * +----+----+
   * | Ada|  36|
   * |  Cy|   9|
   * |  Bo|NULL|
   * +----+----+
   * ```
   */
  orderBy<R = never, Name extends string = never>(
    ...keys: readonly SortKey<S, R, Name>[]
  ): DataFrame<S>
  /**
   * `limit` keeps the first `count` rows. On DuckDB and Spark, only `orderBy` settles which rows
   * are first.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 3 }, { n: 1 }, { n: 2 }])
   * await Effect.runPromise(numbers.orderBy("n").limit(2).show())
   * ```
   *
   * ```text
   * +---+
   * |  n|
   * +---+
   * |  1|
   * |  2|
   * +---+
   * ```
   */
  limit(count: number): DataFrame<S>
  /**
   * `offset` skips the first `count` rows. With `orderBy` and `limit`, it gives one page of a
   * result.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 3 }, { n: 1 }, { n: 2 }])
   * await Effect.runPromise(numbers.orderBy("n").offset(1).limit(1).show())
   * ```
   *
   * ```text
   * +---+
   * |  n|
   * +---+
   * |  2|
   * +---+
   * ```
   */
  offset(count: number): DataFrame<S>
  /**
   * `sample` keeps each row with the probability `fraction`, so the number of rows is only near
   * that share. The same seed draws the same rows on each run. The options can also be given as
   * `{ fraction, seed }`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const rows = Array.from({ length: 1000 }, (_, n) => ({ n }))
   * const tenth = DataFrame.fromRows(schema({ n: "int" }), rows).sample(0.1, 42)
   * console.log(await Effect.runPromise(tenth.count()))
   * ```
   *
   * ```text
   * 101
   * ```
   */
  sample(...how: SampleArguments): DataFrame<S>
  /**
   * `distinct` keeps one of each set of equal rows. Two nulls count as equal here.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const numbers = DataFrame.fromRows(schema({ n: "int?" }), [
   *   { n: 1 },
   *   { n: 1 },
   *   { n: null },
   *   { n: null },
   * ])
   * await Effect.runPromise(numbers.distinct().show())
   * ```
   *
   * ```text
   * +----+
   * |   n|
   * +----+
   * |   1|
   * |NULL|
   * +----+
   * ```
   */
  distinct(): DataFrame<S>
  /**
   * `dropDuplicates` keeps one whole row for each combination of values in the named columns.
   * Without names, it is the same as `distinct`. To choose which row stays, filter on `F.rowNumber`
   * instead.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ shop: "string?", units: "int" }), [
   *   { shop: "north", units: 2 },
   *   { shop: "north", units: 5 },
   *   { shop: null, units: 1 },
   * ])
   * await Effect.runPromise(sales.dropDuplicates(["shop"]).show())
   * ```
   *
   * ```text
   * +-----+-----+
   * | shop|units|
   * +-----+-----+
   * |north|    2|
   * | NULL|    1|
   * +-----+-----+
   * ```
   */
  dropDuplicates<const Names>(names?: SubsetArgument<S, Names>): DataFrame<S>
  /**
   * `repartition` has Spark shuffle the rows into a number of partitions, or by the named columns,
   * or both. The rows then come in no particular order, unless the count is 1. It has no effect on
   * the other engines.
   *
   * ```ts
   * import { DataFrame, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ shop: "string", units: "int" }), [])
   * sales.repartition(8)
   * sales.repartition("shop")
   * sales.repartition(8, "shop") // DataFrame<{ shop: "string"; units: "int" }>
   * ```
   */
  repartition(countOrKey: number | ColumnName<S>, ...keys: readonly ColumnName<S>[]): DataFrame<S>
  /**
   * `hint("broadcast")` asks Spark to copy this frame to every executor for its next join, which
   * suits a small frame. It is the same as `F.broadcast(frame)`, and has no effect on the other
   * engines.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ shop: "int" }), [{ shop: 1 }])
   * const shops = DataFrame.fromRows(schema({ shop: "int", city: "string" }), [
   *   { shop: 1, city: "Porto" },
   * ])
   * await Effect.runPromise(sales.join(shops.hint("broadcast"), { on: "shop" }).show())
   * ```
   *
   * ```text
   * +----+-----+
   * |shop| city|
   * +----+-----+
   * |   1|Porto|
   * +----+-----+
   * ```
   */
  hint(name: "broadcast"): DataFrame<S>

  /** The functions that fill, drop and replace missing values, such as `na.fill` and `na.drop`. */
  readonly na: MissingValues<S>
  /**
   * `fillna` is PySpark's name for `na.fill`, and takes the same arguments.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
   * const result = people.fillna(0)
   * // DataFrame<{ age: "int" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +---+
   * |age|
   * +---+
   * | 36|
   * |  0|
   * +---+
   * ```
   */
  readonly fillna: MissingValues<S>["fill"]
  /**
   * `dropna` is PySpark's name for `na.drop`, and takes the same arguments.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
   * const result = people.dropna()
   * // DataFrame<{ age: "int" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +---+
   * |age|
   * +---+
   * | 36|
   * +---+
   * ```
   */
  readonly dropna: MissingValues<S>["drop"]
  /**
   * `assertNotNull` makes the named columns non-null without dropping or filling anything. If one
   * of them does hold a null, the action fails with a `NullViolation`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [{ age: 36 }, { age: null }])
   * const checked = people.assertNotNull("age") // DataFrame<{ age: "int" }>
   * const error = await Effect.runPromise(Effect.flip(checked.collect()))
   * console.log(error._tag)
   * ```
   *
   * ```text
   * NullViolation
   * ```
   */
  assertNotNull<const Names extends readonly string[]>(
    ...names: Expecting<Subset<S, Names>, Names>
  ): DataFrame<WithNullability<S, Choices<Names>, false>>
  /** The same on a choice of frames, such as `flag ? a : b`. */
  assertNotNull<Self, const Names extends readonly string[]>(
    this: Self,
    ...names: OnFrameUnion<Self, Expecting<Subset<ShapeOf<Self>, Names>, Names>>
  ): DataFrame<WithNullability<ShapeOf<Self>, Choices<Names>, false>>

  /**
   * `groupBy` groups the rows that have the same values in the named columns. Rows with a null key
   * form one group. Follow it with `agg`, `count` or `pivot`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, F, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ shop: "string?", units: "int" }), [
   *   { shop: "north", units: 2 },
   *   { shop: "north", units: 5 },
   *   { shop: null, units: 1 },
   * ])
   * const result = sales.groupBy("shop").agg((c) => ({ units: F.sum(c.units) }))
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+-----+
   * | shop|units|
   * +-----+-----+
   * |north|    7|
   * | NULL|    1|
   * +-----+-----+
   * ```
   */
  groupBy<const Keys extends SelectNames>(...keys: GroupKeys<S, Keys>): Grouped<S, Keys>
  /** The same on a choice of frames, such as `flag ? a : b`. */
  groupBy<Self, const Keys extends SelectNames>(
    this: Self,
    ...keys: OnFrameUnion<Self, GroupKeys<ShapeOf<Self>, Keys>>
  ): Grouped<ShapeOf<Self>, Keys>
  /**
   * `rollup` groups as `groupBy` does, and adds totals: over the last key, over the last two, and
   * so on up to all rows. A total has null in the keys that it spans, so the keys become nullable.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ shop: "string", year: "int" }), [
   *   { shop: "north", year: 2023 },
   *   { shop: "north", year: 2024 },
   *   { shop: "south", year: 2024 },
   * ])
   * const result = sales.rollup("shop", "year").count().orderBy("shop", "year")
   * // DataFrame<{ shop: "string?"; year: "int?"; count: "long" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+----+-----+
   * | shop|year|count|
   * +-----+----+-----+
   * | NULL|NULL|    3|
   * |north|NULL|    2|
   * |north|2023|    1|
   * |north|2024|    1|
   * |south|NULL|    1|
   * |south|2024|    1|
   * +-----+----+-----+
   * ```
   */
  rollup<const Keys extends SelectNames>(...keys: GroupKeys<S, Keys>): GroupedWithTotals<S, Keys>
  /**
   * `cube` groups as `groupBy` does, and adds totals over every combination of the keys. A total
   * has null in the keys that it spans, so the keys become nullable.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ shop: "string", year: "int" }), [
   *   { shop: "north", year: 2024 },
   *   { shop: "south", year: 2024 },
   * ])
   * const result = sales.cube("shop", "year").count().orderBy("shop", "year")
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+----+-----+
   * | shop|year|count|
   * +-----+----+-----+
   * | NULL|NULL|    2|
   * | NULL|2024|    2|
   * |north|NULL|    1|
   * |north|2024|    1|
   * |south|NULL|    1|
   * |south|2024|    1|
   * +-----+----+-----+
   * ```
   */
  cube<const Keys extends SelectNames>(...keys: GroupKeys<S, Keys>): GroupedWithTotals<S, Keys>
  /**
   * `agg` gives one row of aggregates over all rows, from a callback or from SQL texts. A frame may
   * have no rows, so `sum`, `avg`, `min` and `max` are nullable here even for a non-null column.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, F, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ units: "int" }), [{ units: 2 }, { units: 5 }])
   * const result = sales.agg((c) => ({ rows: F.count(), total: F.sum(c.units) }))
   * // DataFrame<{ rows: "long"; total: "long?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+-----+
   * |rows|total|
   * +----+-----+
   * |   2|    7|
   * +----+-----+
   * ```
   */
  agg<const R, const Text extends MaybeSql = MaybeSql, const Rest extends SqlTexts = []>(
    first: FirstAggregate<S, R, Text, Rest, never>,
    ...others: OtherAggregates<S, Text, Rest, never>
  ): DataFrame<FieldsFor<Aggregates<S, R, Text, Rest, never>, true>>
  /**
   * `unpivot` turns columns into rows. Each of the `values` columns gives one row, which holds the
   * `ids` columns, that column's name under `nameColumn`, and its value under `valueColumn`. Rows
   * with a null value are kept.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ shop: "string", q1: "int", q2: "int?" }), [
   *   { shop: "north", q1: 5, q2: null },
   * ])
   * const result = sales.unpivot(["shop"], ["q1", "q2"], "quarter", "units")
   * // DataFrame<{ shop: "string"; quarter: "string"; units: "int?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +-----+-------+-----+
   * | shop|quarter|units|
   * +-----+-------+-----+
   * |north|     q1|    5|
   * |north|     q2| NULL|
   * +-----+-------+-----+
   * ```
   */
  unpivot<
    const Ids extends readonly string[],
    const Values extends readonly string[],
    Name extends string,
    Value extends string,
  >(
    ids: NameList<S, Ids>,
    values: Unless<StackProblem<S, Values>, NameList<S, Values>>,
    nameColumn: NewName<Name>,
    valueColumn: NewName<Value>,
  ): DataFrame<
    WithColumn<WithColumn<Picked<S, Choices<Ids>>, Name, "string">, Value, Stacked<S, Values>>
  >
  /**
   * `nullCounts` gives one row, which holds the number of nulls in each column.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
   *   { name: "Ada", age: 36 },
   *   { name: "Bo", age: null },
   * ])
   * await Effect.runPromise(people.nullCounts().show())
   * ```
   *
   * ```text
   * +----+---+
   * |name|age|
   * +----+---+
   * |   0|  1|
   * +----+---+
   * ```
   */
  nullCounts(): DataFrame<NullCounts<S>>
  /**
   * `describe` summarises number and string columns with their count, mean, standard deviation,
   * minimum and maximum, all as text. Nulls are left out. Without names, it describes every such
   * column.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ age: "int?" }), [
   *   { age: 10 },
   *   { age: 20 },
   *   { age: 30 },
   *   { age: null },
   * ])
   * await Effect.runPromise(people.describe().show())
   * ```
   *
   * ```text
   * +-------+----+
   * |summary| age|
   * +-------+----+
   * |  count|   3|
   * |   mean|20.0|
   * | stddev|10.0|
   * |    min|  10|
   * |    max|  30|
   * +-------+----+
   * ```
   */
  describe<const Names extends readonly string[]>(
    ...names: NameList<Describable<S>, Names>
  ): DataFrame<Described<S, Names>>
}

/** The row of a frame or a schema, with an `Option` in each nullable column: `Row<typeof people>`. */
export type Row<Of> = RowOf<ShapeOf<Of>>

/** Makes frames of data in this process. For files, see `read` in `nullframe/io`. */
export const DataFrame: FrameSources = sources
