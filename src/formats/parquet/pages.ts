import { crc32 } from "#platform"
import type { ColumnMetaData, CompressionCodec, Encoding } from "hyparquet"
import { Encodings, PageTypes } from "hyparquet/src/constants.js"
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js"
import { malformed, unsupported } from "../../data/stored/decode-errors.js"
import { viewOf } from "../../data/views.js"
import { waitFor, type IoWork } from "../../data/work.js"
import * as codecs from "../columnar/codecs.js"
import type { Input } from "../format.js"
import type { Leaf } from "./column-tree.js"
import type { Thrift } from "./footer.js"
import type { PageBuffers } from "./page-buffers.js"

/** A page cut into its parts, which are decompressed but still encoded. */
export interface RawPage {
  /** Counts nulls and empty lists too. */
  readonly count: number
  readonly encoding: Encoding
  readonly repetitions?: Uint8Array | undefined
  readonly definitions?: Uint8Array | undefined
  readonly values: Uint8Array
}

/** A page whose header has been read. One that no row is wanted from is never opened. */
export interface StoredPage {
  readonly isDictionary: boolean
  readonly count: number
  readonly open: () => IoWork<RawPage>
}

export interface ColumnChunk extends ColumnMetaData {
  /** Whether its pages are compressed even where their headers say that they are not. */
  readonly isAlwaysCompressed: boolean
}

const MAX_HEADER_BYTES = 1 << 24

const decompressors: Partial<Record<CompressionCodec, codecs.Decompress>> = {
  UNCOMPRESSED: async (bytes) => bytes,
  SNAPPY: codecs.snappy.decompress,
  GZIP: codecs.gzip.decompress,
  BROTLI: codecs.decompressBrotli,
  ZSTD: codecs.zstd.decompress,
  LZ4: codecs.decompressHadoopLz4,
  LZ4_RAW: codecs.lz4Block.decompress,
}

const sizeIn = (value: unknown): number =>
  typeof value === "number" && value >= 0 ? value : malformed("a page's header has a bad size")

/** The first version compresses its levels with its values, each run of them after its length. */
function splitFirstVersion(leaf: Leaf, header: Thrift, page: Uint8Array): RawPage {
  let values = page
  const takeLevels = (encoding: number): Uint8Array => {
    if (Encodings[encoding] !== "RLE") unsupported(`Its level encoding, ${Encodings[encoding]},`)
    const end = 4 + viewOf(values).getUint32(0, true)
    const levels = values.subarray(4, end)
    values = values.subarray(end)
    return levels
  }
  const repetitions = leaf.depth > 0 ? takeLevels(header.field_4) : undefined
  const definitions = leaf.defined > 0 ? takeLevels(header.field_3) : undefined
  const [count, encoding] = [sizeIn(header.field_1), Encodings[header.field_2]]
  return { count, encoding, repetitions, definitions, values }
}

async function splitPage(
  leaf: Leaf,
  header: Thrift,
  body: Uint8Array,
  decompress: codecs.Decompress,
  buffers: PageBuffers,
): Promise<RawPage> {
  const {
    field_1: type,
    field_4: checksum,
    field_5: first,
    field_7: dictionary,
    field_8: second,
  } = header
  const size = sizeIn(header.field_2)
  if (checksum !== undefined && checksum !== (crc32(body) | 0)) {
    malformed("a page does not match its checksum")
  }
  // Only a page of indices may reuse a buffer, since a batch may keep the bytes of any other.
  const allocatorFor = (encoding: number): codecs.Allocator | undefined =>
    Encodings[encoding]?.endsWith("DICTIONARY") ? buffers.data : undefined
  switch (PageTypes[type]) {
    case "DATA_PAGE":
      return splitFirstVersion(
        leaf,
        first,
        await decompress(body, size, allocatorFor(first.field_2)),
      )
    case "DICTIONARY_PAGE": {
      const values = await decompress(body, size, buffers.dictionary)
      return { count: sizeIn(dictionary.field_1), encoding: "PLAIN", values }
    }
    default: {
      const middle = sizeIn(second.field_6)
      const end = middle + sizeIn(second.field_5)
      const stored = body.subarray(end)
      return {
        count: sizeIn(second.field_1),
        encoding: Encodings[second.field_4],
        repetitions: leaf.depth > 0 ? body.subarray(0, middle) : undefined,
        definitions: leaf.defined > 0 ? body.subarray(middle, end) : undefined,
        values:
          second.field_7 === false
            ? stored.slice()
            : await decompress(stored, size - end, allocatorFor(second.field_4)),
      }
    }
  }
}

/** Reads the pages of one column chunk in turn. Ask only while values remain. */
export class PageReader {
  readonly #input: Input
  readonly #leaf: Leaf
  readonly #decompress: codecs.Decompress
  readonly #isAlwaysCompressed: boolean
  /** Some old writers understate the size, so this guides the reading ahead and nothing else. */
  readonly #end: number
  readonly #buffers: PageBuffers
  /** Gives the buffer for the next read. None is reused for uncompressed bytes, which a batch may keep. */
  #allocate: codecs.Allocator | undefined
  #position: number
  /** The bytes from `position` on that have been read. */
  #ahead: Uint8Array = new Uint8Array()

  constructor(input: Input, leaf: Leaf, chunk: ColumnChunk, buffers: PageBuffers) {
    this.#buffers = buffers
    this.#allocate = chunk.codec === "UNCOMPRESSED" ? undefined : buffers.storedDictionary
    this.#input = input
    this.#leaf = leaf
    this.#isAlwaysCompressed = chunk.isAlwaysCompressed && chunk.codec !== "UNCOMPRESSED"
    this.#decompress = decompressors[chunk.codec] ?? unsupported(`Its codec, ${chunk.codec},`)
    const starts = [chunk.dictionary_page_offset, chunk.data_page_offset].map(Number)
    // Writers put 0 for a page that is absent.
    this.#position = Math.min(...starts.filter((start) => start > 0))
    this.#end = this.#position + Number(chunk.total_compressed_size) || 0
  }

  *next(): IoWork<StoredPage> {
    for (;;) {
      const header = yield* this.#readHeader()
      const size = sizeIn(header.field_3)
      yield* this.#fill(size)
      const body = this.#take(size)
      const type = PageTypes[header.field_1]
      if (type === "DICTIONARY_PAGE") {
        // It is opened only when it is needed, so no later read may go where it lies.
        const { storedDictionary, storedData } = this.#buffers
        this.#allocate = this.#allocate === storedDictionary ? storedData : undefined
      }
      if (type !== "DATA_PAGE" && type !== "DATA_PAGE_V2" && type !== "DICTIONARY_PAGE") continue
      const own = {
        DATA_PAGE: header.field_5,
        DICTIONARY_PAGE: header.field_7,
        DATA_PAGE_V2: header.field_8,
      }[type]
      if (type === "DATA_PAGE_V2" && this.#isAlwaysCompressed) own.field_7 = true
      return {
        isDictionary: type === "DICTIONARY_PAGE",
        count: sizeIn(own.field_1),
        open: () => waitFor(splitPage(this.#leaf, header, body, this.#decompress, this.#buffers)),
      }
    }
  }

  *#fill(size: number): IoWork<void> {
    const end = this.#position + size
    if (end > this.#input.size) malformed("a page lies past the end of the file")
    if (size <= this.#ahead.length) return
    const wanted = Math.max(end, Math.min(end + this.#buffers.readAhead(), this.#end))
    this.#ahead = yield* waitFor(
      this.#input.slice(
        this.#position,
        wanted,
        this.#allocate?.(Math.min(wanted, this.#input.size) - this.#position),
      ),
    )
  }

  #take(size: number): Uint8Array {
    const taken = this.#ahead.subarray(0, size)
    this.#ahead = this.#ahead.subarray(size)
    this.#position += size
    return taken
  }

  // A header does not say how long it is.
  *#readHeader(): IoWork<Thrift> {
    const left = this.#input.size - this.#position
    for (let size = 1; ; size = Math.min(this.#ahead.length * 4 + 64, left)) {
      yield* this.#fill(size)
      try {
        const reader = { view: viewOf(this.#ahead), offset: 0 }
        const header = deserializeTCompactProtocol(reader)
        this.#take(reader.offset)
        return header
      } catch {
        if (this.#ahead.length >= Math.min(MAX_HEADER_BYTES, left)) {
          malformed("a page's header cannot be read")
        }
      }
    }
  }
}
