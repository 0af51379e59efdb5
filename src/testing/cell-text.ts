import type { Cell } from "../data/cell.js"
import type { Entries } from "../data/map-entries.js"
import { textOf } from "../functions/cast/text.js"
import { isNested, type DataType } from "../schema/data-type.js"

const LONGEST = 40
/** How much of a cut text stands before its first difference. */
const LEAD = 12

/** Escapes what the eye would miss: odd spaces, zero-width marks and combining accents. */
const visible = (text: string): string =>
  JSON.stringify(text).replace(
    /(?! )[\p{C}\p{Z}\u0300-\u036f]/gu,
    (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`,
  )

export const nameText = (name: string): string =>
  /^[\p{L}\p{N}_$]+$/u.test(name) ? name : visible(name)

/** Strings are quoted, so that `"null"`, `""` and `null` all look different. */
export function cellText(type: DataType, cell: Cell): string {
  if (cell === null || type.kind === "double") return String(cell)
  if (type.kind === "string") return visible(cell as string)
  const parts = cell as readonly Cell[]
  if (type.kind === "array") {
    return `[${parts.map((item) => cellText(type.element.type, item)).join(", ")}]`
  }
  if (type.kind === "map") {
    const entries = (cell as Entries).map(
      ([key, value]) => `${cellText(type.key.type, key)} -> ${cellText(type.value.type, value)}`,
    )
    return `{${entries.join(", ")}}`
  }
  if (!isNested(type)) return textOf(type, "show")(cell)
  const fields = type.fields.map(
    (field, at) => `${nameText(field.name)}: ${cellText(field.type, parts[at])}`,
  )
  return `{${fields.join(", ")}}`
}

/** Cuts a long text so that the place where it first differs from the other stays in view. */
export function excerpt(text: string, other = text): string {
  const [own, others] = [Array.from(text), Array.from(other)]
  if (Math.max(own.length, others.length) <= LONGEST) return text
  let shared = 0
  while (text !== other && own[shared] === others[shared]) shared++
  const start = shared > LONGEST - LEAD ? shared - LEAD : 0
  const end = start + LONGEST
  return `${start > 0 ? "…" : ""}${own.slice(start, end).join("")}${end < own.length ? "…" : ""}`
}
