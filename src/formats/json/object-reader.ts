import { viewOf } from "../../data/views.js"
import { NESTED, type Records, type Span } from "../text/records.js"
import { Phrase } from "../text/word-search.js"
import { jsonText, type JsonCursor } from "./json-cursor.js"
import { KeyMatcher, NO_SLOT, type Key } from "./key-matcher.js"
import { forEachPart, isJsonObject } from "./for-each-part.js"

/** How many leading keys of an object are remembered for the next one. */
const REMEMBERED_KEYS = 4096

/** Puts the members of a file's objects into the slots of their declared names. */
export class ObjectReader {
  readonly keys: KeyMatcher
  readonly #slots: number
  /** Objects mostly repeat the last one's keys, which can then be compared without decoding. */
  readonly #lastKeys: { readonly phrase: Phrase; readonly key: Key }[] = []
  #words = viewOf(new Uint8Array(0))

  constructor(names: readonly string[]) {
    this.keys = new KeyMatcher(names)
    this.#slots = names.length
  }

  /** Call before reading from new bytes. */
  begin(bytes: Uint8Array): void {
    this.#words = viewOf(bytes)
  }

  /** Passes the object that the cursor is at. Returns what is wrong with it as a row, if anything. */
  read(cursor: JsonCursor, records: Records): string | undefined {
    const { keys } = this
    const start = cursor.at
    keys.beginObject()
    for (let more = cursor.enter(), index = 0; more; more = cursor.next(true), index++) {
      const slot = keys.claim(this.#key(cursor, index))
      cursor.value(1)
      if (slot !== NO_SLOT) records.set(slot, cursor.start, cursor.end, cursor.kind)
    }
    if (keys.repeated !== undefined) return `It has the key ${JSON.stringify(keys.repeated)} twice.`
    if (keys.hasMatch || this.#slots === 0) return undefined
    return this.#wrapperProblem({ bytes: cursor.bytes, start, end: cursor.at, kind: NESTED })
  }

  /** Passes the key of member number `index`, and its colon. */
  #key(cursor: JsonCursor, index: number): Key {
    cursor.peek()
    const { bytes, at, lines } = cursor
    if (index < this.#lastKeys.length) {
      const { phrase, key } = this.#lastKeys[index]
      if (phrase.isAt(this.#words, bytes.length, at)) {
        cursor.at += phrase.length
        return key
      }
    }
    cursor.key()
    const key = this.keys.keyFor(jsonText(cursor))
    if (index <= this.#lastKeys.length && index < REMEMBERED_KEYS && cursor.lines === lines) {
      this.#lastKeys[index] = { key, phrase: new Phrase(this.#words, at, cursor.at) }
    }
    return key
  }

  /** `{ "data": [rows] }` must not pass for one row of nulls. */
  #wrapperProblem(object: Span): string | undefined {
    let wrapper: string | undefined
    forEachPart(object, (member, name) => {
      if (member.kind !== NESTED || isJsonObject(member)) return
      forEachPart(member, (element) => {
        if (wrapper !== undefined || element.kind !== NESTED || !isJsonObject(element)) return
        forEachPart(element, (_, key) => {
          if (this.keys.keyFor(key).slot !== NO_SLOT) wrapper = JSON.stringify(name)
        })
      })
    })
    return (
      wrapper &&
      `It has no declared key, but the objects in its ${wrapper} do. ` +
        `Declare { ${wrapper}: { array: { struct: … } } } and explode that column.`
    )
  }
}
