import { matchesEmpty, type RegexNode, type Repeat } from "./syntax-tree.js"

/**
 * One step of a pattern, which leads to the state numbered `next`. All have one shape, for speed.
 *
 * - `set` takes a character, and `assertion` none, if `source` matches there.
 * - `fork` tries `next` and then `other`.
 * - `mark` notes the position as the mark `other`, and `forget` clears it. A group's start and end
 *   are the marks `2 * group` and the one after.
 * - `enter` and `leave` surround a round of a repeat, which is given up if it matches nothing.
 */
export interface State {
  readonly kind: "set" | "assertion" | "fork" | "mark" | "forget" | "enter" | "leave" | "match"
  readonly next: number
  readonly other: number
  readonly source: string
}

export interface Automaton {
  readonly states: readonly State[]
  readonly start: number
}

/** Counts are spelt out, and each state may be tried at each character. */
const MAX_STATES = 50_000

function groupsIn(node: RegexNode): number[] {
  if ("parts" in node) return node.parts.flatMap(groupsIn)
  if (node.kind === "capture") return [node.group, ...groupsIn(node.body)]
  return node.kind === "repeat" ? groupsIn(node.body) : []
}

/** At most how many states a part takes. */
function sizeOf(node: RegexNode): number {
  if ("parts" in node) return node.parts.reduce((size, part) => size + 1 + sizeOf(part), 0)
  if (node.kind === "capture") return 2 + sizeOf(node.body)
  if (node.kind !== "repeat") return 1
  const rounds = node.max === Infinity ? node.min + 1 : node.max
  return rounds * (4 + groupsIn(node.body).length + sizeOf(node.body))
}

/** Thompson's construction, from the end of the pattern back. `undefined` if it is too large. */
export function automatonOf(tree: RegexNode): Automaton | undefined {
  if (!(sizeOf(tree) <= MAX_STATES)) return undefined
  const states: State[] = []
  const add = (kind: State["kind"], next: number, other = 0, source = ""): number =>
    states.push({ kind, next, other, source }) - 1

  function repeatBefore({ body, min, max, isLazy }: Repeat, exit: number): number {
    // As in JavaScript, each round forgets what the groups inside it held.
    const round = (next: number): number =>
      groupsIn(body).reduce((rest, group) => add("forget", rest, 2 * group + 1), before(body, next))
    const optionalRound = (next: number): number => {
      const more = matchesEmpty(body) ? add("enter", round(add("leave", next))) : round(next)
      return isLazy ? add("fork", exit, more) : add("fork", more, exit)
    }
    let first = exit
    if (max === Infinity) {
      // A loop leads back to itself, so its number is taken before it is known.
      first = add("fork", exit)
      states[first] = states[optionalRound(first)]
    } else for (let count = min; count < max; count++) first = optionalRound(first)
    for (let count = 0; count < min; count++) first = round(first)
    return first
  }

  /** The state that matches the part and then goes on to `next`. */
  function before(node: RegexNode, next: number): number {
    switch (node.kind) {
      case "set":
      case "assertion":
        return add(node.kind, next, 0, node.source)
      case "sequence":
        return node.parts.reduceRight((rest, part) => before(part, rest), next)
      case "choice":
        return node.parts
          .map((part) => before(part, next))
          .reduceRight((other, first) => add("fork", first, other))
      case "repeat":
        return repeatBefore(node, next)
      case "capture":
        return add("mark", before(node.body, add("mark", next, 2 * node.group + 1)), 2 * node.group)
    }
  }

  const whole: RegexNode = { kind: "capture", group: 0, body: tree, source: tree.source }
  return { start: before(whole, add("match", 0)), states }
}
