import { CellError, NullCellError, type Cell } from "../../data/cell.js"
import { MisfitError } from "../../data/fault.js"
import { DecodeError, describePlace, nullViolation, type Place } from "../../errors.js"
import type { BadRow } from "../../plan/source.js"
import { AmbiguityError, Unsettled } from "./ambiguity.js"
import { countLines } from "./ascii.js"
import { quoted } from "./names.js"
import { ABSENT, rawText, type Records } from "./records.js"
import type { TextColumn } from "./vectors.js"

const SKIP_ADVICE = "To set bad rows aside and go on, pass onBadRow."

/** Making an error costs as much as reading this many values. */
const FAULT_EFFORT = 15

const faultAt = (place: Place, message: string, value?: unknown): DecodeError =>
  new DecodeError({ ...place, value, message: `Cannot read ${describePlace(place)}. ${message}` })

/** The error for what a cell reader threw. */
export function cellFailure(
  error: Error,
  place: Place & { column: string },
  lastAdvice?: string,
): BadRow["error"] {
  const advised = (message: string): string => (lastAdvice ? `${message} ${lastAdvice}` : message)
  if (error instanceof NullCellError) {
    const where = error.path && `The null is at ${place.column}${error.path}. `
    return nullViolation(place, advised(`${where}Declare it nullable (such as "int?").`))
  }
  const hasValue = error instanceof MisfitError || error instanceof AmbiguityError
  return faultAt(place, advised(error.message), hasValue ? error.value : undefined)
}

/** A value that cannot be read until more of the file has been seen. */
export interface Doubt {
  readonly unsettled: Unsettled
  readonly error: BadRow["error"]
}

/** What went wrong in one block, which is at most one thing a record. */
export class Faults {
  /** No record from this one on is delivered. */
  horizon: number
  /** The error that ends the read at the horizon. */
  fatal: BadRow["error"] | undefined
  doubt: Doubt | undefined
  readonly bad = new Map<number, BadRow>()
  readonly #records: Records
  readonly #file: string
  readonly #goesOn: boolean

  /** Unless the read `goesOn` past bad rows, the first one is fatal. */
  constructor(records: Records, file: string, goesOn: boolean) {
    this.#records = records
    this.#file = file
    this.#goesOn = goesOn
    this.horizon = records.length
    for (const [record, problem] of records.malformed) {
      if (record >= this.horizon) break
      const text = rawText(records.extent(record))
      const message = `${problem} It reads ${quoted(text)}.${goesOn ? "" : ` ${SKIP_ADVICE}`}`
      this.#add(record, faultAt(this.#place(record), message, text), goesOn)
    }
  }

  /** The cell by its full reader. A fault is kept, and gives null. */
  readCell({ field, slot, reader }: TextColumn, record: number): Cell {
    if (record >= this.horizon || this.doubt || this.bad.has(record)) return null
    const span = this.#records.span(slot, record)
    this.#records.effort++
    try {
      return reader.read(span)
    } catch (thrown) {
      if (!(thrown instanceof CellError || thrown instanceof AmbiguityError)) throw thrown
      const at = span.kind === ABSENT ? undefined : span.start
      const place = { ...this.#place(record, at), column: field.name }
      const isSkippable = thrown instanceof CellError
      const error = cellFailure(thrown, place, isSkippable && !this.#goesOn ? SKIP_ADVICE : "")
      if (thrown instanceof Unsettled) this.doubt = { unsettled: thrown, error }
      else this.#add(record, error, this.#goesOn && isSkippable)
      return null
    }
  }

  /** `at` is a position in the record, which may span lines. */
  #place(record: number, at?: number): Place {
    const records = this.#records
    const { bytes, start } = records.extent(record)
    const line = records.lineOf(record) + countLines(bytes, start, at ?? start)
    return { file: this.#file, line, row: records.firstRow + record }
  }

  #add(record: number, error: BadRow["error"], goesOn: boolean): void {
    this.#records.effort += FAULT_EFFORT
    if (goesOn)
      this.bad.set(record, { error, input: rawText(this.#records.extent(record)), faults: [] })
    else [this.horizon, this.fatal] = [record, error]
  }
}
