import type { Entries, Entry } from "../../types/shape.js"
import type { Complain } from "./complaints.js"
import type { ColumnSet } from "./scope.js"
import type { FirstToken, SqlToken } from "./tokens.js"

/** An expression with the names after its `AS`, and the text of both. */
export interface SqlItem<Value = unknown, Aliases = unknown, Span = unknown> {
  readonly value: Value
  readonly aliases: Aliases
  readonly span: Span
}

/**
 * The names in a path. Any other text has none.
 *
 * - `PathOf<"home.city">` → `["home", "city"]`
 * - `PathOf<"a + 1">` → `[]`
 */
export type PathOf<Text, Names extends unknown[] = []> =
  FirstToken<Text> extends SqlToken<"#word" | "#quoted", unknown, infer Name, infer Rest>
    ? FirstToken<Rest> extends SqlToken<"#symbol", ".", unknown, infer After>
      ? PathOf<After, [...Names, Name]>
      : FirstToken<Rest>["kind"] extends "#end"
        ? [...Names, Name]
        : []
    : []

/** The columns that a generator can make, in order, as the keys of an object type have no order. */
type GeneratorColumns = ["pos", "col", "key", "value"]

/**
 * Gives the columns of a generator the names after `AS`, in turn.
 *
 * - `WithAliases<{ pos: 1; col: 2 }, ["i", "x"]>` → `Entry<"i", 1> | Entry<"x", 2>`
 */
type WithAliases<Members, Aliases, Order = GeneratorColumns, Found = never> = Order extends [
  infer Name,
  ...infer Later,
]
  ? Name extends keyof Members
    ? Aliases extends [infer Alias, ...infer Others]
      ? WithAliases<Omit<Members, Name>, Others, Later, Found | Entry<Alias, Members[Name]>>
      : Complain<"aliases">
    : WithAliases<Members, Aliases, Later, Found>
  : [Aliases, keyof Members] extends [[], never]
    ? Found
    : Complain<"aliases">

/**
 * An item's columns, as entries. `Unnamed` is the name for an expression without `AS`.
 *
 * - `ItemEntries<SqlItem<1, ["n"]>, "1">` → `Entry<"n", 1>`
 */
export type ItemEntries<Item extends SqlItem, Unnamed> = [Item["value"]] extends [
  ColumnSet<infer Members>,
]
  ? Item["aliases"] extends []
    ? Entries<Members>
    : WithAliases<Members, Item["aliases"]>
  : Item["aliases"] extends [infer Alias]
    ? Entry<Alias, Item["value"]>
    : Item["aliases"] extends []
      ? Entry<Unnamed, Item["value"]>
      : Complain<"aliases">
