import type { Buffer } from "#platform"
import { unreadable } from "../../data/stored/decode-errors.js"
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  countLines,
  isLineBreak,
  nextLine,
  OPEN_BRACE,
  OPEN_BRACKET,
  openBreakLength,
  SPACE,
} from "../text/ascii.js"
import type { Scanner } from "../text/blocks.js"
import type { TextInput } from "../text/encoding.js"
import { shortList } from "../text/short-quote.js"
import { Records } from "../text/records.js"
import { JsonCursor, JsonFault } from "./json-cursor.js"
import { ObjectReader } from "./object-reader.js"

const EXCERPT_BYTES = 20

function describeFault(bytes: Buffer, { at, expected }: JsonFault): string {
  const [excerpt] = bytes.toString("utf8", at, at + EXCERPT_BYTES).split(/[\r\n]/)
  const end = at >= bytes.length - 1 ? "the end of the file" : "the end of the line"
  return `It is not valid JSON: expected ${expected}, but found ${excerpt ? JSON.stringify(excerpt) : end}.`
}

/** Where the text after a broken object starts: the next line, unless the object is indented. */
function endOfBroken(bytes: Buffer, start: number): number {
  let end = nextLine(bytes, start)
  if (bytes[start] !== OPEN_BRACE || !isLineBreak(bytes[start + 1])) return end
  const continues = (byte: number): boolean =>
    byte <= SPACE || byte === CLOSE_BRACE || byte === CLOSE_BRACKET
  while (end < bytes.length && continues(bytes[end])) end = nextLine(bytes, end)
  return end
}

/** Finds the rows of an array of objects, or of objects that follow each other as in JSON Lines. */
export class JsonScanner implements Scanner {
  readonly records: Records
  line = 1
  readonly #text: TextInput
  readonly #objects: ObjectReader
  #place: "outside" | "beforeFirst" | "afterElement" = "outside"
  #hasBareObjects = false
  #isBlank = true

  constructor(text: TextInput, names: readonly string[]) {
    this.records = new Records(names.length, text.input.size / 8)
    this.#text = text
    this.#objects = new ObjectReader(names)
  }

  /** The declared names that no object has had so far. */
  get unseenKeys(): string[] {
    return this.#objects.keys.unseen
  }

  scan(start: number, isLast: boolean): number {
    const { records } = this
    const { bytes } = records
    const limit = bytes.length - (isLast ? 0 : openBreakLength(bytes))
    const cursor = new JsonCursor(bytes.subarray(0, limit), start)
    cursor.lines = this.line
    this.#objects.begin(cursor.bytes)
    while (cursor.peek() >= 0 && !records.isFull) {
      const { at, lines } = cursor
      this.#isBlank = false
      try {
        this.#step(cursor)
      } catch (fault) {
        if (!(fault instanceof JsonFault)) throw fault
        records.abandon()
        cursor.at = at
        cursor.lines = lines
        if (!this.#skipBroken(cursor, fault, isLast)) break
      }
    }
    this.line = cursor.lines
    return cursor.at
  }

  finish(): void {
    if (this.#place !== "outside") this.#stop(this.line - 1, "The file ends before its array does.")
    const unseen = this.unseenKeys
    const { input, warn } = this.#text
    // An empty file is valid JSON Lines, but it is also what a failed export leaves.
    if (this.#isBlank) return warn(`${input.name} is empty, and was read as no rows.`)
    if (unseen.length === 0 || this.records.firstRow + this.records.length === 0) return
    warn(`No object in ${input.name} has the key ${shortList(unseen)}, which was read as null.`)
  }

  /** Passes one row, or one bracket of the outer array. Changes nothing if it throws. */
  #step(cursor: JsonCursor): void {
    if (this.#place === "outside") {
      if (cursor.peek() === OPEN_BRACKET && !this.#hasBareObjects) {
        cursor.at++
        this.#place = "beforeFirst"
        return
      }
      if (cursor.peek() !== OPEN_BRACE) throw new JsonFault(cursor.at, "an object")
      this.#hasBareObjects = true
      return this.#row(cursor)
    }
    if (cursor.peek() === CLOSE_BRACKET) {
      cursor.at++
      this.#place = "outside"
      return
    }
    if (this.#place === "afterElement") cursor.next(false)
    this.#row(cursor)
    this.#place = "afterElement"
  }

  #row(cursor: JsonCursor): void {
    const isObject = cursor.peek() === OPEN_BRACE
    const { at, lines } = cursor
    let problem: string | undefined = "A row must be an object."
    if (isObject) problem = this.#objects.read(cursor, this.records)
    else cursor.value(1)
    this.records.add(at, cursor.at, lines, problem)
  }

  /** Makes a bad row of the text at the cursor. False if more bytes are needed first. */
  #skipBroken(cursor: JsonCursor, fault: JsonFault, isLast: boolean): boolean {
    const { bytes, at, lines } = cursor
    if (fault.at + EXCERPT_BYTES >= bytes.length && !isLast) return false
    const problem = describeFault(bytes, fault)
    const faultLine = lines + countLines(bytes, at, Math.min(fault.at, bytes.length - 1))
    // Inside an array there is no telling where the next row starts.
    if (this.#place !== "outside") this.#stop(faultLine, problem)
    const next = endOfBroken(bytes, at)
    if (next >= bytes.length && !isLast) return false
    let end = next
    while (isLineBreak(bytes[end - 1])) end--
    const where = faultLine === lines ? "" : ` That is on line ${faultLine}.`
    this.records.add(at, end, lines, problem + where)
    cursor.at = next
    cursor.lines += countLines(bytes, at, next)
    return true
  }

  #stop(line: number, problem: string): never {
    throw unreadable({ file: this.#text.input.name, line }, problem)
  }
}
