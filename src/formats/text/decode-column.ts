import { Buffer } from "#platform"
import type { Cell } from "../../data/cell.js"
import { emptyBitmap, setValid } from "../../data/validity.js"
import { allocate, flatVector, type Vector } from "../../data/vector.js"
import type { NamedField } from "../../schema/data-type.js"
import { POINT, spells } from "./ascii.js"
import type { CellReader } from "./cells.js"
import { ABSENT, ESCAPED, LITERAL, NESTED, type Records } from "./records.js"
import { shortcutFor } from "./shortcuts.js"
import type { BlockFaults } from "./text-errors.js"

/** A declared column of one file. */
export interface TextColumn {
  readonly field: NamedField
  readonly slot: number
  readonly reader: CellReader
  /** Finds the further faults of a bad row, whose values must settle nothing for the good ones. */
  readonly checker?: CellReader | undefined
  /** The shortcut of an enum. */
  readonly isMember?: ((bytes: Buffer, start: number, end: number) => boolean) | undefined
  readonly nullValues: readonly Uint8Array[]
}

function isListedNull(column: TextColumn, bytes: Buffer, start: number, end: number): boolean {
  for (let index = 0; index < column.nullValues.length; index++) {
    if (spells(bytes, start, end, column.nullValues[index])) return true
  }
  return false
}

const markByte = ({ reader }: TextColumn): number => reader.mark?.settled?.charCodeAt(0) ?? -1

function flatColumn(column: TextColumn, records: Records, faults: BlockFaults): Vector {
  const { bytes, starts, ends, kinds, length } = records
  const { type, nullable } = column.field
  const values = allocate(type, length)
  const slots: Record<number, Cell> = values
  const validity = emptyBitmap(length)
  const shortcut = shortcutFor(type)
  let mark = markByte(column)
  for (let row = 0, index = column.slot * records.capacity; row < length; row++, index++) {
    const kind = kinds[index]
    if (kind === ABSENT && nullable) continue
    const start = starts[index]
    const end = ends[index]
    const isPlain = kind !== ABSENT && kind !== NESTED && !isListedNull(column, bytes, start, end)
    if (!isPlain || !shortcut(bytes, start, end, kind === LITERAL ? POINT : mark, values, row)) {
      const cell = faults.readCell(column, row)
      mark = markByte(column)
      if (cell === null) continue
      slots[row] = cell
    }
    setValid(validity, row)
  }
  return flatVector(type, length, values, nullable ? validity : null)
}

/** Past this length, a native copy is worth its call. */
const SHORT_COPY = 64

function stringColumn(column: TextColumn, records: Records, faults: BlockFaults): Vector {
  const { bytes, starts, ends, kinds, length } = records
  const { type, nullable } = column.field
  const base = column.slot * records.capacity
  // Undoing an escape never lengthens the text.
  let room = 0
  for (let index = base; index < base + length; index++) {
    if (kinds[index] !== ABSENT) room += ends[index] - starts[index]
  }
  const text = Buffer.from(new ArrayBuffer(room))
  const offsets = new Int32Array(length + 1)
  const validity = emptyBitmap(length)
  const { isMember } = column
  for (let row = 0, size = 0; row < length; offsets[++row] = size) {
    const kind = kinds[base + row]
    if (kind === ABSENT && nullable) continue
    const start = starts[base + row]
    const end = ends[base + row]
    const isPlain = kind !== ABSENT && kind !== ESCAPED && end > start
    const isAllowed = isPlain && (!isMember || isMember(bytes, start, end))
    if (!isAllowed || isListedNull(column, bytes, start, end)) {
      const cell = faults.readCell(column, row)
      if (typeof cell !== "string") continue
      size += text.write(cell, size)
    } else if (end - start > SHORT_COPY) {
      size += bytes.copy(text, size, start, end)
    } else {
      for (let at = start; at < end; at++) text[size++] = bytes[at]
    }
    setValid(validity, row)
  }
  const utf8 = { offsets, bytes: new Uint8Array(text.buffer, 0, offsets[length]) }
  return { layout: "utf8", type, length, validity: nullable ? validity : null, ...utf8 }
}

/** The slot of a row that `faults` holds may have any value. */
export const decodeColumn = (column: TextColumn, records: Records, faults: BlockFaults): Vector =>
  (column.field.type.kind === "string" ? stringColumn : flatColumn)(column, records, faults)
