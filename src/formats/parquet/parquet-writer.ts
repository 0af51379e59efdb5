import type { ColumnChunk, RowGroup } from "hyparquet"
import { ByteWriter } from "hyparquet-writer"
import { writeMetadata } from "hyparquet-writer/src/metadata.js"
import { Buffer } from "#platform"
import { sliceBatch, type Batch } from "../../data/batch.js"
import type { Fields } from "../../schema/data-type.js"
import * as codecs from "../columnar/codecs.js"
import { withFullBatches } from "../columnar/full-batches.js"
import { yieldToEventLoop } from "../event-loop.js"
import type { FormatWriter } from "../format.js"
import { flag, oneOf, wholeNumber, type OptionRules, type WriteOptions } from "../option-rules.js"
import { ChunkWriter, type Compression } from "./chunk-writer.js"
import { columnTree, leavesOf } from "./column-tree.js"
import { MAGIC } from "./footer.js"
import { shred } from "./shred.js"
import { schemaElements } from "./write-schema.js"

/** Options of `write.parquet`. */
export interface ParquetWriteOptions extends WriteOptions {
  /** The default is `"snappy"`. `"lz4"` is the format's `LZ4_RAW`. */
  readonly compression?: "snappy" | "gzip" | "zstd" | "lz4" | "none" | undefined
  /** The most rows in a row group, 262,144 by default. A group also ends at about 64 MB. */
  readonly rowGroupSize?: number | undefined
}

const compressions: Readonly<Record<NonNullable<ParquetWriteOptions["compression"]>, Compression>> =
  {
    snappy: { codec: "SNAPPY", compress: codecs.snappy.compress },
    gzip: { codec: "GZIP", compress: codecs.gzip.compress },
    zstd: { codec: "ZSTD", compress: codecs.zstd.compress },
    lz4: { codec: "LZ4_RAW", compress: codecs.lz4Block.compress },
    none: { codec: "UNCOMPRESSED", compress: async (bytes) => bytes },
  }

export const parquetWriteRules: OptionRules<ParquetWriteOptions> = {
  overwrite: flag,
  compression: oneOf(...Object.keys(compressions)),
  rowGroupSize: wholeNumber(1),
}

const MAX_GROUP_BYTES = 64 << 20

export function parquetWriter(fields: Fields, options: ParquetWriteOptions): FormatWriter {
  const { compression = "snappy", rowGroupSize = 262_144 } = options
  const schema = schemaElements(fields)
  const nodes = columnTree(schema)
  const newChunks = (): ChunkWriter[] =>
    nodes.flatMap(leavesOf).map((leaf) => new ChunkWriter(leaf, compressions[compression]))
  const groups: RowGroup[] = []
  const magic = new TextEncoder().encode(MAGIC)
  let chunks = newChunks()
  let [groupRows, offset] = [0, magic.length]

  async function writePages({ columns }: Batch): Promise<void> {
    for (const [index, node] of nodes.entries()) {
      for (const [leaf, shreds] of shred(node, columns[index])) {
        await chunks[leaf.index].addPage(shreds)
        await yieldToEventLoop()
      }
    }
  }

  async function* endGroup(): AsyncGenerator<Uint8Array> {
    if (groups.length === 0) yield magic
    if (groupRows === 0) return
    const columns: ColumnChunk[] = []
    let plainSize = 0n
    for (const writer of chunks) {
      const { pages, chunk } = await writer.finish(offset)
      yield Buffer.concat(pages)
      columns.push(chunk)
      offset += writer.size
      plainSize += chunk.meta_data?.total_uncompressed_size ?? 0n
    }
    groups.push({ columns, num_rows: BigInt(groupRows), total_byte_size: plainSize })
    ;[chunks, groupRows] = [newChunks(), 0]
  }

  return withFullBatches(fields, {
    async *push(batch) {
      for (let start = 0; start < batch.length;) {
        const end = Math.min(batch.length, start + rowGroupSize - groupRows)
        await writePages(sliceBatch(batch, start, end))
        groupRows += end - start
        start = end
        const bytes = chunks.reduce((sum, { size }) => sum + size, 0)
        if (groupRows === rowGroupSize || bytes >= MAX_GROUP_BYTES) yield* endGroup()
      }
    },
    async *finish() {
      yield* endGroup()
      const footer = new ByteWriter()
      const num_rows = groups.reduce((sum, group) => sum + group.num_rows, 0n)
      const about = { version: 1, created_by: "nullframe version 0.2.0", metadata_length: 0 }
      writeMetadata(footer, { ...about, schema, num_rows, row_groups: groups })
      footer.appendBytes(magic)
      yield footer.getBytes()
    },
  })
}
