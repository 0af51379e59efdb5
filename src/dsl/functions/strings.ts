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

/** Removes spaces, or any of `characters`, from both ends. Tabs and newlines stay. */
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

/** Pads on the left to `width` characters, with spaces or `pad`. Longer text is cut. */
export const lpad = <
  A extends Operand<"string">,
  B extends Operand<Integral>,
  Rest extends [] | [pad: Operand<"string">],
>(
  text: A,
  width: AsInt<B>,
  ...pad: Rest
): Propagated<"string", [A, B, ...Rest]> => callOf(strings.lpad, [text, width, ...pad])

/** Pads on the right to `width` characters, with spaces or `pad`. Longer text is cut. */
export const rpad = <
  A extends Operand<"string">,
  B extends Operand<Integral>,
  Rest extends [] | [pad: Operand<"string">],
>(
  text: A,
  width: AsInt<B>,
  ...pad: Rest
): Propagated<"string", [A, B, ...Rest]> => callOf(strings.rpad, [text, width, ...pad])

/** `count` characters or bytes from `start`, which counts from 1, or from −1 at the end. */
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

/** The text before delimiter number `count`; if that is negative, after it, counting from the end. */
export const substringIndex = <
  A extends Operand<"string">,
  B extends Operand<"string">,
  C extends Operand<Integral>,
>(
  text: A,
  delimiter: B,
  count: AsInt<C>,
): Propagated<"string", [A, B, C]> => callOf(strings.substringIndex, [text, delimiter, count])

/** One part between delimiters, counted from 1, or from −1 at the end. Past the end it is `""`. */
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

/** Replaces each `search`, which is plain text, or removes it. */
export const replace = <
  A extends Operand<"string">,
  B extends Operand<"string">,
  Rest extends [] | [replacement: Operand<"string">],
>(
  text: A,
  search: B,
  ...replacement: Rest
): Propagated<"string", [A, B, ...Rest]> => callOf(strings.replace, [text, search, ...replacement])

/** Swaps each character of `from` for the one at its place in `to`, or removes it if there is none. */
export const translate = <
  A extends Operand<"string">,
  B extends Operand<"string">,
  C extends Operand<"string">,
>(
  text: A,
  from: B,
  to: C,
): Propagated<"string", [A, B, C]> => callOf(strings.translate, [text, from, to])

/** Puts `inserted` in place of `count` characters (its own length by default) from `start`. */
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

/** Joins texts and arrays of texts with a separator, leaving out nulls. */
export const concatWs = <
  A extends Operand<"string">,
  Parts extends (Operand<"string"> | ArrayColumn<AnyField<"string">>)[],
>(
  separator: A,
  ...parts: Parts
): Computed<"string", NullabilityOf<A>, [A, ...Parts], [A]> =>
  callOf(strings.concatWs, [separator, ...parts])
