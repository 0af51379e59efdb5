import { countedFrom } from "../../data/batch.js"
import { CellError, type Cell } from "../../data/cell.js"
import type { Conform } from "../../data/stored/conform.js"
import { cellsOf } from "../../data/vector.js"
import type { Bounds } from "../../plan/source.js"
import type { NamedField } from "../../schema/data-type.js"
import type { ColumnNode, Leaf } from "./column-tree.js"
import { readValues } from "./encodings.js"
import type { Footer, Thrift } from "./footer.js"
import { isUnsigned, widthOf } from "./leaf-type.js"
import { fromByteArrays } from "./physical.js"

/** Before version 4, Arrow's writer ordered decimals that it stored as bytes wrongly. */
const MISORDERS_DECIMALS = /^parquet-cpp(-arrow)? version [0-3]\./

/** The stored least and greatest value, where their order is known to be ours. */
function storedRange(footer: Footer, leaf: Leaf, statistics: Thrift): (Uint8Array | undefined)[] {
  const { element, type, index } = leaf
  const order = footer.raw().field_7?.[index]
  const isBytes = element.type === "BYTE_ARRAY" || element.type === "FIXED_LEN_BYTE_ARRAY"
  const isUnordered =
    (order && !order.field_1) ||
    element.type === "INT96" ||
    type.kind === "binary" ||
    (type.kind === "decimal" && isBytes && MISORDERS_DECIMALS.test(footer.created_by ?? ""))
  if (isUnordered) return []
  if (statistics.field_5 && statistics.field_6) return [statistics.field_6, statistics.field_5]
  // The older pair of fields compares everything as signed.
  return isBytes || isUnsigned(element) ? [] : [statistics.field_2, statistics.field_1]
}

/** `undefined` for a value that is damaged, or that does not fit the declared type. */
function decodeBound(bytes: Uint8Array, leaf: Leaf, conform: Conform): Cell | undefined {
  const { type } = leaf.element
  try {
    if (type !== "BYTE_ARRAY" && type !== "BOOLEAN" && bytes.length !== widthOf(leaf.element))
      return undefined
    const stored =
      type === "BYTE_ARRAY"
        ? fromByteArrays(leaf, { offsets: Int32Array.of(0, bytes.length), bytes })
        : readValues(leaf, "PLAIN", bytes, 1)
    const [cell] = cellsOf(conform(stored, countedFrom(0)).vector)
    // Text may have been cut in the middle of a character.
    return Number.isNaN(cell) || (typeof cell === "string" && cell.includes("\ufffd"))
      ? undefined
      : cell
  } catch (error) {
    if (error instanceof CellError) return undefined
    throw error
  }
}

/**
 * Bounds within one of which each row of the group lies. It gives none where the statistics are
 * missing, or show a row that does not fit the field, so that the row is read and reported.
 */
export function boundsOf(
  footer: Footer,
  group: number,
  { node, field, conform }: { node: ColumnNode; field: NamedField; conform: Conform },
): Bounds[] {
  if (node.shape !== "leaf") return []
  const statistics = footer.raw().field_4[group].field_1[node.index].field_3?.field_12
  const nulls: bigint | undefined = statistics?.field_3
  if (!statistics || (nulls && !field.nullable)) return []
  const stored = storedRange(footer, node, statistics)
  const [min, max] = [0, 1].map((at) =>
    stored[at] ? decodeBound(stored[at], node, conform) : null,
  )
  if (min === undefined || max === undefined) return []
  const mayHoldValue = min !== null || nulls !== footer.row_groups[group].num_rows
  const bounds = { min, max, mayHoldNull: field.nullable && nulls !== 0n, mayHoldValue }
  // Writers leave NaN out of a range, and it is above every other value.
  const mayHoldNaN = node.type.kind === "double" && field.type.kind === "double" && mayHoldValue
  return mayHoldNaN ? [bounds, { ...bounds, min: NaN, max: NaN }] : [bounds]
}
