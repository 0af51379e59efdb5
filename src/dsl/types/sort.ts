import type { SortOrder } from "../column.js"
import type { Advice } from "./advice.js"
import type { Columns, KeyProblem, MisfitAdvice } from "./callbacks.js"
import type { ColumnName } from "./names.js"
import type { AnyField, Typed } from "./operand.js"
import type { Unless, WhileGeneric } from "./problem.js"

/**
 * The problem with sorting by a map.
 *
 * - `MapProblem<{ map: { key: "string"; value: "int" } }>` → `Advice["comparedMap"]`
 */
type MapProblem<Field> = Field extends AnyField<"map"> ? Advice["comparedMap"] : never

/**
 * The problem with `R` as the keys of a sort.
 *
 * - `SortProblem<[Column<"int">, SortOrder<"age">]>` → `never`
 * - `SortProblem<"age">` → `"Return a column, an order such as c.age.desc(), or an array of them."`
 */
export type SortProblem<R> = R extends SortOrder
  ? KeyProblem<R["~sorts"]>
  : R extends Typed
    ? KeyProblem<R["~uses"]> | MapProblem<R["~field"]>
    : R extends readonly (infer Key)[]
      ? SortProblem<Key>
      : MisfitAdvice<R, "Return a column, an order such as c.age.desc(), or an array of them.">

/** What a callback of `orderBy` gives. */
export type Sortable = Typed | SortOrder | readonly (Typed | SortOrder)[]

/** A name, or a callback that gives sort keys. */
type AnySortKey<S, R> = ColumnName<S> | ((c: Columns<S>) => R | NoInfer<Sortable>)

/**
 * A key of `orderBy`: a name, or a callback. With several callbacks, `R` is the result of one of
 * them. If that has a problem, only the names given as `Name` are listed beside it, which keeps the
 * error short.
 *
 * - `SortKey<{ a: "int" }, Column<"int">, never>` → `AnySortKey<{ a: "int" }, Column<"int">>`
 */
export type SortKey<S, R, Name extends string> = [SortProblem<R>] extends [never]
  ? AnySortKey<S, R>
  : | `${Name}`
    | ((c: Columns<S>) => Unless<SortProblem<R>, R>)
    | WhileGeneric<SortProblem<R>, AnySortKey<S, R>>
