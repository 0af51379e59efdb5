import { strings } from "../../functions/scalar/strings.js"
import { callOf } from "../column-builder.js"
import type { AsInt, AsInts } from "../types/advice.js"
import type { ArrayColumn } from "../types/arrays.js"
import type { AnyField, Integral, NullabilityOf, Operand } from "../types/operand.js"
import type { Computed, Propagated, Unary } from "../types/results.js"

/** The number of characters (code points) in text, or of bytes in binary. */
export const length = <A extends Operand<"string" | "binary">>(value: A): Propagated<"int", [A]> =>
  callOf(strings.length, [value])

/** The number of bytes, with text counted as UTF-8. */
export const octetLength = <A extends Operand<"string" | "binary">>(
  value: A,
): Propagated<"int", [A]> => callOf(strings.octetLength, [value])

/** The number of bits, with text counted as UTF-8. */
export const bitLength = <A extends Operand<"string" | "binary">>(
  value: A,
): Propagated<"int", [A]> => callOf(strings.bitLength, [value])

/** The text in upper case. */
export const upper = <A extends Operand<"string">>(text: A): Propagated<"string", [A]> =>
  callOf(strings.upper, [text])

/** The text in lower case. */
export const lower = <A extends Operand<"string">>(text: A): Propagated<"string", [A]> =>
  callOf(strings.lower, [text])

/** The text in lower case, with a capital at its start and after each space. */
export const initcap = <A extends Operand<"string">>(text: A): Propagated<"string", [A]> =>
  callOf(strings.initcap, [text])

/**
 * Removes spaces, or any of `characters`, from both ends. Tabs and newlines stay.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const codes = DataFrame.fromRows(schema({ code: "string" }), [{ code: "-_a-b_" }])
 * const result = codes.withColumn("trimmed", (c) => F.trim(c.code, "-_"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+-------+
 * |  code|trimmed|
 * +------+-------+
 * |-_a-b_|    a-b|
 * +------+-------+
 * ```
 */
export const trim = <
  A extends Operand<"string">,
  Rest extends [] | [characters: Operand<"string">],
>(
  text: A,
  ...characters: Rest
): Propagated<"string", [A, ...Rest]> => callOf(strings.trim, [text, ...characters])

/** Removes spaces, or any of `characters`, from the start. */
export const ltrim = <
  A extends Operand<"string">,
  Rest extends [] | [characters: Operand<"string">],
>(
  text: A,
  ...characters: Rest
): Propagated<"string", [A, ...Rest]> => callOf(strings.ltrim, [text, ...characters])

/** Removes spaces, or any of `characters`, from the end. */
export const rtrim = <
  A extends Operand<"string">,
  Rest extends [] | [characters: Operand<"string">],
>(
  text: A,
  ...characters: Rest
): Propagated<"string", [A, ...Rest]> => callOf(strings.rtrim, [text, ...characters])

/**
 * Pads on the left to `width` characters, with spaces or `pad`. Longer text is cut.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const codes = DataFrame.fromRows(schema({ code: "string" }), [
 *   { code: "7" },
 *   { code: "12345" },
 * ])
 * const result = codes.withColumn("padded", (c) => F.lpad(c.code, 3, "0"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----+------+
 * | code|padded|
 * +-----+------+
 * |    7|   007|
 * |12345|   123|
 * +-----+------+
 * ```
 */
export const lpad = <
  A extends Operand<"string">,
  B extends Operand<Integral>,
  Rest extends [] | [pad: Operand<"string">],
>(
  text: A,
  width: AsInt<B>,
  ...pad: Rest
): Propagated<"string", [A, B, ...Rest]> => callOf(strings.lpad, [text, width, ...pad])

/**
 * Pads on the right to `width` characters, with spaces or `pad`. Longer text is cut.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const codes = DataFrame.fromRows(schema({ code: "string" }), [
 *   { code: "7" },
 *   { code: "12345" },
 * ])
 * const result = codes.withColumn("padded", (c) => F.rpad(c.code, 3, "0"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----+------+
 * | code|padded|
 * +-----+------+
 * |    7|   700|
 * |12345|   123|
 * +-----+------+
 * ```
 */
export const rpad = <
  A extends Operand<"string">,
  B extends Operand<Integral>,
  Rest extends [] | [pad: Operand<"string">],
>(
  text: A,
  width: AsInt<B>,
  ...pad: Rest
): Propagated<"string", [A, B, ...Rest]> => callOf(strings.rpad, [text, width, ...pad])

/**
 * `count` characters or bytes from `start`, which counts from 1, or from −1 at the end.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const codes = DataFrame.fromRows(schema({ code: "string" }), [{ code: "PT-1234" }])
 * const result = codes.withColumns((c) => ({
 *   head: F.substring(c.code, 1, 2),
 *   tail: F.substring(c.code, -4),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------+----+----+
 * |   code|head|tail|
 * +-------+----+----+
 * |PT-1234|  PT|1234|
 * +-------+----+----+
 * ```
 */
export const substring = <
  A extends Operand<"string" | "binary">,
  B extends Operand<Integral>,
  Rest extends [] | [count: Operand<Integral>],
>(
  value: A,
  start: AsInt<B>,
  ...count: AsInts<Rest>
): Unary<"remade", A, [B, ...Rest]> => callOf(strings.substring, [value, start, ...count])

/** The first `count` characters. */
export const left = <A extends Operand<"string">, B extends Operand<Integral>>(
  text: A,
  count: AsInt<B>,
): Propagated<"string", [A, B]> => callOf(strings.left, [text, count])

/** The last `count` characters. */
export const right = <A extends Operand<"string">, B extends Operand<Integral>>(
  text: A,
  count: AsInt<B>,
): Propagated<"string", [A, B]> => callOf(strings.right, [text, count])

/**
 * The text before delimiter number `count`; if that is negative, after it, counting from the end.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const sites = DataFrame.fromRows(schema({ host: "string" }), [{ host: "a.b.org" }])
 * const result = sites.withColumns((c) => ({
 *   head: F.substringIndex(c.host, ".", 1),
 *   tail: F.substringIndex(c.host, ".", -2),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------+----+-----+
 * |   host|head| tail|
 * +-------+----+-----+
 * |a.b.org|   a|b.org|
 * +-------+----+-----+
 * ```
 */
export const substringIndex = <
  A extends Operand<"string">,
  B extends Operand<"string">,
  C extends Operand<Integral>,
>(
  text: A,
  delimiter: B,
  count: AsInt<C>,
): Propagated<"string", [A, B, C]> => callOf(strings.substringIndex, [text, delimiter, count])

/**
 * One part between delimiters, counted from 1, or from −1 at the end. Past the end it is `""`.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const sites = DataFrame.fromRows(schema({ host: "string" }), [{ host: "a.b.org" }])
 * const result = sites.withColumns((c) => ({
 *   first: F.splitPart(c.host, ".", 1),
 *   last: F.splitPart(c.host, ".", -1),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-------+-----+----+
 * |   host|first|last|
 * +-------+-----+----+
 * |a.b.org|    a| org|
 * +-------+-----+----+
 * ```
 */
export const splitPart = <
  A extends Operand<"string">,
  B extends Operand<"string">,
  C extends Operand<Integral>,
>(
  text: A,
  delimiter: B,
  part: AsInt<C>,
): Propagated<"string", [A, B, C]> => callOf(strings.splitPart, [text, delimiter, part])

/** The text `count` times over. */
export const repeat = <A extends Operand<"string">, B extends Operand<Integral>>(
  text: A,
  count: AsInt<B>,
): Propagated<"string", [A, B]> => callOf(strings.repeat, [text, count])

/**
 * Replaces each `search`, which is plain text, or removes it.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const prices = DataFrame.fromRows(schema({ text: "string" }), [{ text: "1.234.500" }])
 * const result = prices.withColumns((c) => ({
 *   digits: F.replace(c.text, "."),
 *   spaced: F.replace(c.text, ".", " "),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------+-------+---------+
 * |     text| digits|   spaced|
 * +---------+-------+---------+
 * |1.234.500|1234500|1 234 500|
 * +---------+-------+---------+
 * ```
 */
export const replace = <
  A extends Operand<"string">,
  B extends Operand<"string">,
  Rest extends [] | [replacement: Operand<"string">],
>(
  text: A,
  search: B,
  ...replacement: Rest
): Propagated<"string", [A, B, ...Rest]> => callOf(strings.replace, [text, search, ...replacement])

/**
 * Swaps each character of `from` for the one at its place in `to`, or removes it if there is none.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const prices = DataFrame.fromRows(schema({ text: "string" }), [{ text: "1 234,50" }])
 * const result = prices.withColumn("plain", (c) => F.translate(c.text, ", ", "."))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +--------+-------+
 * |    text|  plain|
 * +--------+-------+
 * |1 234,50|1234.50|
 * +--------+-------+
 * ```
 */
export const translate = <
  A extends Operand<"string">,
  B extends Operand<"string">,
  C extends Operand<"string">,
>(
  text: A,
  from: B,
  to: C,
): Propagated<"string", [A, B, C]> => callOf(strings.translate, [text, from, to])

/**
 * Puts `inserted` in place of `count` characters (its own length by default) from `start`, which
 * counts from 1.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const cards = DataFrame.fromRows(schema({ pin: "string" }), [{ pin: "123456" }])
 * const result = cards.withColumn("masked", (c) => F.overlay(c.pin, "xxx", 2))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+------+
 * |   pin|masked|
 * +------+------+
 * |123456|1xxx56|
 * +------+------+
 * ```
 */
export const overlay = <
  A extends Operand<"string">,
  B extends Operand<"string">,
  C extends Operand<Integral>,
  Rest extends [] | [count: Operand<Integral>],
>(
  text: A,
  inserted: B,
  start: AsInt<C>,
  ...count: AsInts<Rest>
): Propagated<"string", [A, B, C, ...Rest]> =>
  callOf(strings.overlay, [text, inserted, start, ...count])

/** The code point of the first character, or 0 for empty text. */
export const ascii = <A extends Operand<"string">>(text: A): Propagated<"int", [A]> =>
  callOf(strings.ascii, [text])

/** The character whose code is `code` modulo 256, or `""` for a negative one. */
export const chr = <A extends Operand<Integral>>(code: A): Propagated<"string", [A]> =>
  callOf(strings.chr, [code])

/**
 * Joins texts and arrays of texts with a separator, leaving out nulls.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ first: "string", last: "string?" }), [
 *   { first: "Ada", last: "King" },
 *   { first: "Bo", last: null },
 * ])
 * const result = people.withColumn("name", (c) => F.concatWs(" ", c.first, c.last))
 * // DataFrame<{ first: "string"; last: "string?"; name: "string" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----+----+--------+
 * |first|last|    name|
 * +-----+----+--------+
 * |  Ada|King|Ada King|
 * |   Bo|NULL|      Bo|
 * +-----+----+--------+
 * ```
 */
export const concatWs = <
  A extends Operand<"string">,
  Parts extends (Operand<"string"> | ArrayColumn<AnyField<"string">>)[],
>(
  separator: A,
  ...parts: Parts
): Computed<"string", NullabilityOf<A>, [A, ...Parts], [A]> =>
  callOf(strings.concatWs, [separator, ...parts])
