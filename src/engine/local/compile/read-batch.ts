import { BATCH_ROWS } from "../../../data/batch.js"
import { compactsOf } from "../../../data/decimal.js"
import { valuesOf } from "../../../data/vector.js"
import type { Fields, NamedField } from "../../../schema/data-type.js"
import { fullBitmap } from "../kernels/bitmaps.js"
import { NEVER, type Code, type Slot } from "./code.js"
import type { LoopColumn, LoopColumns } from "./loop-column.js"

/** Stands in for a missing bitmap, so that one loop serves batches with and without nulls. */
const allValid = fullBitmap(BATCH_ROWS)

function readValue(code: Code, { type }: NamedField, vector: string): string {
  const values = code.fresh("values")
  code.setup.push(
    `const ${values} = ${code.bind(type.kind === "decimal" ? compactsOf : valuesOf)}(${vector});`,
  )
  // Loops over different kinds of array can have the same text, but must not share their feedback.
  code.callees += type.kind
  code.holdsStrings ||= type.kind === "string"
  return type.kind === "boolean" ? `(${values}[row] === 1)` : `${values}[row]`
}

function readIsNull(code: Code, vector: string): string {
  const validity = code.fresh("validity")
  code.setup.push(`const ${validity} = ${vector}.validity ?? ${code.bind(allValid)};`)
  return `((${validity}[row >> 3] & (1 << (row & 7))) === 0)`
}

function readVector(code: Code, field: NamedField, position: number): Slot {
  const vector = `input.columns[${position}]`
  let value: string | undefined
  return {
    isNull: field.nullable ? readIsNull(code, vector) : NEVER,
    // An assertion asks only for the nulls.
    get value(): string {
      return (value ??= readValue(code, field, vector))
    },
  }
}

/** Begins a loop over a batch. A column that no expression reads is never decoded. */
export const readBatch = (code: Code, fields: Fields): LoopColumns =>
  new Map<string, LoopColumn>(
    fields.map((field, position) => {
      let slot: Slot | undefined
      return [field.name, { position, slot: () => (slot ??= readVector(code, field, position)) }]
    }),
  )
