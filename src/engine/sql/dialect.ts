/** What follows each aggregate or window function in the SQL of a call. */
export interface CallClause {
  /** Appends `FILTER (WHERE …)`, `OVER (…)` or nothing to a call such as `sum(x)`. */
  readonly suffix: (call: string) => string
  /** Whether that is an `OVER` clause. */
  readonly windowed: boolean
}
