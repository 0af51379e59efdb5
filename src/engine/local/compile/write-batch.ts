import { sliceVector } from "../../../data/batch.js"
import { decimalVector } from "../../../data/decimal.js"
import { selectionRoom } from "../../../data/scratch.js"
import { takeVector } from "../../../data/take.js"
import { emptyBitmap } from "../../../data/validity.js"
import { allocate, flatVector } from "../../../data/vector.js"
import type { DataType, Fields, NamedField } from "../../../schema/data-type.js"
import { canBeNull, type Code, type Slot } from "./code.js"
import type { LoopColumns } from "./loop-column.js"
import { emitSizeCheck } from "./size-check.js"

/** The statement that stores the row's value, and the expression for the vector of them all. */
interface Output {
  readonly store: string
  readonly vector: (validity: string) => string
}

function flatOutput(code: Code, value: string, type: DataType): Output {
  const [bound, values] = [code.bind(type), code.fresh("output")]
  code.setup.push(`const ${values} = ${code.bind(allocate)}(${bound}, length);`)
  return {
    store: `${values}[kept] = ${type.kind === "boolean" ? `${value} ? 1 : 0` : value};`,
    vector: (validity) => `${code.bind(flatVector)}(${bound}, kept, ${values}, ${validity})`,
  }
}

/** Adding 0 turns the −0 that a product can leave into 0. */
function decimalOutput(code: Code, value: string, type: DataType): Output {
  const [numbers, large] = [code.fresh("output"), code.fresh("large")]
  code.setup.push(`const ${numbers} = new Float64Array(length), ${large} = [];`)
  return {
    store: `if (typeof ${value} === "number") ${numbers}[kept] = ${value} + 0; else ${large}[kept] = ${value};`,
    vector: (validity) =>
      `${code.bind(decimalVector)}(${code.bind(type)}, ${numbers}.subarray(0, kept), ${large}, ${validity})`,
  }
}

function writeVector(code: Code, slot: Slot, { type, nullable }: NamedField): string {
  code.callees += type.kind
  code.holdsStrings ||= type.kind === "string"
  const { store, vector } = (type.kind === "decimal" ? decimalOutput : flatOutput)(
    code,
    slot.value,
    type,
  )
  if (!nullable || !canBeNull(slot)) {
    code.line(store)
    return vector("null")
  }
  const validity = code.fresh("outputValidity")
  code.setup.push(`const ${validity} = ${code.bind(emptyBitmap)}(length);`)
  code.line(`if (!${slot.isNull}) { ${store} ${validity}[kept >> 3] |= 1 << (kept & 7); }`)
  return vector(validity)
}

/** Notes the input position of each row that gets this far, in the selection vector `selection`. */
export function writeSelection(code: Code): string {
  // The user's code could run another pipeline, which would use the same room.
  const room = code.sites.some(({ kind }) => kind === "udf" || kind === "input")
    ? "new Int32Array"
    : code.bind(selectionRoom)
  code.setup.push(`const positions = ${room}(length);`)
  code.line("positions[kept] = row;")
  code.teardown.push("const selection = positions.slice(0, kept);")
  return "selection"
}

/**
 * Ends a loop by filling vectors, and gives the expression for their batch. Columns that come
 * through unchanged stay out of the loop: they are shared, or gathered if rows were dropped.
 */
export function writeBatch(
  code: Code,
  columns: LoopColumns,
  fields: Fields,
  dropsRows: boolean,
): string {
  const selection = dropsRows && writeSelection(code)
  const cut = selection
    ? (vector: string): string => `${code.bind(takeVector)}(${vector}, ${selection})`
    : (vector: string): string => `${code.bind(sliceVector)}(${vector}, 0, kept)`
  const vectors = fields.map((field) => {
    const { position, slot } = columns.get(field.name)!
    if (position === undefined) return writeVector(code, slot(), field)
    const vector = `input.columns[${position}]`
    return `kept === length ? ${vector} : ${cut(vector)}`
  })
  emitSizeCheck(code, columns, fields)
  const origin = selection ? `run.originOf(${selection})` : "run.origin"
  return `{ length: kept, columns: [${vectors.join(", ")}], origin: ${origin} }`
}
