import { Buffer } from "#platform"
import type { Batch } from "../data/batch.js"
import { CellError, type Cell } from "../data/cell.js"
import { takeVector } from "../data/take.js"
import { vectorOf, type Vector } from "../data/vector.js"
import { boundsOfCell, type Bounds, type RowFilter } from "../plan/source.js"
import type { Fields, NamedField } from "../schema/data-type.js"
import { cellReader, type CellContext } from "./text/cells.js"
import { Conventions } from "./text/conventions.js"
import { ABSENT, BARE, rawText, type Span } from "./text/records.js"
import { cellFailure } from "./text/text-errors.js"

/** The values that `key=value` folders give to the rows below them. */
export type Partition = ReadonlyMap<string, string | null>

/** Programs write folder names, so the decimal mark and the order of dates are fixed. */
export function partitionContext(): CellContext {
  const conventions = new Conventions({ decimalMark: ".", dateOrder: "ymd" })
  return { options: {}, conventions, textOf: rawText, isEmptyNull: false, warn() {} }
}

export function partitionSpan(value: string | null): Span {
  const bytes = Buffer.from(value ?? "")
  return { bytes, start: 0, end: bytes.length, kind: value === null ? ABSENT : BARE }
}

function partitionCell(field: NamedField, value: string | null, file: string): Cell {
  try {
    return cellReader(field, partitionContext()).read(partitionSpan(value))
  } catch (error) {
    throw error instanceof CellError ? cellFailure(error, { column: field.name, file }) : error
  }
}

/** The columns that a file's `key=value` folders give to its rows. */
export class PartitionColumns {
  readonly #partition: Partition
  readonly #file: string
  readonly #cells = new Map<string, Cell>()

  /** A folder gives only a declared column, and never one that the reader adds. */
  constructor(partition: Partition, declared: Fields, file: string) {
    const isDeclared = (key: string): boolean => declared.some(({ name }) => name === key)
    this.#partition = new Map([...partition].filter(([key]) => isDeclared(key)))
    this.#file = file
  }

  inFile(fields: Fields): Fields {
    return fields.filter(({ name }) => !this.#partition.has(name))
  }

  /** A batch of the fields, given one of those that are in the file. */
  completed(fields: Fields, batch: Batch): Batch {
    const constant = (field: NamedField): Vector =>
      takeVector(vectorOf(field.type, [this.#cellOf(field)]), new Int32Array(batch.length))
    return { ...batch, columns: this.#merged(fields, batch.columns, constant) }
  }

  /** The filter over the file's own columns, with the folders' values filled in. */
  bound(filter: RowFilter): RowFilter {
    const boundsOf = (field: NamedField): Bounds => boundsOfCell(this.#cellOf(field))
    return {
      ...filter,
      columns: this.inFile(filter.columns),
      select: (batch) => filter.select(this.completed(filter.columns, batch)),
      mayPass: (bounds) => filter.mayPass(this.#merged(filter.columns, bounds, boundsOf)),
    }
  }

  #merged<Value>(
    fields: Fields,
    inFile: readonly Value[],
    make: (field: NamedField) => Value,
  ): Value[] {
    let next = 0
    return fields.map((field) => (this.#partition.has(field.name) ? make(field) : inFile[next++]))
  }

  #cellOf(field: NamedField): Cell {
    const { name } = field
    if (!this.#cells.has(name)) {
      this.#cells.set(name, partitionCell(field, this.#partition.get(name) ?? null, this.#file))
    }
    return this.#cells.get(name)!
  }
}
