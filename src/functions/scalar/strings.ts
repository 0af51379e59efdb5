import type { Cell } from "../../data/cell.js"
import { types, type DataType } from "../../schema/data-type.js"
import { toUtf8 } from "../cast/text.js"
import { checkSize, invalid } from "../cell-errors.js"
import { scalarTable } from "../definition.js"
import { memoize } from "../memoize.js"
import { anyOf, likeFirst, param, takes } from "../signatures.js"
import { lengthOf, sliceOf } from "./code-points.js"
import { infallible, plain, type FunctionRow } from "./row.js"
import { initcap } from "./title-case.js"

const { int, string, stringOrBinary } = param

type Piece = string | Uint8Array

const sizeOf = (value: Piece): number =>
  typeof value === "string" ? lengthOf(value) : value.length

const byteCount = (value: Piece): number =>
  (typeof value === "string" ? toUtf8(value) : value).length

function substring(value: Piece, position: number, length = 2 ** 31 - 1): Piece {
  const start = position < 0 ? sizeOf(value) + position : Math.max(position - 1, 0)
  const [from, to] = [Math.max(start, 0), Math.max(start + length, 0)]
  return typeof value === "string" ? sliceOf(value, from, to) : value.subarray(from, to)
}

function trimSpaces(text: string, atStart: boolean, atEnd: boolean): string {
  let [start, end] = [0, text.length]
  if (atStart) while (start < end && text.charCodeAt(start) === 0x20) start++
  if (atEnd) while (end > start && text.charCodeAt(end - 1) === 0x20) end--
  return text.slice(start, end)
}

function trimCharacters(text: string, unwanted: string, atStart: boolean, atEnd: boolean): string {
  const all = Array.from(text)
  const isKept = (character: string): boolean => !unwanted.includes(character)
  const first = all.findIndex(isKept)
  if (first < 0) return ""
  return all.slice(atStart ? first : 0, atEnd ? all.findLastIndex(isKept) + 1 : undefined).join("")
}

const trimming = (side: "BOTH" | "LEADING" | "TRAILING"): FunctionRow => {
  const [atStart, atEnd] = [side !== "TRAILING", side !== "LEADING"]
  return plain(
    takes([string], types.string, { optional: [string] }),
    (text: string, unwanted?: string) =>
      unwanted === undefined
        ? trimSpaces(text, atStart, atEnd)
        : trimCharacters(text, unwanted, atStart, atEnd),
  )
}

const padding = (join: (text: string, filler: string) => string): FunctionRow =>
  plain(
    takes([string, int], types.string, { optional: [string] }),
    (text: string, length: number, pad = " ") => {
      const missing = length - lengthOf(text)
      if (missing <= 0 || pad === "") return sliceOf(text, 0, Math.max(length, 0))
      const copies = Math.ceil(checkSize(missing, "characters") / lengthOf(pad))
      return join(text, sliceOf(pad.repeat(copies), 0, missing))
    },
  )

/** Where a character is given twice, its first replacement counts. */
const translation = memoize((from: string) =>
  memoize((to: string) => {
    const replacements = Array.from(to)
    return new Map(
      Array.from(from, (each, at) => [each, replacements[at] ?? ""] as const).reverse(),
    )
  }, 16),
)

function translate(text: string, from: string, to: string): string {
  const replacements = translation(from)(to)
  let result = ""
  for (const character of text) result += replacements.get(character) ?? character
  return result
}

/** Delimiters may overlap, as they do for Spark. */
function substringIndex(text: string, delimiter: string, count: number): string {
  if (delimiter === "" || count === 0) return ""
  let at = count > 0 ? -1 : text.length
  for (let left = Math.abs(count); left > 0; left--) {
    if (count > 0) at = text.indexOf(delimiter, at + 1)
    else at = at === 0 ? -1 : text.lastIndexOf(delimiter, at - 1)
    if (at < 0) return text
  }
  return count > 0 ? text.slice(0, at) : text.slice(at + delimiter.length)
}

function splitPart(text: string, delimiter: string, part: number): string {
  if (part === 0) invalid("Parts are counted from 1, or from −1 at the end. There is no part 0.")
  const parts = delimiter === "" ? [text] : text.split(delimiter)
  return parts.at(part > 0 ? part - 1 : part) ?? ""
}

function overlay(text: string, inserted: string, position: number, length = -1): string {
  const after = position + (length < 0 ? lengthOf(inserted) : length)
  return `${substring(text, 1, position - 1)}${inserted}${substring(text, after, Infinity)}`
}

const isStrings = (type: DataType): boolean =>
  type.kind === "string" || (type.kind === "array" && type.element.type.kind === "string")

export const strings = scalarTable({
  length: infallible(plain(takes([stringOrBinary], types.int), sizeOf)),
  octetLength: infallible(plain(takes([stringOrBinary], types.int), byteCount)),
  bitLength: plain(takes([stringOrBinary], types.int), (value: Piece) => byteCount(value) * 8),
  upper: infallible(plain(takes([string], types.string), (text: string) => text.toUpperCase())),
  lower: infallible(plain(takes([string], types.string), (text: string) => text.toLowerCase())),
  initcap: infallible(plain(takes([string], types.string), initcap)),
  trim: infallible(trimming("BOTH")),
  ltrim: infallible(trimming("LEADING")),
  rtrim: infallible(trimming("TRAILING")),
  lpad: padding((text, filler) => filler + text),
  rpad: padding((text, filler) => text + filler),
  substring: infallible(
    plain(takes([stringOrBinary, int], likeFirst, { optional: [int] }), substring),
  ),
  left: infallible(
    plain(takes([string, int], types.string), (text: string, length: number) =>
      substring(text, 1, length),
    ),
  ),
  right: infallible(
    plain(takes([string, int], types.string), (text: string, length: number) =>
      length > 0 ? substring(text, -length) : "",
    ),
  ),
  substringIndex: infallible(plain(takes([string, string, int], types.string), substringIndex)),
  splitPart: plain(takes([string, string, int], types.string), splitPart),
  repeat: plain(takes([string, int], types.string), (text: string, count: number) => {
    checkSize(text.length * count, "characters")
    return text.repeat(Math.max(count, 0))
  }),
  replace: plain(
    takes([string, string], types.string, { optional: [string] }),
    (text: string, search: string, replacement = "") =>
      search === "" ? text : text.split(search).join(replacement),
  ),
  translate: infallible(plain(takes([string, string, string], types.string), translate)),
  overlay: infallible(
    plain(takes([string, string, int], types.string, { optional: [int] }), overlay),
  ),
  concatWs: {
    signature: takes([string], types.string, {
      rest: anyOf("string or array of strings", isStrings, types.string),
    }),
    nulls: {
      nullWhen: "the separator is null",
      propagates: (position) => position === 0,
      addsNulls: () => false,
    },
    local:
      () =>
      (separator: string, ...parts: (string | null | (string | null)[])[]): Cell =>
        parts
          .flat()
          .filter((part) => part !== null)
          .join(separator),
  },
  ascii: infallible(plain(takes([string], types.int), (text: string) => text.codePointAt(0) ?? 0)),
  chr: infallible(
    plain(takes([param.bigint], types.string), (code: bigint) =>
      code < 0n ? "" : String.fromCharCode(Number(code & 0xffn)),
    ),
  ),
})
