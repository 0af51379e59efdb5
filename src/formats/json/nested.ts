import { NullCellError, type Cell } from "../../data/cell.js"
import { MisfitError } from "../../data/fault.js"
import { isNested, type ArrayType, type Field, type StructType } from "../../schema/data-type.js"
import { cellReader, nullCell, type CellContext, type CellReader } from "../text/cells.js"
import { NESTED, rawText, type Span } from "../text/records.js"
import { KeyMatcher, NO_SLOT } from "./keys.js"
import { forEachPart, isJsonObject } from "./parts.js"

type Read = CellReader["read"]

/** A misplaced null gets the step that led to it added to its path. */
const under = (step: string, error: unknown): unknown =>
  error instanceof NullCellError ? new NullCellError(step + error.path) : error

function arrayReader({ element }: ArrayType, context: CellContext): Read {
  const { read } = jsonCellReader(element, context)
  return (span) => {
    const cells: Cell[] = []
    try {
      forEachPart(span, (part) => cells.push(read(part)))
    } catch (error) {
      throw under(`[${cells.length}]`, error)
    }
    return cells
  }
}

function structReader({ fields }: StructType, context: CellContext): Read {
  const readers = fields.map((field) => jsonCellReader(field, context))
  const keys = new KeyMatcher(fields.map(({ name }) => name))
  return (span) => {
    const parts: (Span | undefined)[] = []
    keys.beginObject()
    forEachPart(span, ({ bytes, start, end, kind }, key) => {
      const slot = keys.claim(keys.keyFor(key))
      if (slot !== NO_SLOT) parts[slot] = { bytes, start, end, kind }
    })
    if (keys.repeated !== undefined) {
      const advice = `It has the key ${JSON.stringify(keys.repeated)} twice.`
      throw new MisfitError("wrongType", rawText(span), "an object with distinct keys", advice)
    }
    return fields.map((field, slot) => {
      const part = parts[slot]
      try {
        return part ? readers[slot].read(part) : nullCell(field)
      } catch (error) {
        throw under(`.${field.name}`, error)
      }
    })
  }
}

export function jsonCellReader(field: Field, context: CellContext): CellReader {
  const { type } = field
  const plain = cellReader(field, context)
  if (!isNested(type)) return plain
  const read = type.kind === "array" ? arrayReader(type, context) : structReader(type, context)
  const fits = (span: Span): boolean =>
    span.kind === NESTED && isJsonObject(span) === (type.kind === "struct")
  return { read: (span) => (fits(span) ? read(span) : plain.read(span)) }
}
