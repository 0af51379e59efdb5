import { maskOf } from "./code-point-sets.js"
import { matchesEmpty, type RegexNode, type Repeat } from "./syntax-tree.js"

// An upper estimate of a backtracking matcher's steps. Where the next character decides between the
// ways to go on, the wrong ones end at once. Where it does not, each of them may be tried in full.

/** What may come after a part of the pattern. */
interface Follow {
  /** The characters that it may start with, as {@link maskOf} gives them. */
  readonly first: bigint
  /** If it cannot, nothing is ever tried again on its account. */
  readonly canFail: boolean
}

/** A part takes `steps` itself, and hands over to what follows it `exits` times. */
interface Cost {
  readonly steps: number
  readonly exits: number
}

/** The end of the pattern counts as one more character. */
const END: Follow = { first: 1n << 129n, canFail: false }

function firstOf(node: RegexNode): bigint {
  switch (node.kind) {
    case "set":
      return maskOf(node.source)
    case "assertion":
      return 0n
    case "sequence":
      return node.parts.reduceRight(
        (rest, part) => firstOf(part) | (matchesEmpty(part) ? rest : 0n),
        0n,
      )
    case "choice":
      return node.parts.reduce((mask, part) => mask | firstOf(part), 0n)
    case "repeat":
    case "capture":
      return firstOf(node.body)
  }
}

const before = (node: RegexNode, follow: Follow): Follow => ({
  first: firstOf(node) | (matchesEmpty(node) ? follow.first : 0n),
  canFail: follow.canFail || !matchesEmpty(node, false),
})

function sequenceCost(parts: readonly RegexNode[], follow: Follow, length: number): Cost {
  let [steps, exits] = [1, 1]
  for (const part of parts.toReversed()) {
    const cost = costOf(part, follow, length)
    steps = cost.steps + cost.exits * steps
    exits *= cost.exits
    follow = before(part, follow)
  }
  return { steps, exits }
}

function choiceCost(parts: readonly RegexNode[], follow: Follow, length: number): Cost {
  let [steps, exits, seen] = [0, 0, 0n]
  for (const part of parts) {
    const cost = costOf(part, follow, length)
    const { first } = before(part, follow)
    steps += cost.steps
    exits = (seen & first) === 0n ? Math.max(exits, cost.exits) : exits + cost.exits
    seen |= first
  }
  return { steps, exits }
}

function repeatCost({ body, min, max }: Repeat, follow: Follow, length: number): Cost {
  const first = firstOf(body)
  const next = { first: follow.first | (max > 1 ? first : 0n), canFail: follow.canFail || min > 1 }
  const once = costOf(body, next, length)
  // If nothing after it can fail, the match is made as soon as the least count is reached.
  const count = Math.min(max, follow.canFail ? min + length : min + 1)
  const paths = once.exits ** count
  const stops = (first & follow.first) === 0n ? 1 : count - min + 1
  // Rounds that can each be matched in one way only share the text between them.
  const steps = once.exits === 1 && stops === 1 ? once.steps + count : once.steps * count * paths
  return { steps, exits: stops * paths }
}

function costOf(node: RegexNode, follow: Follow, length: number): Cost {
  switch (node.kind) {
    case "set":
    case "assertion":
      return { steps: 1, exits: 1 }
    case "sequence":
      return sequenceCost(node.parts, follow, length)
    case "choice":
      return choiceCost(node.parts, follow, length)
    case "repeat":
      return repeatCost(node, follow, length)
    case "capture":
      return costOf(node.body, follow, length)
  }
}

function isAnchored(node: RegexNode): boolean {
  if (node.kind === "capture") return isAnchored(node.body)
  if (node.kind === "choice") return node.parts.every(isAnchored)
  if (node.kind !== "sequence") return node.source === "^"
  // A flag such as `(?i)` leaves an empty part.
  const first = node.parts.find(({ source }) => source !== "")
  return first !== undefined && isAnchored(first)
}

/** A search that tries one repeat from each start, as `\s+$` does, is common and seldom slow. */
const LONGEST_QUADRATIC = 2 ** 15

/** Whether backtracking is sure to be quick on any text of up to `length` characters. */
export function isBacktrackingQuick(
  tree: RegexNode,
  patternLength: number,
  length: number,
): boolean {
  const steps = costOf(tree, END, length).steps * (isAnchored(tree) ? 1 : length)
  const allowed = length <= LONGEST_QUADRATIC ? Math.max(length ** 2, 2 ** 16) : 64 * length
  return steps <= Math.max(patternLength, 16) * allowed
}
