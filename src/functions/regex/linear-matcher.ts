import { memoize } from "../memoize.js"
import { automatonOf, type Automaton } from "./automaton.js"
import { allMatches, type Match, type Matcher } from "./matcher.js"
import type { RegexNode } from "./syntax-tree.js"

// Backtracking that remembers where it has failed, and so tries no fork twice at one position.
// RE2 is as safe, but would add 150 KB to the bundle of every program.

/** What a set or an assertion means is asked of JavaScript, so that both matchers agree. */
interface Test {
  readonly search: RegExp
  /** For a set, whether it holds each ASCII character. */
  readonly ascii: Uint8Array
}

function testOf(source: string): Test {
  const search = new RegExp(source, "uy")
  const holds = (code: number): number => Number(String.fromCharCode(code).search(search) === 0)
  return { search, ascii: Uint8Array.from({ length: 128 }, (_, code) => holds(code)) }
}

/** The runs of characters that every match holds. V8 looks for one far faster than we can. */
function requiredRuns(node: RegexNode): string[] {
  if (node.kind === "capture" || (node.kind === "repeat" && node.min > 0)) {
    return requiredRuns(node.body)
  }
  if (node.kind === "choice") return node.parts.length === 1 ? requiredRuns(node.parts[0]) : []
  if (node.kind !== "sequence") return node.kind === "set" ? [node.source] : []
  const runs = [""]
  for (const part of node.parts) {
    if (part.kind === "set") runs[runs.length - 1] += part.source
    else runs.push(...requiredRuns(part), "")
  }
  return runs.filter((run) => run !== "")
}

function matchOf(text: string, marks: readonly number[]): Match {
  const groups = Array.from({ length: marks.length / 2 }, (_, group) =>
    marks[2 * group + 1] >= 0 ? text.slice(marks[2 * group], marks[2 * group + 1]) : undefined,
  )
  return Object.assign(groups, { 0: groups[0]!, index: marks[0] })
}

/** Finds the matches in one text. Each search must start at or after the end of the last match. */
function searchIn(
  text: string,
  { states, start }: Automaton,
  tests: readonly Test[],
): (from: number) => Match | null {
  // A place is twice a state's number, plus one while the current round has matched nothing.
  /** For each fork's place, a bit for each position at which it was tried. */
  const tried = new Array<Int32Array | undefined>(2 * states.length)
  const marks: number[] = []
  /** Pairs: a place and a position to go back to, or the complement of a mark and its old value. */
  const stack: number[] = []

  function matchesAt(at: number): boolean {
    for (let place = 2 * start; ;) {
      const { kind, next, other } = states[place >> 1]
      let isRoundEmpty = place & 1
      let goesOn = true
      if (kind === "set" || kind === "assertion") {
        const { search, ascii } = tests[place >> 1]
        if (kind === "set" && text.charCodeAt(at) < 128) goesOn = ascii[text.charCodeAt(at++)] === 1
        else {
          search.lastIndex = at
          goesOn = search.test(text)
          at = search.lastIndex
        }
        if (kind === "set") isRoundEmpty = 0
      } else if (kind === "fork") {
        const bits = (tried[place] ??= new Int32Array((text.length >> 5) + 1))
        goesOn = (bits[at >> 5] & (1 << at)) === 0
        bits[at >> 5] |= 1 << at
        if (goesOn) stack.push(2 * other + isRoundEmpty, at)
      } else if (kind === "mark" || kind === "forget") {
        stack.push(~other, marks[other] ?? -1)
        marks[other] = kind === "mark" ? at : -1
      } else if (kind === "enter") isRoundEmpty = 1
      else if (kind === "leave") goesOn = isRoundEmpty === 0
      else return true
      place = goesOn ? 2 * next + isRoundEmpty : -1
      while (place < 0) {
        if (stack.length === 0) return false
        at = stack.pop()!
        place = stack.pop()!
        if (place < 0) marks[~place] = at
      }
    }
  }

  return (from) => {
    // The last match may have passed forks here, which did not fail.
    for (const bits of tried) if (bits) bits[from >> 5] &= ~(1 << from)
    stack.length = marks.length = 0
    for (let at = from; at <= text.length; at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1) {
      if (matchesAt(at)) return matchOf(text, marks)
    }
    return null
  }
}

/**
 * Finds what the tree's own JavaScript would, in time that grows with the text and no faster.
 * `undefined` if the pattern is too large once its counts are spelt out.
 */
export function linearMatcher(tree: RegexNode): Matcher | undefined {
  const automaton = automatonOf(tree)
  if (!automaton) return undefined
  const knownTest = memoize(testOf)
  const tests = automaton.states.map(({ source }) => knownTest(source))
  const required = [...new Set(requiredRuns(tree))].map((run) => new RegExp(run, "u"))
  const searchFor = (text: string): ((from: number) => Match | null) =>
    required.every((run) => run.test(text)) ? searchIn(text, automaton, tests) : () => null
  return {
    test: (text) => searchFor(text)(0) !== null,
    first: (text) => searchFor(text)(0),
    all: (text) => allMatches(text, searchFor(text)),
  }
}
