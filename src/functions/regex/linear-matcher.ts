import { RE2JS, RE2JSException, type Matcher as Re2Matcher } from "re2js"
import { re2Set } from "./code-point-sets.js"
import type { Match, Matcher } from "./matcher.js"
import { re2Pattern, type Leaves, type Re2Pattern } from "./re2-pattern.js"
import type { Assertion, RegexNode, Repeat } from "./syntax-tree.js"

/** A text as RE2 is given it, and the way back from a position in that. */
interface Input {
  readonly text: string
  readonly originalAt: (position: number) => number
}

const NO_SPAN = [-1, -1] as const

/** As in JavaScript, each round of a repeat forgets what the groups inside it held. */
function groupsOf(
  found: Re2Matcher,
  { captures, repeatsAround }: Re2Pattern,
): Map<number, readonly [number, number]> {
  const latest = new Map<number | Repeat, readonly [number, number]>()
  captures.forEach((label, at) => {
    const [start, end] = [found.start(at + 1), found.end(at + 1)]
    const [otherStart, otherEnd] = latest.get(label) ?? NO_SPAN
    if (start + end > otherStart + otherEnd) latest.set(label, [start, end])
  })
  const groups = new Map<number, readonly [number, number]>([[0, [found.start(), found.end()]]])
  for (const [group, repeats] of repeatsAround) {
    const span = latest.get(group)
    if (span && repeats.every((repeat) => span[0] >= (latest.get(repeat) ?? NO_SPAN)[0]))
      groups.set(group, span)
  }
  return groups
}

function matcherOn(prefix: string, pattern: Re2Pattern, inputOf: (text: string) => Input): Matcher {
  const program = RE2JS.compile(prefix + pattern.source, RE2JS.DOTALL | RE2JS.LOOKBEHINDS)
  function* matches(original: string): Generator<Match, undefined> {
    const { text, originalAt } = inputOf(original)
    for (const found = program.matcher(text); found.find();) {
      const texts: string[] = []
      for (const [group, span] of groupsOf(found, pattern))
        texts[group] = original.slice(...span.map(originalAt))
      yield Object.assign(texts, { 0: texts[0], index: originalAt(found.start()) })
    }
  }
  return {
    test: (text) => program.test(inputOf(text).text),
    first: (text) => matches(text).next().value ?? null,
    all: (text) => Array.from(matches(text)),
  }
}

/**
 * RE2 has neither Java's `$` nor its `\b`. So a mark goes before and after each character of the
 * text, whose bits say which assertions hold there, and the pattern looks behind at the mark.
 */
function markedMatcher(tree: RegexNode, assertions: readonly string[]): Matcher {
  const everyMark = Array.from({ length: 2 ** assertions.length }, (_, mark) => mark)
  const leaves: Leaves = {
    set: (source) => `${re2Set(source)}.`,
    assertion({ source }) {
      const marks = everyMark.filter((mark) => mark & (1 << assertions.indexOf(source)))
      return `(?<=[${marks.map((mark) => `\\x{${mark.toString(16)}}`).join("")}])`
    },
  }
  const searches = assertions.map((source) => new RegExp(source, "gu"))
  // A match starts after a mark, which is at an odd count of characters.
  return matcherOn("(?<=\\A.(?:..)*)", re2Pattern(tree, leaves), (original) => {
    const marks = new Uint16Array(original.length + 1)
    searches.forEach((search, bit) => {
      for (const { index } of original.matchAll(search)) marks[index] |= 1 << bit
    })
    const positions = new Int32Array(2 * original.length + 2)
    let [text, at] = [String.fromCharCode(marks[0]), 0]
    for (const character of original) {
      at += character.length
      text += character + String.fromCharCode(marks[at])
      positions[text.length] = at
    }
    return { text, originalAt: (position) => positions[position] }
  })
}

/**
 * Finds what the tree's own JavaScript would, in time that grows with the text and no faster.
 * `undefined` if RE2 cannot take it, such as for a count above 1,000.
 */
export function linearMatcher(tree: RegexNode): ((text: string) => Matcher) | undefined {
  const assertions = new Map<string, Assertion>()
  const leaves: Leaves = {
    set: re2Set,
    assertion(node) {
      assertions.set(node.source, node)
      return node.re2
    },
  }
  try {
    const plain = matcherOn("", re2Pattern(tree, leaves), (text) => ({ text, originalAt: Number }))
    if (assertions.size === 0) return () => plain
    const marked = markedMatcher(tree, [...assertions.keys()])
    const needsMarks = new RegExp(Array.from(assertions.values(), ({ unless }) => unless).join("|"))
    return (text) => (needsMarks.test(text) ? marked : plain)
  } catch (error) {
    if (error instanceof RE2JSException || error instanceof RangeError) return undefined
    throw error
  }
}
