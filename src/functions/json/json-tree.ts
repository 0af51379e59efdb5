import { jsonDouble, jsonString } from "./write-json.js"

/**
 * JSON as Spark sees it, which `JSON.parse` cannot give: numbers keep every digit, `1.0` stays
 * apart from `1`, keys keep their order and may repeat, and strings may be in single quotes.
 */
export type Json =
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "atom"; readonly text: string }
  | { readonly kind: "array"; readonly items: readonly Json[] }
  | { readonly kind: "object"; readonly entries: readonly (readonly [string, Json])[] }

const MAX_DEPTH = 1000

const tokenShape =
  /[ \t\n\r]*([[\]{}:,]|"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'|[\w.+-]+)/sy

const escapes: Record<string, string> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  '"': '"',
  "'": "'",
  "/": "/",
  "\\": "\\",
}

/** Spark's functions differ: a path takes control characters in strings, and `from_json` a bare NaN. */
export type JsonSyntax = "path" | "fromJson"

// oxlint-disable-next-line no-control-regex
const control = /[\x00-\x1f]/

function stringOf(token: string, syntax: JsonSyntax): string | undefined {
  if (token[0] !== '"' && token[0] !== "'") return undefined
  if (syntax === "fromJson" && control.test(token)) return undefined
  const inside = token.slice(1, -1)
  if (!inside.includes("\\")) return inside
  let isWellFormed = true
  const value = inside.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, hex?: string, char = "") => {
    if (hex) return String.fromCharCode(parseInt(hex, 16))
    isWellFormed &&= char in escapes
    return escapes[char]
  })
  return isWellFormed ? value : undefined
}

const atomShape = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/

/** The words that `from_json` takes for doubles, bare or in quotes. */
export const nonFinite: ReadonlyMap<string, number> = new Map([
  ["NaN", NaN],
  ...["Infinity", "+Infinity", "+INF"].map((word) => [word, Infinity] as const),
  ...["-Infinity", "-INF"].map((word) => [word, -Infinity] as const),
])

const atomOf = (text: string, syntax: JsonSyntax): Json | undefined =>
  atomShape.test(text) || (syntax === "fromJson" && nonFinite.has(text))
    ? { kind: "atom", text }
    : undefined

export const isIntegerAtom = (text: string): boolean => /^-?\d+$/.test(text)

/** The value of an atom, unless it is `true`, `false` or `null`. An integer is never −0. */
export const atomNumber = (text: string): number | undefined =>
  /^[tfn]/.test(text) ? undefined : text === "-0" ? 0 : (nonFinite.get(text) ?? Number(text))

/** Spark writes each number but an integer again, through a double. */
function atomText(text: string): string {
  const number = atomNumber(text)
  if (number === undefined) return text
  return isIntegerAtom(text) ? (number === 0 ? "0" : text) : jsonDouble(number)
}

/** The value that the text starts with, or `undefined` if that is malformed. */
export function parseJson(text: string, syntax: JsonSyntax = "path"): Json | undefined {
  tokenShape.lastIndex = 0
  const next = (): string => tokenShape.exec(text)?.[1] ?? ""

  function listOf<Item>(
    end: string,
    read: (token: string) => Item | undefined,
  ): Item[] | undefined {
    const items: Item[] = []
    let token = next()
    if (token === end) return items
    for (;;) {
      const item = read(token)
      if (item === undefined) return undefined
      items.push(item)
      const separator = next()
      if (separator !== ",") return separator === end ? items : undefined
      token = next()
    }
  }

  function valueOf(token: string, depth: number): Json | undefined {
    if (depth > MAX_DEPTH) return undefined
    if (token === "[") {
      const items = listOf("]", (first) => valueOf(first, depth + 1))
      return items && { kind: "array", items }
    }
    if (token === "{") {
      const entries = listOf("}", (first) => {
        const key = stringOf(first, syntax)
        const value = key !== undefined && next() === ":" ? valueOf(next(), depth + 1) : undefined
        return value && ([key as string, value] as const)
      })
      return entries && { kind: "object", entries }
    }
    const value = stringOf(token, syntax)
    return value === undefined ? atomOf(token, syntax) : { kind: "string", value }
  }

  const first = next()
  // Spark ignores what follows the value, but a bare number must end at white space.
  const runsOn = /^[-\d]/.test(first) && /[^ \t\n\r]/.test(text.charAt(tokenShape.lastIndex))
  return runsOn ? undefined : valueOf(first, 0)
}

export function writeJson(json: Json): string {
  switch (json.kind) {
    case "string":
      return jsonString(json.value)
    case "atom":
      return atomText(json.text)
    case "array":
      return `[${json.items.map(writeJson).join()}]`
    case "object":
      return `{${json.entries.map(([key, value]) => `${jsonString(key)}:${writeJson(value)}`).join()}}`
  }
}
