/** One character. `source` is the JavaScript for it, as on every node. */
export interface CharacterSet {
  readonly kind: "set"
  readonly source: string
}

/** A test of the text around a position, such as `$` or `\b`. */
export interface Assertion {
  readonly kind: "assertion"
  readonly source: string
}

export interface Series {
  readonly kind: "sequence" | "choice"
  readonly source: string
  readonly parts: readonly RegexNode[]
}

export interface Repeat {
  readonly kind: "repeat"
  readonly source: string
  readonly body: RegexNode
  readonly min: number
  readonly max: number
  readonly isLazy: boolean
}

export interface Capture {
  readonly kind: "capture"
  readonly source: string
  readonly body: RegexNode
  readonly group: number
}

/** A part of a regular expression that needs no backtracking to be matched. */
export type RegexNode = CharacterSet | Assertion | Series | Repeat | Capture

export const setOf = (source: string): RegexNode => ({ kind: "set", source })

export const sequenceOf = (parts: readonly RegexNode[]): RegexNode => ({
  kind: "sequence",
  parts,
  source: parts.map(({ source }) => source).join(""),
})

export const choiceOf = (parts: readonly RegexNode[]): RegexNode => ({
  kind: "choice",
  parts,
  source: parts.map(({ source }) => source).join("|"),
})

/** Whether it can match the empty string somewhere or, if no assertion is taken to hold, everywhere. */
export function matchesEmpty(node: RegexNode, assertionsHold = true): boolean {
  switch (node.kind) {
    case "set":
      return false
    case "assertion":
      return assertionsHold
    case "sequence":
      return node.parts.every((part) => matchesEmpty(part, assertionsHold))
    case "choice":
      return node.parts.some((part) => matchesEmpty(part, assertionsHold))
    case "repeat":
      return node.min === 0 || matchesEmpty(node.body, assertionsHold)
    case "capture":
      return matchesEmpty(node.body, assertionsHold)
  }
}
