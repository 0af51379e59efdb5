import { OPEN_BRACE } from "../text/ascii.js"
import type { Span } from "../text/records.js"
import { JsonCursor, jsonText } from "./json-cursor.js"

/** Visits each element of an array, or each member of an object, that is known to be valid. */
export function forEachPart(whole: Span, visit: (part: Span, key: string) => void): void {
  const cursor = new JsonCursor(whole.bytes, whole.start)
  const isObject = isJsonObject(whole)
  for (let more = cursor.enter(); more; more = cursor.next(isObject)) {
    if (isObject) cursor.key()
    const key = isObject ? jsonText(cursor) : ""
    cursor.value()
    visit(cursor, key)
  }
}

export const isJsonObject = ({ bytes, start }: Span): boolean => bytes[start] === OPEN_BRACE
