import { memoize } from "../memoize.js"
import { isBacktrackingQuick } from "./backtracking-cost.js"
import { linearMatcher } from "./linear-matcher.js"
import { backtrackingMatcher, type Matcher } from "./matcher.js"
import { translateRegex, type Regex } from "./translate.js"

export interface CompiledRegex extends Regex, Matcher {}

/** Backtracking is the faster by far, so it gets every text on which it cannot be slow. */
export function compileRegex(pattern: string): CompiledRegex {
  const regex = translateRegex(pattern)
  const { regExp, tree } = regex
  const backtracking = backtrackingMatcher(regExp)
  if (!tree) return { ...regex, ...backtracking }

  const linearFor = memoize(linearMatcher)
  /** Texts are judged by the power of two above their length. */
  const isQuick: boolean[] = []
  const matcherFor = (text: string): Matcher => {
    const bits = 32 - Math.clz32(text.length)
    isQuick[bits] ??= isBacktrackingQuick(tree, pattern.length, 2 ** bits)
    return isQuick[bits] ? backtracking : (linearFor(tree) ?? backtracking)
  }
  return {
    ...regex,
    test: (text) => matcherFor(text).test(text),
    first: (text) => matcherFor(text).first(text),
    all: (text) => matcherFor(text).all(text),
  }
}
