import { CompressionType, MetadataVersion, Type, UnionMode } from "apache-arrow"
import type * as Arrow from "apache-arrow"
import type { BufferRegion, RecordBatch } from "apache-arrow/ipc/metadata/message"
import { CompressedVectorLoader } from "apache-arrow/visitor/vectorloader"
import { aligned } from "../../arrow/buffers.js"
import { malformed } from "../../data/stored/decode-errors.js"
import { viewOf } from "../../data/views.js"
import { lz4Frame, zstd, type Codec } from "../columnar/codecs.js"
import type { Input } from "../format.js"
import type { Message } from "./messages.js"
import { tooOld } from "./metadata.js"

export const ipcCodecs: Readonly<Record<CompressionType, Codec>> = {
  [CompressionType.LZ4_FRAME]: lz4Frame,
  [CompressionType.ZSTD]: zstd,
}

/** Stands for the size of a buffer that compression would not have shrunk. */
export const NOT_COMPRESSED = -1n

/** A place in each of the three lists in which a record batch describes its columns. */
interface Position {
  readonly node: number
  readonly buffer: number
  readonly view: number
}

const isView = ({ typeId }: Arrow.DataType): boolean =>
  typeId === Type.Utf8View || typeId === Type.BinaryView

function ownBuffers(type: Arrow.DataType, version: MetadataVersion): number {
  switch (type.typeId) {
    case Type.Null:
      return 0
    case Type.Struct:
    case Type.FixedSizeList:
      return 1
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Binary:
    case Type.LargeBinary:
      return 3
    case Type.Union:
      return (
        1 +
        Number((type as Arrow.Union).mode === UnionMode.Dense) +
        Number(version < MetadataVersion.V5)
      )
    default:
      return 2
  }
}

/** The columns of one record batch, each read from the file only when it is asked for. */
export class Body {
  private readonly starts: Position[] = [{ node: 0, buffer: 0, view: 0 }]

  constructor(
    private readonly input: Input,
    private readonly message: Message,
    private readonly batch: RecordBatch,
    private readonly types: readonly Arrow.DataType[],
    private readonly version: MetadataVersion,
  ) {
    for (const [index, type] of types.entries()) {
      const start = this.starts[index]
      if (batch.nodes[start.node]?.length !== batch.length)
        malformed("its columns differ in length")
      this.starts.push(this.skip(type, start))
    }
    const end = this.starts[types.length]
    if (end.node !== batch.nodes.length || end.buffer !== batch.buffers.length) {
      // Before Arrow 0.15, a column of only nulls had buffers.
      if (message.isOld && end.buffer < batch.buffers.length) tooOld()
      malformed("a batch does not match its schema")
    }
    if (!(batch.length >= 0 && batch.length < 2 ** 31))
      malformed(`a batch claims ${batch.length} rows`)
  }

  private skip(type: Arrow.DataType, { node, buffer, view }: Position): Position {
    const variadic = isView(type) ? this.batch.variadicBufferCounts[view++] : 0
    if (!(variadic >= 0)) malformed("a batch does not match its schema")
    const next = {
      node: node + 1,
      buffer: buffer + ownBuffers(type, this.version) + variadic,
      view,
    }
    const children: readonly Arrow.Field[] =
      (type.typeId !== Type.Dictionary && type.children) || []
    return children.reduce((position, child) => this.skip(child.type, position), next)
  }

  private async expand(stored: Uint8Array): Promise<Uint8Array> {
    const { compression } = this.batch
    if (!compression || stored.length === 0) return stored
    if (stored.length < 8) malformed("a compressed buffer is cut short")
    const size = viewOf(stored).getBigInt64(0, true)
    if (size === NOT_COMPRESSED) return stored.subarray(8)
    const codec = ipcCodecs[compression.type] ?? malformed("its codec is unknown")
    return codec.decompress(stored.subarray(8), Number(size))
  }

  /** A column's buffers lie together, so one read fetches them. */
  private async readBuffers(regions: readonly BufferRegion[]): Promise<Uint8Array[]> {
    const { bodyStart, bodyLength } = this.message
    const used = regions.filter(({ length }) => length !== 0)
    if (
      used.some(({ offset, length }) => offset < 0 || length < 0 || offset + length > bodyLength)
    ) {
      malformed("a buffer lies outside its batch")
    }
    const first = used.reduce((least, { offset }) => Math.min(least, offset), bodyLength)
    const end = used.reduce((most, { offset, length }) => Math.max(most, offset + length), first)
    const span = await this.input.slice(bodyStart + first, bodyStart + end)
    const buffers: Uint8Array[] = []
    for (const { offset, length } of regions) {
      buffers.push(
        aligned(await this.expand(span.subarray(offset - first, offset - first + length))),
      )
    }
    return buffers
  }

  async column(index: number, dictionaries: Map<number, Arrow.Vector>): Promise<Arrow.Data> {
    const [start, end] = [this.starts[index], this.starts[index + 1]]
    const nodes = this.batch.nodes.slice(start.node, end.node)
    const regions = this.batch.buffers.slice(start.buffer, end.buffer)
    const views = this.batch.variadicBufferCounts.slice(start.view, end.view)
    const buffers = await this.readBuffers(regions)
    // This loader takes buffers one by one, whether or not they were compressed.
    const loader = new CompressedVectorLoader(
      buffers,
      nodes,
      regions,
      dictionaries,
      this.version,
      views,
    )
    try {
      return loader.visit(this.types[index])
    } catch {
      return malformed("a column does not match its type")
    }
  }
}
