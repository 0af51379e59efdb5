import { binary } from "../../functions/scalar/binary.js"
import { bits } from "../../functions/scalar/bits.js"
import { callOf } from "../column-builder.js"
import type { AsInt } from "../types/advice.js"
import type { Arithmetic } from "../types/arithmetic.js"
import type { Integral, Operand } from "../types/operand.js"
import type { AlwaysNullable, NeverNull, Propagated, Unary } from "../types/results.js"

/** The bits that are set in both integers. */
export const bitwiseAnd = <A extends Operand<Integral>, B extends Operand<Integral>>(
  left: A,
  right: B,
): Arithmetic<A, B> => callOf(bits.bitwiseAnd, [left, right])

/** The bits that are set in either integer. */
export const bitwiseOr = <A extends Operand<Integral>, B extends Operand<Integral>>(
  left: A,
  right: B,
): Arithmetic<A, B> => callOf(bits.bitwiseOr, [left, right])

/** The bits that are set in just one of two integers. */
export const bitwiseXor = <A extends Operand<Integral>, B extends Operand<Integral>>(
  left: A,
  right: B,
): Arithmetic<A, B> => callOf(bits.bitwiseXor, [left, right])

/** The integer with every bit flipped. */
export const bitwiseNot = <A extends Operand<Integral>>(x: A): Unary<"same", A> =>
  callOf(bits.bitwiseNot, [x])

/** Moves the bits left, within the 32 of an int or the 64 of other integers. */
export const shiftleft = <A extends Operand<Integral>, B extends Operand<Integral>>(
  x: A,
  count: AsInt<B>,
): Unary<"same", A, [B]> => callOf(bits.shiftleft, [x, count])

/** Moves the bits right, keeping the sign. */
export const shiftright = <A extends Operand<Integral>, B extends Operand<Integral>>(
  x: A,
  count: AsInt<B>,
): Unary<"same", A, [B]> => callOf(bits.shiftright, [x, count])

/** The binary digits of an integer; all 64 for a negative one. */
export const bin = <A extends Operand<Integral>>(x: A): Propagated<"string", [A]> =>
  callOf(bits.bin, [x])

/** The upper-case hexadecimal digits of an integer, of bytes, or of text as UTF-8. */
export const hex = <A extends Operand<"string" | "binary" | Integral>>(
  value: A,
): Propagated<"string", [A]> => callOf(binary.hex, [value])

/**
 * The bytes that hexadecimal digits spell, or null for other text.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const codes = DataFrame.fromRows(schema({ hex: "string" }), [{ hex: "4869" }, { hex: "zz" }])
 * const result = codes.withColumn("text", (c) => F.decode(F.unhex(c.hex), "UTF-8"))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+----+
 * | hex|text|
 * +----+----+
 * |4869|  Hi|
 * |  zz|NULL|
 * +----+----+
 * ```
 */
export const unhex = <A extends Operand<"string">>(text: A): AlwaysNullable<"binary", [A]> =>
  callOf(binary.unhex, [text])

/** Base64, in lines of 76 characters. */
export const base64 = <A extends Operand<"string" | "binary">>(
  data: A,
): Propagated<"string", [A]> => callOf(binary.base64, [data])

/** The bytes that Base64 text spells. */
export const unbase64 = <A extends Operand<"string">>(text: A): Propagated<"binary", [A]> =>
  callOf(binary.unbase64, [text])

/** A character set that `encode` and `decode` know. */
export type Charset = "UTF-8" | "US-ASCII" | "ISO-8859-1" | "UTF-16" | "UTF-16BE" | "UTF-16LE"

/**
 * The bytes of text in a character set. A character that it lacks is an error.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const words = DataFrame.fromRows(schema({ text: "string" }), [{ text: "é" }])
 * const result = words.withColumns((c) => ({
 *   utf8: F.encode(c.text, "UTF-8"),
 *   latin: F.encode(c.text, "ISO-8859-1"),
 * }))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+-------+-----+
 * |text|   utf8|latin|
 * +----+-------+-----+
 * |   é|[C3 A9]| [E9]|
 * +----+-------+-----+
 * ```
 */
export const encode = <A extends Operand<"string">>(
  text: A,
  charset: Charset | Lowercase<Charset>,
): Propagated<"binary", [A]> => callOf(binary.encode, [text, charset])

/** The text that bytes spell in a character set. Malformed bytes are an error. */
export const decode = <A extends Operand<"binary">>(
  bytes: A,
  charset: Charset | Lowercase<Charset>,
): Propagated<"string", [A]> => callOf(binary.decode, [bytes, charset])

/** Escapes text as an HTML form does, with `+` for a space. */
export const urlEncode = <A extends Operand<"string">>(text: A): Propagated<"string", [A]> =>
  callOf(binary.urlEncode, [text])

/** Undoes `urlEncode`. */
export const urlDecode = <A extends Operand<"string">>(text: A): Propagated<"string", [A]> =>
  callOf(binary.urlDecode, [text])

/** The MD5 hash, in hexadecimal. */
export const md5 = <A extends Operand<"string" | "binary">>(data: A): Propagated<"string", [A]> =>
  callOf(binary.md5, [data])

/** The SHA-1 hash, in hexadecimal. */
export const sha1 = <A extends Operand<"string" | "binary">>(data: A): Propagated<"string", [A]> =>
  callOf(binary.sha1, [data])

/** The SHA-2 hash of `size` bits, in hexadecimal. */
export const sha2 = <A extends Operand<"string" | "binary">>(
  data: A,
  size: 224 | 256 | 384 | 512,
): Propagated<"string", [A]> => callOf(binary.sha2, [data, size])

/**
 * Spark's own 32-bit hash of the values, for buckets and samples. Nulls are skipped.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const users = DataFrame.fromRows(schema({ id: "int?" }), [{ id: 1 }, { id: 2 }, { id: null }])
 * const result = users.withColumn("bucket", (c) => F.pmod(F.hash(c.id), 4))
 * // DataFrame<{ id: "int?"; bucket: "int" }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+------+
 * |  id|bucket|
 * +----+------+
 * |   1|     3|
 * |   2|     2|
 * |NULL|     2|
 * +----+------+
 * ```
 */
export const hash = <Values extends [Operand, ...Operand[]]>(
  ...values: Values
): NeverNull<"int", Values> => callOf(binary.hash, values)

/** The CRC-32 checksum. */
export const crc32 = <A extends Operand<"string" | "binary">>(data: A): Propagated<"long", [A]> =>
  callOf(binary.crc32, [data])
