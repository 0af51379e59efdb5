import { matching } from "../../functions/scalar/matching.js"
import { searching } from "../../functions/scalar/searching.js"
import { callOf } from "../column-builder.js"
import type { AsInts } from "../types/advice.js"
import type { Integral, Operand } from "../types/operand.js"
import type { AlwaysNullable, Propagated } from "../types/results.js"

/** Whether the text holds `part`. */
export const contains = <A extends Operand<"string">, B extends Operand<"string">>(
  text: A,
  part: B,
): Propagated<"boolean", [A, B]> => callOf(matching.contains, [text, part])

/** Whether the text starts with `prefix`. */
export const startsWith = <A extends Operand<"string">, B extends Operand<"string">>(
  text: A,
  prefix: B,
): Propagated<"boolean", [A, B]> => callOf(matching.startsWith, [text, prefix])

/** Whether the text ends with `suffix`. */
export const endsWith = <A extends Operand<"string">, B extends Operand<"string">>(
  text: A,
  suffix: B,
): Propagated<"boolean", [A, B]> => callOf(matching.endsWith, [text, suffix])

/**
 * Whether the text matches a SQL pattern, where `%` is any text and `_` one character.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const files = DataFrame.fromRows(schema({ name: "string" }), [
 *   { name: "a1.csv" },
 *   { name: "a12.csv" },
 * ])
 * const result = files.withColumn("matches", (c) => F.like(c.name, "a_.%"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------+-------+
 * |   name|matches|
 * +-------+-------+
 * | a1.csv|   true|
 * |a12.csv|  false|
 * +-------+-------+
 * ```
 */
export const like = <A extends Operand<"string">, B extends Operand<"string">>(
  text: A,
  pattern: B,
): Propagated<"boolean", [A, B]> => callOf(matching.like, [text, pattern])

/**
 * As `like`, ignoring case.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const files = DataFrame.fromRows(schema({ name: "string" }), [{ name: "A1.CSV" }])
 * const result = files.withColumn("matches", (c) => F.ilike(c.name, "%.csv"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+-------+
 * |  name|matches|
 * +------+-------+
 * |A1.CSV|   true|
 * +------+-------+
 * ```
 */
export const ilike = <A extends Operand<"string">, B extends Operand<"string">>(
  text: A,
  pattern: B,
): Propagated<"boolean", [A, B]> => callOf(matching.ilike, [text, pattern])

/**
 * Whether a Java regular expression matches somewhere in the text.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const files = DataFrame.fromRows(schema({ name: "string" }), [
 *   { name: "a12.csv" },
 *   { name: "a.csv" },
 * ])
 * const result = files.withColumn("numbered", (c) => F.rlike(c.name, "\\d+"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------+--------+
 * |   name|numbered|
 * +-------+--------+
 * |a12.csv|    true|
 * |  a.csv|   false|
 * +-------+--------+
 * ```
 */
export const rlike = <A extends Operand<"string">, B extends Operand<"string">>(
  text: A,
  pattern: B,
): Propagated<"boolean", [A, B]> => callOf(matching.rlike, [text, pattern])

/**
 * One group (1 by default, 0 for all) of the first match, or `""` if there is none.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const codes = DataFrame.fromRows(schema({ code: "string?" }), [
 *   { code: "PT-12" },
 *   { code: "none" },
 *   { code: null },
 * ])
 * const result = codes.withColumn("digits", (c) => F.regexpExtract(c.code, "(\\w+)-(\\d+)", 2))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----+------+
 * | code|digits|
 * +-----+------+
 * |PT-12|    12|
 * | none|      |
 * | NULL|  NULL|
 * +-----+------+
 * ```
 */
export const regexpExtract = <
  A extends Operand<"string">,
  B extends Operand<"string">,
  Rest extends [] | [group: Operand<Integral>],
>(
  text: A,
  pattern: B,
  ...group: AsInts<Rest>
): Propagated<"string", [A, B, ...Rest]> =>
  callOf(matching.regexpExtract, [text, pattern, ...group])

/**
 * One group (1 by default, 0 for all) of every match.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const notes = DataFrame.fromRows(schema({ text: "string" }), [{ text: "a=1, b=22" }])
 * const result = notes.withColumn("values", (c) => F.regexpExtractAll(c.text, "=(\\d+)"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------+-------+
 * |     text| values|
 * +---------+-------+
 * |a=1, b=22|[1, 22]|
 * +---------+-------+
 * ```
 */
export const regexpExtractAll = <
  A extends Operand<"string">,
  B extends Operand<"string">,
  Rest extends [] | [group: Operand<Integral>],
>(
  text: A,
  pattern: B,
  ...group: AsInts<Rest>
): Propagated<{ array: "string" }, [A, B, ...Rest]> =>
  callOf(matching.regexpExtractAll, [text, pattern, ...group])

/**
 * The first match of a Java regular expression, or null if there is none.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const codes = DataFrame.fromRows(schema({ code: "string" }), [
 *   { code: "PT-12" },
 *   { code: "none" },
 * ])
 * const result = codes.withColumn("digits", (c) => F.regexpSubstr(c.code, "\\d+"))
 * // DataFrame<{ code: "string"; digits: "string?" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----+------+
 * | code|digits|
 * +-----+------+
 * |PT-12|    12|
 * | none|  NULL|
 * +-----+------+
 * ```
 */
export const regexpSubstr = <A extends Operand<"string">, B extends Operand<"string">>(
  text: A,
  pattern: B,
): AlwaysNullable<"string", [A, B]> => callOf(matching.regexpSubstr, [text, pattern])

/**
 * How many times a Java regular expression matches.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const notes = DataFrame.fromRows(schema({ text: "string" }), [{ text: "a=1, b=22" }])
 * const result = notes.withColumn("numbers", (c) => F.regexpCount(c.text, "\\d+"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------+-------+
 * |     text|numbers|
 * +---------+-------+
 * |a=1, b=22|      2|
 * +---------+-------+
 * ```
 */
export const regexpCount = <A extends Operand<"string">, B extends Operand<"string">>(
  text: A,
  pattern: B,
): Propagated<"int", [A, B]> => callOf(matching.regexpCount, [text, pattern])

/**
 * Where the first match starts, counted from 1, or 0 if there is none.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const codes = DataFrame.fromRows(schema({ code: "string" }), [
 *   { code: "PT-12" },
 *   { code: "none" },
 * ])
 * const result = codes.withColumn("at", (c) => F.regexpInstr(c.code, "\\d"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----+---+
 * | code| at|
 * +-----+---+
 * |PT-12|  4|
 * | none|  0|
 * +-----+---+
 * ```
 */
export const regexpInstr = <A extends Operand<"string">, B extends Operand<"string">>(
  text: A,
  pattern: B,
): Propagated<"int", [A, B]> => callOf(matching.regexpInstr, [text, pattern])

/**
 * Replaces every match of a Java regular expression. `$1` in the replacement is a group.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ name: "string" }), [{ name: "King, Ada" }])
 * const result = people.withColumn("swapped", (c) =>
 *   F.regexpReplace(c.name, "(\\w+), (\\w+)", "$2 $1"),
 * )
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------+--------+
 * |     name| swapped|
 * +---------+--------+
 * |King, Ada|Ada King|
 * +---------+--------+
 * ```
 */
export const regexpReplace = <
  A extends Operand<"string">,
  B extends Operand<"string">,
  C extends Operand<"string">,
>(
  text: A,
  pattern: B,
  replacement: C,
): Propagated<"string", [A, B, C]> => callOf(matching.regexpReplace, [text, pattern, replacement])

/**
 * The pieces between matches of a Java regular expression; at most `limit`, if it is positive.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const sites = DataFrame.fromRows(schema({ host: "string" }), [{ host: "a.b.org" }])
 * const result = sites.withColumns((c) => ({
 *   all: F.split(c.host, "\\."),
 *   two: F.split(c.host, "\\.", 2),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------+-----------+----------+
 * |   host|        all|       two|
 * +-------+-----------+----------+
 * |a.b.org|[a, b, org]|[a, b.org]|
 * +-------+-----------+----------+
 * ```
 */
export const split = <
  A extends Operand<"string">,
  B extends Operand<"string">,
  Rest extends [] | [limit: Operand<Integral>],
>(
  text: A,
  pattern: B,
  ...limit: AsInts<Rest>
): Propagated<{ array: "string" }, [A, B, ...Rest]> =>
  callOf(matching.split, [text, pattern, ...limit])

/**
 * Where `part` first starts, counted from 1, or 0 if it is not there.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const codes = DataFrame.fromRows(schema({ code: "string" }), [
 *   { code: "PT-12" },
 *   { code: "none" },
 * ])
 * const result = codes.withColumn("dash", (c) => F.instr(c.code, "-"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----+----+
 * | code|dash|
 * +-----+----+
 * |PT-12|   3|
 * | none|   0|
 * +-----+----+
 * ```
 */
export const instr = <A extends Operand<"string">, B extends Operand<"string">>(
  text: A,
  part: B,
): Propagated<"int", [A, B]> => callOf(searching.instr, [text, part])

/**
 * As `instr`, with `part` first and a position to search from.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const codes = DataFrame.fromRows(schema({ code: "string" }), [{ code: "a-b-c" }])
 * const result = codes.withColumn("second", (c) => F.locate("-", c.code, 3))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----+------+
 * | code|second|
 * +-----+------+
 * |a-b-c|     4|
 * +-----+------+
 * ```
 */
export const locate = <A extends Operand<"string">, B extends Operand<"string">>(
  part: A,
  text: B,
  start = 1,
): Propagated<"int", [A, B]> => callOf(searching.locate, [part, text, start])

/**
 * The position, from 1, of `item` in a list with commas between its items, or 0.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const shirts = DataFrame.fromRows(schema({ size: "string" }), [{ size: "M" }, { size: "XL" }])
 * const result = shirts.withColumn("place", (c) => F.findInSet(c.size, "S,M,L"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+-----+
 * |size|place|
 * +----+-----+
 * |   M|    2|
 * |  XL|    0|
 * +----+-----+
 * ```
 */
export const findInSet = <A extends Operand<"string">, B extends Operand<"string">>(
  item: A,
  list: B,
): Propagated<"int", [A, B]> => callOf(searching.findInSet, [item, list])

/** How many characters must be inserted, removed or replaced to turn one text into the other. */
export const levenshtein = <A extends Operand<"string">, B extends Operand<"string">>(
  left: A,
  right: B,
): Propagated<"int", [A, B]> => callOf(searching.levenshtein, [left, right])

/** The Soundex code of an English name, such as `R163`. */
export const soundex = <A extends Operand<"string">>(text: A): Propagated<"string", [A]> =>
  callOf(searching.soundex, [text])

/** Whether the text is digits with a valid Luhn check digit, as a card number is. */
export const luhnCheck = <A extends Operand<"string">>(text: A): Propagated<"boolean", [A]> =>
  callOf(searching.luhnCheck, [text])
