import { CompressionType, Message, MetadataVersion } from "apache-arrow"
import { FileBlock, Footer } from "apache-arrow/ipc/metadata/file"
import { BodyCompression, BufferRegion, RecordBatch } from "apache-arrow/ipc/metadata/message"
import { VectorAssembler } from "apache-arrow/visitor/vectorassembler"
import { Buffer } from "#platform"
import { toArrowSchema, toRecordBatch } from "../../arrow/to-arrow.js"
import { bytesOf } from "../../data/views.js"
import type { Fields } from "../../schema/data-type.js"
import { withFullBatches } from "../columnar/full-batches.js"
import type { FormatWriter } from "../format.js"
import { flag, oneOf, type OptionRules, type WriteOptions } from "../option-rules.js"
import { ipcCodecs, NOT_COMPRESSED } from "./body.js"
import { CONTINUATION, FILE_MAGIC } from "./messages.js"

/** Options of `write.arrow`. */
export interface ArrowWriteOptions extends WriteOptions {
  /** `"file"`, the default, is also known as Feather. `"stream"` has no footer. */
  readonly format?: "file" | "stream" | undefined
  /** The default is `"none"`, since not every Arrow reader has the codecs. */
  readonly compression?: "lz4" | "zstd" | "none" | undefined
}

export const ipcWriteRules: OptionRules<ArrowWriteOptions> = {
  overwrite: flag,
  format: oneOf("file", "stream"),
  compression: oneOf("lz4", "zstd", "none"),
}

const compressionTypes = {
  lz4: CompressionType.LZ4_FRAME,
  zstd: CompressionType.ZSTD,
  none: undefined,
}

const int32s = (...values: number[]): Uint8Array => bytesOf(Int32Array.from(values))

const padded = (bytes: Uint8Array): Uint8Array =>
  bytes.length % 8 === 0 ? bytes : Buffer.concat([bytes], Math.ceil(bytes.length / 8) * 8)

function framed(message: Message): Uint8Array {
  const metadata = padded(Message.encode(message))
  return Buffer.concat([int32s(CONTINUATION, metadata.length), metadata])
}

async function compressed(
  bytes: Uint8Array,
  type: CompressionType | undefined,
): Promise<Uint8Array> {
  if (type === undefined || bytes.length === 0) return bytes
  const packed = await ipcCodecs[type].compress(bytes)
  const isSmaller = packed.length < bytes.length
  const size = BigInt64Array.of(isSmaller ? BigInt(bytes.length) : NOT_COMPRESSED)
  return Buffer.concat([bytesOf(size), isSmaller ? packed : bytes])
}

// apache-arrow's own writer takes its codecs from a registry that the whole process shares, and
// runs them on the main thread, so only its parts are used here.
export function ipcWriter(fields: Fields, options: ArrowWriteOptions): FormatWriter {
  const isFile = options.format !== "stream"
  const codec = compressionTypes[options.compression ?? "none"]
  const compression = codec === undefined ? null : new BodyCompression(codec)
  const schema = toArrowSchema(fields)
  const magic = new TextEncoder().encode(FILE_MAGIC)
  const head = Buffer.concat([...(isFile ? [padded(magic)] : []), framed(Message.from(schema))])
  const blocks: FileBlock[] = []
  let offset = head.length
  return withFullBatches(fields, {
    async *push(batch) {
      if (blocks.length === 0) yield head
      const { nodes, buffers } = VectorAssembler.assemble(toRecordBatch(fields, batch, schema))
      const body: Uint8Array[] = []
      const regions: BufferRegion[] = []
      let bodyLength = 0
      for (const buffer of buffers) {
        const stored = await compressed(bytesOf(buffer), codec)
        regions.push(new BufferRegion(bodyLength, stored.length))
        body.push(padded(stored))
        bodyLength += body[body.length - 1].length
      }
      const header = new RecordBatch(batch.length, nodes, regions, compression)
      const metadata = framed(Message.from(header, bodyLength))
      blocks.push(new FileBlock(metadata.length, bodyLength, offset))
      offset += metadata.length + bodyLength
      yield Buffer.concat([metadata, ...body])
    },
    *finish() {
      if (blocks.length === 0) yield head
      yield int32s(CONTINUATION, 0)
      if (!isFile) return
      const footer = Footer.encode(new Footer(schema, MetadataVersion.V5, blocks, []))
      yield Buffer.concat([footer, int32s(footer.length), magic])
    },
  })
}
