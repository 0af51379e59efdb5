import type { Cell } from "../../../../data/cell.js"
import type { Utf8 } from "../../../../data/utf8.js"
import { viewOf } from "../../../../data/views.js"

const END = 0
const NULL = 1
const PRESENT = 2

class CellWriter {
  bytes = new Uint8Array(64)
  #view = viewOf(this.bytes)
  end = 0

  /** Makes room, and gives where it starts. */
  #claim(size: number): number {
    if (this.end + size > this.bytes.length) {
      const grown = new Uint8Array(2 * (this.end + size))
      grown.set(this.bytes)
      this.bytes = grown
      this.#view = viewOf(grown)
    }
    this.end += size
    return this.end - size
  }

  #byte(value: number): void {
    const at = this.#claim(1)
    this.bytes[at] = value
  }

  #number(value: number): void {
    const at = this.#claim(8)
    if (Number.isNaN(value)) this.#view.setBigInt64(at, -1n)
    else this.#view.setFloat64(at, value + 0)
    if (value >= 0) this.bytes[at] ^= 0x80
    if (value < 0) for (let byte = at; byte < at + 8; byte++) this.bytes[byte] ^= 0xff
  }

  #bigint(value: bigint): void {
    const at = this.#claim(16)
    this.#view.setBigInt64(at, value >> 64n)
    this.#view.setBigInt64(at + 8, value)
    this.bytes[at] ^= 0x80
  }

  /** A zero inside is followed by 0xff, so that it sorts after the two zeros that end the value. */
  #binary(bytes: Uint8Array): void {
    for (const byte of bytes) {
      this.#byte(byte)
      if (byte === END) this.#byte(0xff)
    }
    this.#byte(END)
    this.#byte(END)
  }

  /**
   * By UTF-16 units, since UTF-8 has no form for half a surrogate pair. A surrogate gets the
   * highest first byte, which gives the order of code points.
   */
  #text(text: string): void {
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index)
      if (unit < 0x80) {
        this.#byte(unit + 1)
      } else {
        this.#byte(unit >= 0xd800 && unit < 0xe000 ? 0x82 : 0x81)
        this.#byte(unit >> 8)
        this.#byte(unit & 0xff)
      }
    }
    this.#byte(END)
  }

  write(cell: Cell): void {
    this.#byte(cell === null ? NULL : PRESENT)
    if (cell === null) return
    if (typeof cell === "number") this.#number(cell)
    else if (typeof cell === "bigint") this.#bigint(cell)
    else if (typeof cell === "boolean") this.#byte(Number(cell))
    else if (typeof cell === "string") this.#text(cell)
    else if (cell instanceof Uint8Array) this.#binary(cell)
    else {
      for (const item of cell) this.write(item)
      this.#byte(END)
    }
  }
}

/** Encodes cells of one type as bytes that are equal, and sort, exactly as the cells do. */
export function cellsToBytes(cells: readonly Cell[]): Utf8 {
  const writer = new CellWriter()
  const offsets = new Int32Array(cells.length + 1)
  for (let row = 0; row < cells.length; row++) {
    writer.write(cells[row])
    offsets[row + 1] = writer.end
  }
  return { offsets, bytes: writer.bytes.subarray(0, writer.end) }
}
