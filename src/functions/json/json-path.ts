import { writeJson, type Json } from "./json-tree.js"

const EVERY = Symbol("[*]")

/** A key, an index, or every element. */
type Step = string | number | typeof EVERY

/** Reads `$.key['other key'][0][*]`. Anything else gives `undefined`. */
export function parsePath(path: string): readonly Step[] | undefined {
  if (!path.startsWith("$")) return undefined
  const matches = Array.from(
    path.slice(1).matchAll(/\.(?!\*)\s*([^.[]+)|\['(?!\*')\s*([^']+)'\]|\[(\d+|\*)\]/gy),
  )
  if (matches.reduce((length, [text]) => length + text.length, 1) !== path.length) return undefined
  return matches.map(
    ([, key, quotedKey, index]) => key ?? quotedKey ?? (index === "*" ? EVERY : Number(index)),
  )
}

/** What a path picks. Under a wildcard, empty brackets may be written though nothing is found. */
interface Picked {
  readonly pieces: readonly string[]
  readonly isFound: boolean
  /** Spark escapes the characters past U+FFFF, except in a bare string and under most wildcards. */
  readonly isVerbatim?: boolean
}

/** A string is `bare` at the top and `quoted` in a list; `flat` also splices arrays into the list. */
type Style = "bare" | "quoted" | "flat"

const nothing: Picked = { pieces: [], isFound: false }

const merged = (all: readonly Picked[]): Picked => ({
  pieces: all.flatMap(({ pieces }) => pieces),
  isFound: all.some(({ isFound }) => isFound),
  isVerbatim: all.some(({ isVerbatim }) => isVerbatim),
})

const bracketed = (picked: Picked): Picked => ({ ...picked, pieces: [`[${picked.pieces.join()}]`] })

function pickEvery(items: readonly Json[], rest: readonly Step[], style: Style): Picked {
  if (rest[0] === EVERY)
    return bracketed(merged(items.map((item) => pick(item, rest.slice(1), "flat"))))
  const each = items.map((item) => pick(item, rest, style === "flat" ? "flat" : "quoted"))
  const count = each.filter(({ isFound }) => isFound).length
  if (style === "quoted") return bracketed(merged(each))
  if (count === 0) return nothing
  return { ...(count > 1 ? bracketed(merged(each)) : merged(each)), isVerbatim: true }
}

function pick(json: Json, steps: readonly Step[], style: Style): Picked {
  const [step, ...rest] = steps
  if (step === undefined) {
    if (json.kind === "array" && style === "flat")
      return merged(json.items.map((item) => pick(item, [], style)))
    const isVerbatim = json.kind === "string" && style === "bare"
    return { pieces: [isVerbatim ? json.value : writeJson(json)], isFound: true, isVerbatim }
  }
  if (typeof step === "string") {
    if (json.kind !== "object") return nothing
    const candidates = json.entries
      .filter(([key, value]) => key === step && !(value.kind === "atom" && value.text === "null"))
      .map(([, value]) => pick(value, rest, style))
    return candidates.find(({ isFound }) => isFound) ?? merged(candidates)
  }
  if (json.kind !== "array") return nothing
  if (step === EVERY) return pickEvery(json.items, rest, style)
  return step < json.items.length
    ? pick(json.items[step], rest, rest[0] === EVERY ? "quoted" : style)
    : nothing
}

export const escapeSurrogates = (text: string): string =>
  text.replace(/[\ud800-\udfff]/g, (half) => `\\u${half.charCodeAt(0).toString(16).toUpperCase()}`)

export function textAt(json: Json, steps: readonly Step[]): string | null {
  const { pieces, isFound, isVerbatim } = pick(json, steps, "bare")
  if (!isFound) return null
  return isVerbatim ? pieces.join() : escapeSurrogates(pieces.join())
}
