import { crc32 } from "#platform"
import type { ColumnChunk, CompressionCodec, Encoding, PageHeader } from "hyparquet"
import { ByteWriter } from "hyparquet-writer"
import { writePageHeader } from "hyparquet-writer/src/datapage.js"
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js"
import { valuesOf, vectorOf, type Vector } from "../../data/vector.js"
import type { Compress } from "../columnar/codecs.js"
import type { Leaf } from "./column-tree.js"
import { bitsFor } from "./hybrid.js"
import { writePlain } from "./plain.js"
import type { Shreds } from "./shred.js"
import { ChunkStatistics } from "./write-statistics.js"

export interface Compression {
  readonly codec: CompressionCodec
  readonly compress: Compress
}

/** In UTF-16 units. Past this, a column's later pages are plain. */
const MAX_DICTIONARY_SIZE = 1 << 20

function writeLevels(page: ByteWriter, levels: Shreds["definitions"], largest: number): void {
  if (largest === 0) return
  const start = page.index
  page.appendUint32(0)
  const size = writeRleBitPackedHybrid(page, levels, bitsFor(largest))
  page.view.setUint32(start, size, true)
}

/** Collects the compressed pages of one leaf in one row group. */
export class ChunkWriter {
  /** The bytes held, all compressed. */
  size = 0
  private plainSize = 0
  private entries = 0
  private readonly pages: Uint8Array[] = []
  private readonly statistics = new ChunkStatistics()
  private readonly dictionary = new Map<string, number>()
  private dictionarySize = 0
  private usesDictionary: boolean
  private readonly leaf: Leaf
  private readonly compression: Compression

  constructor(leaf: Leaf, compression: Compression) {
    this.leaf = leaf
    this.compression = compression
    this.usesDictionary = leaf.type.kind === "string"
  }

  async addPage({ count, repetitions, definitions, values }: Shreds): Promise<void> {
    const page = new ByteWriter()
    writeLevels(page, repetitions, this.leaf.depth)
    writeLevels(page, definitions, this.leaf.defined)
    const indices = this.usesDictionary && values.length > 0 ? this.indicesOf(values) : undefined
    if (indices) {
      const width = Math.max(1, bitsFor(this.dictionary.size - 1))
      page.appendUint8(width)
      writeRleBitPackedHybrid(page, indices, width)
    } else {
      page.appendBytes(writePlain(this.leaf, values))
      this.statistics.addValues(values)
    }
    this.statistics.addNulls(count - values.length)
    this.entries += count
    const header = {
      num_values: count,
      encoding: indices ? "RLE_DICTIONARY" : "PLAIN",
      definition_level_encoding: "RLE",
      repetition_level_encoding: "RLE",
    } as const
    this.pages.push(
      await this.seal(page.getBytes(), { type: "DATA_PAGE", data_page_header: header }),
    )
  }

  /** Gives up, for this page and the rest, once the strings prove too varied. */
  private indicesOf(values: Vector): Int32Array | undefined {
    const { dictionary } = this
    const strings = valuesOf(values) as string[]
    const indices = new Int32Array(values.length)
    const isFirstPage = dictionary.size === 0
    for (let row = 0; row < indices.length && this.usesDictionary; row++) {
      let index = dictionary.get(strings[row])
      if (index === undefined) {
        dictionary.set(strings[row], (index = dictionary.size))
        this.dictionarySize += strings[row].length + 4
        this.usesDictionary = this.dictionarySize <= MAX_DICTIONARY_SIZE
      }
      indices[row] = index
    }
    if (isFirstPage && (dictionary.size > 0.9 * indices.length || !this.usesDictionary)) {
      dictionary.clear()
      this.usesDictionary = false
    }
    return this.usesDictionary ? indices : undefined
  }

  private async seal(
    body: Uint8Array,
    header: Omit<PageHeader, "uncompressed_page_size" | "compressed_page_size">,
  ): Promise<Uint8Array> {
    const compressed = await this.compression.compress(body)
    const page = new ByteWriter(compressed.length + 64)
    const sizes = { uncompressed_page_size: body.length, compressed_page_size: compressed.length }
    writePageHeader(page, { ...header, ...sizes, crc: crc32(compressed) | 0 })
    this.plainSize += page.index + body.length
    page.appendBytes(compressed)
    this.size += page.index
    return page.getBytes()
  }

  /** The pages to write at `offset` in the file, and the footer's note of them. */
  async finish(offset: number): Promise<{ pages: Uint8Array[]; chunk: ColumnChunk }> {
    const { leaf, pages } = this
    const encodings: Encoding[] = ["PLAIN", "RLE"]
    const dataSize = this.size
    if (this.dictionary.size > 0) {
      const values = vectorOf(leaf.type, [...this.dictionary.keys()])
      const header = { num_values: values.length, encoding: "PLAIN" } as const
      const body = writePlain(leaf, values)
      pages.unshift(
        await this.seal(body, { type: "DICTIONARY_PAGE", dictionary_page_header: header }),
      )
      encodings.push("RLE_DICTIONARY")
      this.statistics.addValues(values)
    }
    const meta_data = {
      type: leaf.element.type ?? "BYTE_ARRAY",
      encodings,
      path_in_schema: [...leaf.path],
      codec: this.compression.codec,
      num_values: BigInt(this.entries),
      total_uncompressed_size: BigInt(this.plainSize),
      total_compressed_size: BigInt(this.size),
      data_page_offset: BigInt(offset + this.size - dataSize),
      ...(this.size > dataSize && { dictionary_page_offset: BigInt(offset) }),
      statistics: this.statistics.finish(),
    }
    return { pages, chunk: { file_offset: BigInt(offset), meta_data } }
  }
}
