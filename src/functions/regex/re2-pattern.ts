import { matchesEmpty, type Assertion, type RegexNode, type Repeat } from "./syntax-tree.js"

/** How the leaves of a tree are written. */
export interface Leaves {
  readonly set: (source: string) => string
  readonly assertion: (node: Assertion) => string
}

/** A pattern for RE2, which may hold several copies of a group. */
export interface Re2Pattern {
  readonly source: string
  /** For each of its groups from the first: the Java group or the round of a repeat that it captures. */
  readonly captures: readonly (number | Repeat)[]
  /** For each Java group, the repeats around it. */
  readonly repeatsAround: ReadonlyMap<number, readonly Repeat[]>
}

/** Some of the ways in which a part matches, which are all empty or all not. */
interface Ways {
  readonly source: string
  readonly isEmpty: boolean
}

const NOTHING: Ways = { source: "", isEmpty: true }

const anyOf = (ways: readonly Ways[]): string => `(?:${ways.map(({ source }) => source).join("|")})`

/** Of all the text that is written for one pattern, parts that are then dropped included. */
const MAX_LENGTH = 2 ** 22

const hasCapture = ({ source }: RegexNode): boolean => source.includes("(?<g")

/**
 * JavaScript gives up a round of a repeat that matches nothing, where RE2 would accept it and stop.
 * So such rounds are written without their empty ways, with the others in the same order.
 * Throws a `RangeError` if that makes the pattern too long.
 */
export function re2Pattern(tree: RegexNode, leaves: Leaves): Re2Pattern {
  const labels: (number | Repeat)[] = []
  const repeatsAround = new Map<number, readonly Repeat[]>()
  let written = 0

  function counted(source: string): string {
    written += source.length
    if (written > MAX_LENGTH) throw new RangeError("The pattern is too long for RE2.")
    return source
  }

  const captured = (label: number | Repeat, source: string): string =>
    `(<${labels.push(label) - 1}>${source})`

  /** A round is captured, so that groups left from an earlier round can be told apart. */
  const round = (node: Repeat, source: string): string =>
    hasCapture(node) ? captured(node, source) : `(?:${source})`

  function filledRound(node: Repeat, around: readonly Repeat[]): string | undefined {
    const filled = waysOf(node.body, [...around, node]).filter(({ isEmpty }) => !isEmpty)
    return filled.length > 0 ? round(node, anyOf(filled)) : undefined
  }

  const times = ({ isLazy }: Repeat, min: number, max: number): string =>
    `{${min},${max === Infinity ? "" : max}}${isLazy ? "?" : ""}`

  function writeRepeat(node: Repeat, around: readonly Repeat[]): string {
    const { body, min, max } = node
    const any = round(node, write(body, [...around, node]))
    if (!matchesEmpty(body)) return any + times(node, min, max)
    const filled = filledRound(node, around)
    return `${any}{${min}}${filled ? filled + times(node, 0, max - min) : ""}`
  }

  function write(node: RegexNode, around: readonly Repeat[]): string {
    switch (node.kind) {
      case "set":
        return counted(leaves.set(node.source))
      case "assertion":
        return counted(leaves.assertion(node))
      case "sequence":
        return node.parts.map((part) => write(part, around)).join("")
      case "choice":
        return `(?:${node.parts.map((part) => write(part, around)).join("|")})`
      case "repeat":
        return writeRepeat(node, around)
      case "capture":
        repeatsAround.set(node.group, around)
        return captured(node.group, write(node.body, around))
    }
  }

  /** The ways of one part and then another, whose `whole` is all of its `next` ways. */
  const followedBy = (ways: readonly Ways[], next: readonly Ways[], whole: string): Ways[] =>
    ways.flatMap(({ source, isEmpty }) =>
      isEmpty
        ? next.map((each) => ({ ...each, source: counted(`(?:${source}${each.source})`) }))
        : { source: counted(source + whole), isEmpty },
    )

  function waysOfRepeat(node: Repeat, around: readonly Repeat[]): Ways[] {
    const { body, min, max, isLazy } = node
    const filled = max > min && filledRound(node, around)
    const more = filled ? [{ source: filled + times(node, 1, max - min), isEmpty: false }] : []
    let ways = isLazy ? [NOTHING, ...more] : [...more, NOTHING]
    const once = waysOf(body, [...around, node]).map((each) => ({
      ...each,
      source: round(node, each.source),
    }))
    for (let count = 0; count < min; count++) {
      const any = round(node, write(body, [...around, node]))
      const rest = filled ? filled + times(node, 0, max - min) : ""
      ways = followedBy(once, ways, `${any}{${count}}${rest}`)
    }
    return ways
  }

  /** In the order in which they are tried. */
  function waysOf(node: RegexNode, around: readonly Repeat[]): Ways[] {
    if (node.kind === "set" || node.kind === "assertion" || !matchesEmpty(node)) {
      return [{ source: write(node, around), isEmpty: node.kind === "assertion" }]
    }
    switch (node.kind) {
      case "sequence":
        return node.parts.reduce(
          (ways, part) => followedBy(ways, waysOf(part, around), write(part, around)),
          [NOTHING],
        )
      case "choice":
        return node.parts.flatMap((part) => waysOf(part, around))
      case "repeat":
        return waysOfRepeat(node, around)
      case "capture":
        return waysOf(node.body, around).map((each) => ({
          ...each,
          source: captured(node.group, each.source),
        }))
    }
  }

  const captures: (number | Repeat)[] = []
  const source = write(tree, []).replace(/\(<(\d+)>/g, (_, label: string) => {
    captures.push(labels[Number(label)])
    return "("
  })
  return { source, captures, repeatsAround }
}
