import { Buffer } from "node:buffer"
import { sliceBatch, type Batch } from "../../data/batch.js"
import { takeBatch } from "../../data/take.js"
import type { Field } from "../../schema/data-type.js"
import type { ReadRequest } from "../format.js"
import { checkOpen } from "../input.js"
import { blocksOf, type Scanner } from "./blocks.js"
import type { CellContext, CellReader } from "./cells.js"
import type { Conventions } from "./conventions.js"
import type { TextInput } from "./encoding.js"
import type { Records } from "./records.js"
import { Faults, type Doubt } from "./text-errors.js"
import { decodeColumn, type TextColumn } from "./vectors.js"

/** A CSV or JSON file whose layout is known. Its slots are the declared fields, in order. */
export interface TextFile {
  readonly text: TextInput
  readonly context: CellContext
  /** The scanner need not fill the slots that are not listed. */
  readonly newScanner: (slots: readonly number[]) => Scanner
  readonly cellReader: (field: Field, context: CellContext) => CellReader
}

const slotsOf = (columns: readonly TextColumn[]): number[] => columns.map(({ slot }) => slot)

/** A second pass that runs ahead of the read, as far as it takes to settle a column. */
class Survey {
  readonly #blocks: AsyncGenerator<Records>
  readonly #file: string
  readonly #conventions: Conventions
  readonly #columns: readonly TextColumn[]

  constructor({ text, context, newScanner }: TextFile, columns: readonly TextColumn[]) {
    this.#file = text.input.name
    this.#conventions = context.conventions
    // Every declared column counts, so that no reading depends on which of them the plan uses.
    this.#columns = columns.filter(({ field }) => field.type.kind !== "string")
    this.#blocks = blocksOf(text, newScanner(slotsOf(this.#columns)))
  }

  /** Rules out at least one reading, or throws. */
  async narrow({ unsettled, error }: Doubt): Promise<void> {
    const { possible } = unsettled.convention
    this.#conventions.setSurveying(true)
    while (unsettled.convention.possible === possible) {
      const next = await this.#blocks.next()
      if (!next.done) this.#observe(next.value)
      else if (!this.#conventions.settleByDefault(unsettled)) throw error
    }
    this.#conventions.setSurveying(false)
  }

  #observe(records: Records): void {
    // The read itself reports any faults, when it reaches them.
    const faults = new Faults(records, this.#file, true)
    for (const column of this.#columns) decodeColumn(column, records, faults)
  }

  async close(): Promise<void> {
    await this.#blocks.return(undefined)
  }
}

function withoutBadRows(batch: Batch, { bad }: Faults): Batch {
  if (bad.size === 0) return batch
  const all = Int32Array.from({ length: batch.length }, (_, row) => row)
  const kept = all.filter((row) => !bad.has(row))
  return takeBatch(batch, kept)
}

export async function* readText(file: TextFile, request: ReadRequest): AsyncGenerator<Batch> {
  const { text, context } = file
  const { onBadRow } = context.options
  const nullValues = (context.options.nullValues ?? []).map((value) => Buffer.from(value))
  const declared = request.fields.map((field, slot): TextColumn => {
    return { field, slot, nullValues, reader: file.cellReader(field, context) }
  })
  const slots = new Map(request.fields.map(({ name }, slot) => [name, slot]))
  const wanted = request.columns.map(({ name }) => slots.get(name) as number)
  // Which rows are bad must not depend on which columns the plan uses.
  const decoded = onBadRow ? declared : wanted.map((slot) => declared[slot])
  let survey: Survey | undefined

  async function decode(records: Records): Promise<[Batch, Faults]> {
    for (;;) {
      const faults = new Faults(records, text.input.name, onBadRow !== undefined)
      const vectors = decoded.map((column) => decodeColumn(column, records, faults))
      const columns = onBadRow ? wanted.map((slot) => vectors[slot]) : vectors
      if (!faults.doubt) return [{ length: records.length, columns }, faults]
      await (survey ??= new Survey(file, declared)).narrow(faults.doubt)
    }
  }

  try {
    for await (const records of blocksOf(text, file.newScanner(slotsOf(decoded)))) {
      const [batch, faults] = await decode(records)
      // Nobody is to be called after an interrupt.
      if (faults.bad.size > 0) await checkOpen(text.input)
      for (const [record, bad] of [...faults.bad].toSorted(([left], [right]) => left - right)) {
        if (record < faults.horizon) onBadRow?.(bad)
      }
      // The rows before a fatal one come first, so that a limit need not meet it.
      yield withoutBadRows(sliceBatch(batch, 0, faults.horizon), faults)
      if (faults.fatal) throw faults.fatal
    }
  } finally {
    await survey?.close()
  }
}
