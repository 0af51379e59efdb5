/**
 * One of the lower-case `Words` in any case. `Written` is the caller's spelling.
 *
 * - `InAnyCase<"mon", "Mon">` → `"mon" | "Mon" | "MON"`
 */
export type InAnyCase<Words extends string, Written extends string> =
  | Words
  | Uppercase<Words>
  | (Written extends unknown ? (Lowercase<Written> extends Words ? Written : never) : never)
