import { CellError, NullCellError, type Cell } from "../../data/cell.js"
import { shortQuote } from "../../data/describe-value.js"
import { faultOf, MisfitError, type Fault } from "../../data/fault.js"
import { unreadable } from "../../data/stored/decode-errors.js"
import { nullViolation, type Place } from "../../errors.js"
import type { BadRow } from "../../plan/source.js"
import { AmbiguityError, Unsettled } from "./ambiguity.js"
import { countLines } from "./ascii.js"
import { ABSENT, rawText, type Records } from "./records.js"
import type { TextColumn } from "./decode-column.js"

const SKIP_ADVICE = "To set bad rows aside and go on, pass onBadRow."

/** Making an error costs as much as reading this many values. */
const FAULT_EFFORT = 15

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
  return unreadable(place, advised(error.message), { value: hasValue ? error.value : undefined })
}

/** A value that cannot be read until more of the file has been seen. */
export interface Doubt {
  readonly unsettled: Unsettled
  readonly error: BadRow["error"]
  readonly place: Place
}

/** What went wrong in one block. */
export class BlockFaults {
  /** No record from this one on is delivered. */
  horizon: number
  /** The error that ends the read at the horizon. */
  fatal: BadRow["error"] | undefined
  doubt: Doubt | undefined
  readonly bad = new Map<number, BadRow & { readonly faults: Fault[] }>()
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
      const message = `${problem} It reads ${shortQuote(text)}.${goesOn ? "" : ` ${SKIP_ADVICE}`}`
      const error = unreadable(this.#place(record), message, { value: text })
      this.#add(record, { reason: "malformed", value: text, error }, goesOn)
    }
  }

  /** The cell by its full reader. A fault is kept, and gives null. */
  readCell(column: TextColumn, record: number): Cell {
    if (record >= this.horizon || this.doubt) return null
    const { field, slot } = column
    const isBad = this.bad.has(record)
    const reader = isBad ? column.checker : column.reader
    if (!reader || (isBad && this.#records.malformed.has(record))) return null
    const span = this.#records.span(slot, record)
    this.#records.effort++
    try {
      return reader.read(span)
    } catch (thrown) {
      if (!(thrown instanceof CellError || thrown instanceof AmbiguityError)) throw thrown
      if (isBad && thrown instanceof AmbiguityError) return null
      const at = span.kind === ABSENT ? undefined : span.start
      const place = { ...this.#place(record, at), column: field.name }
      const isSkippable = thrown instanceof CellError
      const error = cellFailure(thrown, place, isSkippable && !this.#goesOn ? SKIP_ADVICE : "")
      if (thrown instanceof Unsettled) this.doubt = { unsettled: thrown, error, place }
      else this.#add(record, faultOf(thrown, field.type, error), this.#goesOn && isSkippable)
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

  #add(record: number, fault: Fault, goesOn: boolean): void {
    const { error } = fault
    const known = this.bad.get(record)
    this.#records.effort += FAULT_EFFORT
    if (!goesOn) [this.horizon, this.fatal] = [record, error]
    else if (known) known.faults.push(fault)
    else
      this.bad.set(record, { error, input: rawText(this.#records.extent(record)), faults: [fault] })
  }
}
