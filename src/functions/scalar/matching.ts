import * as Result from "effect/Result"
import { arrayType, types } from "../../schema/data-type.js"
import { invalid } from "../cell-errors.js"
import { scalarTable } from "../definition.js"
import { memoize } from "../memoize.js"
import { compileRegex } from "../regex/compile-regex.js"
import { likeMatcher } from "../regex/like.js"
import type { Match } from "../regex/matcher.js"
import { parseReplacement } from "../regex/replacement.js"
import type { Regex } from "../regex/translate.js"
import { param, takes } from "../signatures.js"
import { positionAt } from "./code-points.js"
import { infallible, nullWhen, plain, type FunctionRow } from "./row.js"

const { int, string } = param

// Patterns may come from a column, and a literal one is compiled once for all pipelines.
const regexOf = memoize(compileRegex)
const likeOf = memoize(likeMatcher)
const ilikeOf = memoize((pattern: string) => likeMatcher(pattern.toLowerCase()))
const replacementOf = memoize((regex: Regex) =>
  memoize((text: string) => parseReplacement(text, regex), 16),
)

function groupOf(match: Match, { slots }: Regex, group: number): string {
  if (group < 0 || group >= slots.length) {
    invalid(
      `The pattern has no group ${group}, only 0 to ${slots.length - 1}. Group 0 is the whole match.`,
    )
  }
  return match[slots[group]] ?? ""
}

function regexpReplace(text: string, pattern: string, replacement: string): string {
  const regex = regexOf(pattern)
  let [result, end] = ["", 0]
  for (const match of regex.all(text)) {
    result += text.slice(end, match.index)
    for (const part of replacementOf(regex)(replacement)) {
      result += typeof part === "string" ? part : (match[part] ?? "")
    }
    end = match.index + match[0].length
  }
  return result + text.slice(end)
}

function split(text: string, pattern: string, limit = -1): string[] {
  const pieces: string[] = []
  let end = 0
  for (const { 0: separator, index } of regexOf(pattern).all(text)) {
    if (pieces.length === limit - 1 || (pattern === "" && index === text.length)) break
    if (index === 0 && separator === "") continue
    pieces.push(text.slice(end, index))
    end = index + separator.length
  }
  pieces.push(text.slice(end))
  return pieces
}

const test = (kernel: (text: string, pattern: string) => boolean): FunctionRow =>
  plain(takes([string, string], types.boolean), kernel)

/** Only a bad pattern makes it fail, and a literal one can be tried. */
const patternTest = (
  compile: (pattern: string) => unknown,
  kernel: (text: string, pattern: string) => boolean,
): FunctionRow => ({
  ...test(kernel),
  canFail: ({ args: [, { value }] }) =>
    typeof value !== "string" || Result.isFailure(Result.try(() => compile(value))),
})

const stringArray = arrayType({ type: types.string, nullable: false })

export const matching = scalarTable({
  contains: infallible(test((text, part) => text.includes(part))),
  startsWith: infallible(test((text, part) => text.startsWith(part))),
  endsWith: infallible(test((text, part) => text.endsWith(part))),
  like: patternTest(likeOf, (text, pattern) => likeOf(pattern)(text)),
  ilike: patternTest(ilikeOf, (text, pattern) => ilikeOf(pattern)(text.toLowerCase())),
  rlike: patternTest(regexOf, (text, pattern) => regexOf(pattern).test(text)),
  regexpExtract: plain(
    takes([string, string], types.string, { optional: [int] }),
    (text: string, pattern: string, group = 1) => {
      const regex = regexOf(pattern)
      const match = regex.first(text)
      return match ? groupOf(match, regex, group) : ""
    },
  ),
  regexpExtractAll: plain(
    takes([string, string], stringArray, { optional: [int] }),
    (text: string, pattern: string, group = 1) => {
      const regex = regexOf(pattern)
      return regex.all(text).map((match) => groupOf(match, regex, group))
    },
  ),
  regexpSubstr: nullWhen(
    "nothing matches, or the match is empty",
    plain(
      takes([string, string], types.string),
      (text: string, pattern: string) => regexOf(pattern).first(text)?.[0] || null,
    ),
  ),
  regexpCount: plain(
    takes([string, string], types.int),
    (text: string, pattern: string) => regexOf(pattern).all(text).length,
  ),
  regexpInstr: plain(takes([string, string], types.int), (text: string, pattern: string) =>
    positionAt(text, regexOf(pattern).first(text)?.index ?? -1),
  ),
  regexpReplace: plain(takes([string, string, string], types.string), regexpReplace),
  split: plain(takes([string, string], stringArray, { optional: [int] }), split),
})
