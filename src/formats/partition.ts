import { Buffer } from "node:buffer"
import { CellError, type Cell } from "../data/cell.js"
import { takeVector } from "../data/take.js"
import { vectorOf, type Vector } from "../data/vector.js"
import type { NamedField } from "../schema/data-type.js"
import { cellReader, type CellContext } from "./text/cells.js"
import { Conventions } from "./text/conventions.js"
import { ABSENT, BARE, rawText, type Span } from "./text/records.js"
import { cellFailure } from "./text/text-errors.js"

/** Programs write folder names, so they need no country's conventions. */
export function partitionContext(): CellContext {
  const options = { decimalMark: ".", dateOrder: "ymd" } as const
  const conventions = new Conventions(options, ".")
  return { options, conventions, textOf: rawText, isEmptyNull: false }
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

/** Gives the column of a `key=value` folder, at any length. */
export function partitionColumn(
  field: NamedField,
  value: string | null,
  file: string,
): (length: number) => Vector {
  let single: Vector | undefined
  return (length) => {
    single ??= vectorOf(field.type, [partitionCell(field, value, file)])
    return takeVector(single, new Int32Array(length))
  }
}
