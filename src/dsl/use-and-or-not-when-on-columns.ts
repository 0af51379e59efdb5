// The compiler's error for `p && q` has no room for advice, but it quotes this file's name.
/* oxlint-disable unicorn/no-thenable -- These classes exist only for the compiler. */
import type { ColumnMethods } from "./column.js"
import type { AnyField, Typed } from "./types/operand.js"

/** Has the compiler refuse JavaScript's own uses of a column, as far as it can. */
export declare class NoJavaScriptValue {
  /**
   * Not there at run time. The compiler refuses `p && q` and `p ? x : y` for what looks like a
   * promise. It is protected so that completions hide it, and `await` still gives the column.
   */
  protected then(onValue: (column: this & AwaitedColumn) => void): void
  /** @deprecated A column has no text of its own. Use `cast("string")`. */
  toString(this: "A column has no text of its own. Use cast('string')."): string
}

/** What `await` leaves of a column, which must not look like a promise again. */
export declare class AwaitedColumn {
  protected then: never
}

/**
 * An expression with one value for each row. `F` is its field, such as `"int?"`.
 *
 * The compiler works out the other two: `Facts` is what a filter on it proves present, and `Uses`
 * decides where it may stand. An annotation can leave them out, as in `Column<"int?">`.
 *
 * JavaScript's operators do not work on one: write `and`, `or`, `not`, `F.when`, `F.coalesce`,
 * `isNull` and `eq` for `&&`, `||`, `!`, `?:`, `??`, `=== null` and `===`.
 */
export interface Column<out F = AnyField, out Facts = unknown, out Uses = unknown>
  extends ColumnMethods, NoJavaScriptValue, Typed<F, Facts, Uses> {}
