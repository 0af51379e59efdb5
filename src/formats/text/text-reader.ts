import { Buffer } from "#platform"
import { sliceBatch, type Batch } from "../../data/batch.js"
import { takeBatch } from "../../data/take.js"
import { flatVector, type Vector } from "../../data/vector.js"
import { isEnum, types, type Field, type Fields } from "../../schema/data-type.js"
import type { ReadRequest } from "../format.js"
import { checkOpen } from "../input.js"
import { StreamInput } from "../streams/stream-input.js"
import { Unsettled } from "./ambiguity.js"
import { blocksOf, type Scanner } from "./blocks.js"
import type { CellContext, CellReader } from "./cells.js"
import { Conventions } from "./conventions.js"
import type { TextInput } from "./encoding.js"
import type { Records } from "./records.js"
import { memberShortcut } from "./shortcuts.js"
import { onePass, Survey, twoPasses } from "./survey.js"
import { BlockFaults } from "./text-errors.js"
import { decodeColumn, type TextColumn } from "./decode-column.js"

/** A CSV or JSON file whose layout is known. Its slots are the declared fields, in order. */
export interface TextFile {
  readonly text: TextInput
  readonly context: CellContext
  /** The scanner need not fill the slots that are not listed. */
  readonly newScanner: (slots: readonly number[]) => Scanner
  readonly cellReader: (field: Field, context: CellContext) => CellReader
}

export const warnerIn =
  ({ input, warn }: TextInput): CellContext["warn"] =>
  (message) =>
    warn(`In ${input.name}, ${message}`)

const slotsOf = (columns: readonly TextColumn[]): number[] => columns.map(({ slot }) => slot)

function withoutBadRows(batch: Batch, { bad }: BlockFaults): Batch {
  if (bad.size === 0) return batch
  const all = Int32Array.from({ length: batch.length }, (_, row) => row)
  const kept = all.filter((row) => !bad.has(row))
  return takeBatch(batch, kept)
}

function lineVector(records: Records): Vector {
  const lines = new Float64Array(records.length)
  for (let record = 0; record < lines.length; record++) lines[record] = records.lineOf(record)
  return flatVector(types.long, lines.length, lines, null)
}

function declaredColumns({ context, cellReader }: TextFile, fields: Fields): TextColumn[] {
  const { options } = context
  const nullValues = (options.nullValues ?? []).map((value) => Buffer.from(value))
  const { usual } = context.conventions.habit
  const aside = { ...context, conventions: new Conventions(options, { usual }), warn() {} }
  return fields.map((field, slot) => {
    const reader = cellReader(field, context)
    const checker =
      options.onBadRow && checkerOf(reader, cellReader(field, aside), aside.conventions)
    const isMember = isEnum(field.type) ? memberShortcut(field.type) : undefined
    return { field, slot, nullValues, reader, checker, isMember }
  })
}

/** Reads a bad row by the column's decimal mark or, until that is known, by one that is kept aside. */
const checkerOf = (
  reader: CellReader,
  aside: CellReader,
  conventions: Conventions,
): CellReader => ({
  read(span) {
    if (reader.mark?.settled) return reader.read(span)
    try {
      return aside.read(span)
    } catch (error) {
      if (error instanceof Unsettled && conventions.settleByDefault(error)) return aside.read(span)
      throw error
    }
  },
})

/**
 * A requested column that is not declared is the one of `lineColumn`. `chunks` are the file's text,
 * for a caller that has begun to read it.
 */
export async function* readText(
  file: TextFile,
  request: ReadRequest,
  chunks?: AsyncIterable<Uint8Array>,
): AsyncGenerator<Batch> {
  const { text, context, newScanner } = file
  const { onBadRow } = context.options
  const declared = declaredColumns(file, request.fields)
  const byName = new Map(declared.map((column) => [column.field.name, column]))
  const wanted = request.columns.map(({ name }) => byName.get(name))
  // Which rows are bad must not depend on which columns the plan uses.
  const decoded = onBadRow ? declared : wanted.filter((column) => column !== undefined)
  // Nor must how a value is read, so every declared column counts in a survey.
  const surveyed = declared
    .filter(({ field }) => field.type.kind !== "string")
    .map((column) => ({ ...column, checker: undefined }))

  const isStream = text.input instanceof StreamInput
  const blocksWith = (columns: readonly TextColumn[]): AsyncGenerator<Records> =>
    blocksOf(text, newScanner(slotsOf(columns)), chunks)
  const blocks = isStream
    ? onePass(blocksWith([...decoded, ...surveyed]))
    : twoPasses(blocksWith(decoded), () => blocksWith(surveyed))
  const survey = new Survey(blocks, text.input.name, context.conventions)
  // A survey cannot go back in a stream, so unused columns show their decimal marks as they pass.
  const decodedSlots = new Set(slotsOf(decoded))
  const passing = isStream ? surveyed.filter(({ slot }) => !decodedSlots.has(slot)) : []
  const isOpen = ({ reader: { mark } }: TextColumn): boolean => mark !== undefined && !mark.settled

  async function decode(block: Records): Promise<[Batch, BlockFaults]> {
    for (let records = block; ;) {
      const faults = new BlockFaults(records, text.input.name, onBadRow !== undefined)
      const vectors: Vector[] = []
      for (const column of decoded) vectors[column.slot] = decodeColumn(column, records, faults)
      if (faults.doubt) {
        records = blocks.keep(records)
        await survey.narrow(faults.doubt, surveyed)
        continue
      }
      if (passing.some(isOpen) && decoded.some(isOpen))
        survey.observe(records, passing.filter(isOpen))
      const columns = wanted.map((column) => (column ? vectors[column.slot] : lineVector(records)))
      return [{ length: records.length, columns }, faults]
    }
  }

  try {
    for await (const records of blocks) {
      const [batch, faults] = await decode(records)
      // `onBadRow` must not be called after an interrupt.
      if (faults.bad.size > 0) await checkOpen(text.input)
      for (const [record, bad] of [...faults.bad].toSorted(([left], [right]) => left - right)) {
        if (record < faults.horizon) onBadRow?.(bad)
      }
      // The rows before a fatal one come first, so that a limit need not meet it.
      yield withoutBadRows(sliceBatch(batch, 0, faults.horizon), faults)
      if (faults.fatal) throw faults.fatal
    }
  } finally {
    await blocks.close()
  }
}
