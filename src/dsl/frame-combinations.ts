import type { DataFrame } from "./frame.js"
import type { NoBindings, SqlBindings } from "./sql/types/verbs.js"
import type { AsOfJoinArgument, JoinedAsOf } from "./types/as-of-join.js"
import type { CrossJoinOptions, JoinArgument, Joined, JoinProblem } from "./types/join.js"
import type { Unless } from "./types/problem.js"
import type { Combined, SetProblem } from "./types/sets.js"

/** A frame with the columns `R`, which must match the columns `S` by name. */
export type Matching<S, R, Pads = false> = Unless<SetProblem<S, R, Pads>, DataFrame<R>>

/** The verbs that take a second frame. */
export interface FrameCombinations<in out S> {
  /**
   * `join` pairs the rows of two frames. The side that an outer join pads with nulls becomes
   * nullable. A null key matches nothing, so an inner or semi join on keys makes them non-null.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const people = DataFrame.fromRows(schema({ id: "int", name: "string" }), [
   *   { id: 1, name: "Ada" },
   *   { id: 2, name: "Bo" },
   * ])
   * const pets = DataFrame.fromRows(schema({ id: "int", pet: "string" }), [{ id: 1, pet: "Rex" }])
   * const all = people.join(pets, { on: "id", how: "left" })
   * // DataFrame<{ id: "int"; name: "string"; pet: "string?" }>
   * await Effect.runPromise(all.show())
   * await Effect.runPromise(people.join(pets, { on: "id", how: "anti" }).show())
   * ```
   *
   * ```text
   * +---+----+----+
   * | id|name| pet|
   * +---+----+----+
   * |  1| Ada| Rex|
   * |  2|  Bo|NULL|
   * +---+----+----+
   *
   * +---+----+
   * | id|name|
   * +---+----+
   * |  2|  Bo|
   * +---+----+
   * ```
   *
   * - `on` is a key such as `"id"`, a list of keys, an object from left names to right names such
   *   as `{ id: "owner" }`, or a condition such as `(l, r) => l.id.eq(r.owner)`.
   * - `onExpr` takes the place of `on`, with a condition in SQL such as `"l.id = r.owner"`. Its
   *   `:name` parameters take their values from `bindings`.
   * - `how` is `"inner"` (the default), `"left"`, `"right"`, `"full"`, `"semi"` or `"anti"`. A semi
   *   join keeps the left rows that have a match, and an anti join keeps those that have none.
   * - `nullSafe: true` lets null keys match each other.
   * - `suffix` is appended to the name of each right column that the left has too.
   * - `validate` is `"manyToOne"`, `"oneToMany"` or `"oneToOne"`. The action fails if a key is
   *   repeated on a side that should have it once.
   */
  join<R, const O, const Bindings extends SqlBindings = NoBindings>(
    right: DataFrame<R>,
    options: JoinArgument<S, R, O, Bindings>,
    bindings?: "onExpr" extends keyof O ? Bindings : undefined,
  ): DataFrame<Joined<S, R, O>>
  /**
   * `joinAsOf` gives each row the right row that is nearest to it in a number, a date or a
   * timestamp. By default, that is the last one at or before it. There may be none, so the right
   * columns are nullable.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const sales = DataFrame.fromRows(schema({ day: "int" }), [{ day: 1 }, { day: 5 }])
   * const rates = DataFrame.fromRows(schema({ day: "int", rate: "double" }), [
   *   { day: 2, rate: 1.08 },
   *   { day: 6, rate: 1.09 },
   * ])
   * const result = sales.joinAsOf(rates, { on: "day" })
   * // DataFrame<{ day: "int"; rate: "double?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +---+----+
   * |day|rate|
   * +---+----+
   * |  1|NULL|
   * |  5|1.08|
   * +---+----+
   * ```
   *
   * - `on` names the column to be near in, as `"day"` or `{ day: "since" }`.
   * - `by` names keys that must also be equal.
   * - `direction` is `"backward"` (the default), `"forward"` or `"nearest"`.
   * - `tolerance` is the greatest distance that still matches, such as `3` or `"5 minutes"`.
   * - `suffix` is appended to the name of each right column that the left has too.
   */
  joinAsOf<R, const O>(
    right: DataFrame<R>,
    options: AsOfJoinArgument<S, R, O>,
  ): DataFrame<JoinedAsOf<S, R, O>>
  /**
   * `crossJoin` pairs every row of this frame with every row of the other. If both have a column of
   * the same name, pass a `suffix` for the right one.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const sizes = DataFrame.fromRows(schema({ size: "string" }), [{ size: "S" }, { size: "L" }])
   * const colors = DataFrame.fromRows(schema({ color: "string" }), [
   *   { color: "red" },
   *   { color: "blue" },
   * ])
   * await Effect.runPromise(sizes.crossJoin(colors).show())
   * ```
   *
   * ```text
   * +----+-----+
   * |size|color|
   * +----+-----+
   * |   S|  red|
   * |   S| blue|
   * |   L|  red|
   * |   L| blue|
   * +----+-----+
   * ```
   */
  crossJoin<R, const O extends CrossJoinOptions = Record<never, never>>(
    right: Unless<JoinProblem<S, R, O>, DataFrame<R>>,
    options?: O,
  ): DataFrame<Joined<S, R, O>>

  /**
   * `union` gives the rows of both frames, and keeps duplicates. Columns are matched by name, not
   * by position as in Spark. A column is nullable if it is nullable on either side.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const left = DataFrame.fromRows(schema({ n: "int" }), [{ n: 1 }])
   * const right = DataFrame.fromRows(schema({ n: "int?" }), [{ n: 1 }, { n: null }])
   * const result = left.union(right)
   * // DataFrame<{ n: "int?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+
   * |   n|
   * +----+
   * |   1|
   * |   1|
   * |NULL|
   * +----+
   * ```
   */
  union<R>(other: Matching<S, R>): DataFrame<Combined<S, R, "union">>
  /**
   * `unionByName` is `union` with one option. With `allowMissingColumns`, a column that one frame
   * lacks is null in that frame's rows.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const old = DataFrame.fromRows(schema({ id: "int" }), [{ id: 1 }])
   * const recent = DataFrame.fromRows(schema({ id: "int", tag: "string" }), [{ id: 2, tag: "a" }])
   * const result = old.unionByName(recent, { allowMissingColumns: true })
   * // DataFrame<{ id: "int"; tag: "string?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +---+----+
   * | id| tag|
   * +---+----+
   * |  1|NULL|
   * |  2|   a|
   * +---+----+
   * ```
   */
  unionByName<R, Pads extends boolean = false>(
    other: Matching<S, R, Pads>,
    options?: { readonly allowMissingColumns?: Pads | undefined },
  ): DataFrame<Combined<S, R, "union">>
  /**
   * `intersect` gives the distinct rows that both frames have, where two nulls count as equal. A
   * column is nullable only if it is nullable on both sides.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const N = schema({ n: "int?" })
   * const left = DataFrame.fromRows(N, [{ n: 1 }, { n: 1 }, { n: 2 }, { n: null }])
   * const right = DataFrame.fromRows(N, [{ n: 1 }, { n: null }])
   * await Effect.runPromise(left.intersect(right).show())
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
  intersect<R>(other: Matching<S, R>): DataFrame<Combined<S, R, "intersect">>
  /**
   * `intersectAll` is `intersect` with duplicates. A row comes out as often as it occurs in the
   * frame that has fewer of it.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const N = schema({ n: "int" })
   * const left = DataFrame.fromRows(N, [{ n: 1 }, { n: 1 }, { n: 1 }])
   * const right = DataFrame.fromRows(N, [{ n: 1 }, { n: 1 }, { n: 2 }])
   * await Effect.runPromise(left.intersectAll(right).show())
   * ```
   *
   * ```text
   * +---+
   * |  n|
   * +---+
   * |  1|
   * |  1|
   * +---+
   * ```
   */
  intersectAll<R>(other: Matching<S, R>): DataFrame<Combined<S, R, "intersect">>
  /**
   * `except` gives the distinct rows of this frame that the other does not have. Two nulls count as
   * equal here.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const N = schema({ n: "int?" })
   * const left = DataFrame.fromRows(N, [{ n: 1 }, { n: 1 }, { n: 2 }, { n: null }])
   * const right = DataFrame.fromRows(N, [{ n: 1 }, { n: null }])
   * await Effect.runPromise(left.except(right).show())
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
  except<R>(other: Matching<S, R>): DataFrame<Combined<S, R, "except">>
  /**
   * `exceptAll` is `except` with duplicates. Each row of the other frame removes only one equal row
   * of this frame.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema } from "nullframe"
   *
   * const N = schema({ n: "int?" })
   * const left = DataFrame.fromRows(N, [{ n: 1 }, { n: 1 }, { n: 2 }, { n: null }])
   * const right = DataFrame.fromRows(N, [{ n: 1 }, { n: null }])
   * await Effect.runPromise(left.exceptAll(right).show())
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
  exceptAll<R>(other: Matching<S, R>): DataFrame<Combined<S, R, "except">>
}
