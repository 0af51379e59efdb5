import { Buffer } from "#platform"
import { NullCellError, type Cell } from "../../data/cell.js"
import { MisfitError } from "../../data/fault.js"
import { givenMapBuilder, uncheckedEntries, type Entries } from "../../data/map-entries.js"
import {
  isEnum,
  isNested,
  isNumeric,
  isWrittenAsObject,
  type ArrayType,
  type DataType,
  type Field,
  type MapType,
  type NestedType,
  type StructType,
} from "../../schema/data-type.js"
import { cellReader, nullCell, type CellContext, type CellReader } from "../text/cells.js"
import { LITERAL, NESTED, QUOTED, rawText, type Span } from "../text/records.js"
import { KeyMatcher, NO_SLOT } from "./key-matcher.js"
import { forEachPart, isJsonObject } from "./for-each-part.js"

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

/** Reads the name of an object's member as a key. No name stands for null. */
function keyReader(type: DataType, context: CellContext): (name: string) => Cell {
  if (type.kind === "string" && !isEnum(type)) return (name) => name
  const options = { ...context.options, nullValues: [] }
  const { read } = cellReader({ type, nullable: true }, { ...context, options, isEmptyNull: false })
  // As a literal, a number has a point for its decimal mark.
  const kind = isNumeric(type) ? LITERAL : QUOTED
  return (name) => {
    const bytes = Buffer.from(name)
    return read({ bytes, start: 0, end: bytes.length, kind })
  }
}

function membersReader({ key, value }: MapType, context: CellContext): Read {
  const [readKey, { read }] = [keyReader(key.type, context), jsonCellReader(value, context)]
  return (span) => {
    const entries: Cell[] = []
    forEachPart(span, (part, name) => {
      try {
        entries.push([readKey(name), read(part)])
      } catch (error) {
        throw under(`.${name}`, error)
      }
    })
    return entries
  }
}

function nestedReader(type: NestedType, context: CellContext): Read {
  if (type.kind === "array") return arrayReader(type, context)
  if (type.kind === "struct") return structReader(type, context)
  const read = isWrittenAsObject(type)
    ? membersReader(type, context)
    : arrayReader(uncheckedEntries(type), context)
  const build = givenMapBuilder(type)
  return (span) => build(read(span) as Entries, () => rawText(span))
}

export function jsonCellReader(field: Field, context: CellContext): CellReader {
  const { type } = field
  const plain = cellReader(field, context)
  if (!isNested(type)) return plain
  const [read, isObject] = [nestedReader(type, context), isWrittenAsObject(type)]
  const fits = (span: Span): boolean => span.kind === NESTED && isJsonObject(span) === isObject
  return { read: (span) => (fits(span) ? read(span) : plain.read(span)) }
}
