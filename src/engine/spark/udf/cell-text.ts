import type { Cell } from "../../../data/cell.js"
import { formatDecimal } from "../../../data/decimal.js"
import type { DataType } from "../../../schema/data-type.js"

// The worker's side of the text that ../dialect/udf-text-sql.ts describes.

const NULL = "\\N"

type Tree = null | string | Tree[] | { readonly [field: string]: Tree }

const HEX_PAIRS = Array.from({ length: 128 }, (_, byte) => byte.toString(16).padStart(2, "0"))

/** For short text, a call into Node costs more than a loop does. */
const SHORT = 64
const codes = Array.from({ length: SHORT + 1 }, (_, length) => new Array<number>(length).fill(0))

const digit = (code: number): number => (code & 15) + 9 * (code >> 6)

function fromHex(hex: string): string {
  const units = codes[hex.length >> 1]
  let seen = units ? 0 : 128
  for (let at = 0; seen < 128 && at < units.length; at++) {
    seen |= units[at] = (digit(hex.charCodeAt(2 * at)) << 4) | digit(hex.charCodeAt(2 * at + 1))
  }
  return seen < 128 ? String.fromCharCode(...units) : Buffer.from(hex, "hex").toString()
}

const bytesToHex = (value: string | Uint8Array): string => Buffer.from(value).toString("hex")

function toHex(text: string): string {
  if (text.length > SHORT) return bytesToHex(text)
  let hex = ""
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at)
    if (unit > 127) return bytesToHex(text)
    hex += HEX_PAIRS[unit]
  }
  return hex
}

function leafReader({ kind }: DataType): (text: string) => Cell {
  if (kind === "boolean") return (text) => text === "true"
  if (kind === "string") return fromHex
  if (kind === "binary") return (text) => Buffer.from(text, "hex")
  if (kind === "bigint" || kind === "timestamp") return BigInt
  return kind === "decimal" ? (text) => BigInt(text.replace(".", "")) : Number
}

function leafWriter(type: DataType): (cell: never) => string {
  if (type.kind === "string") return toHex
  if (type.kind === "binary") return bytesToHex
  if (type.kind === "decimal") return (cell: bigint) => formatDecimal(cell, type.scale)
  return type.kind === "double"
    ? (cell: number) => (Object.is(cell, -0) ? "-0.0" : `${cell}`)
    : String
}

function treeReader(type: DataType): (tree: Tree | undefined) => Cell {
  let read: (tree: never) => Cell = leafReader(type)
  if (type.kind === "array") {
    const element = treeReader(type.element.type)
    read = (items: Tree[]) => items.map((item) => element(item))
  } else if (type.kind === "struct") {
    const fields = type.fields.map((field) => treeReader(field.type))
    read = (parts: Record<string, Tree>) => fields.map((field, at) => field(parts[`_${at}`]))
  }
  return (tree) => (tree === null || tree === undefined ? null : read(tree as never))
}

function treeWriter(type: DataType): (cell: Cell) => Tree {
  let write: (cell: never) => Tree = leafWriter(type)
  if (type.kind === "array") {
    const element = treeWriter(type.element.type)
    write = (cells: Cell[]) => cells.map((cell) => element(cell))
  } else if (type.kind === "struct") {
    const fields = type.fields.map((field) => treeWriter(field.type))
    write = (cells: Cell[]) =>
      Object.fromEntries(fields.map((field, at) => [`_${at}`, field(cells[at])]))
  }
  return (cell) => (cell === null ? null : write(cell as never))
}

export function wireReader(type: DataType): (text: string) => Cell {
  if (type.kind === "array" || type.kind === "struct") {
    const readTree = treeReader(type)
    return (text) => readTree((JSON.parse(text) as Tree[])[0])
  }
  const read = leafReader(type)
  return (text) => (text === NULL ? null : read(text))
}

export function wireWriter(type: DataType): (cell: Cell) => string {
  if (type.kind === "array" || type.kind === "struct") {
    const writeTree = treeWriter(type)
    return (cell) => JSON.stringify([writeTree(cell)])
  }
  const write = leafWriter(type)
  return (cell) => (cell === null ? NULL : write(cell as never))
}
