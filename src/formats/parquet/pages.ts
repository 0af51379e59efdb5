import { crc32 } from "node:zlib"
import type { ColumnMetaData, CompressionCodec, Encoding } from "hyparquet"
import { Encodings, PageTypes } from "hyparquet/src/constants.js"
import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js"
import { malformed, unsupported } from "../../data/stored/decode-errors.js"
import { viewOf } from "../../data/views.js"
import * as codecs from "../columnar/codecs.js"
import type { Input } from "../format.js"
import type { Leaf } from "./column-tree.js"

/** A page cut into its parts, which are decompressed but still encoded. */
export interface RawPage {
  readonly isDictionary: boolean
  /** Counts nulls and empty lists too. */
  readonly count: number
  readonly encoding: Encoding
  readonly repetitions?: Uint8Array | undefined
  readonly definitions?: Uint8Array | undefined
  readonly values: Uint8Array
}

/** A Thrift struct, whose fields go by number. */
type Thrift = ReturnType<typeof deserializeTCompactProtocol>

const READ_AHEAD_BYTES = 1 << 18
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
  return { isDictionary: false, count, encoding, repetitions, definitions, values }
}

async function splitPage(
  leaf: Leaf,
  header: Thrift,
  body: Uint8Array,
  decompress: codecs.Decompress,
): Promise<RawPage | undefined> {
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
  switch (PageTypes[type]) {
    case "DATA_PAGE":
      return splitFirstVersion(leaf, first, await decompress(body, size))
    case "DICTIONARY_PAGE": {
      const values = await decompress(body, size)
      return { isDictionary: true, count: sizeIn(dictionary.field_1), encoding: "PLAIN", values }
    }
    case "DATA_PAGE_V2": {
      const middle = sizeIn(second.field_6)
      const end = middle + sizeIn(second.field_5)
      const stored = body.subarray(end)
      return {
        isDictionary: false,
        count: sizeIn(second.field_1),
        encoding: Encodings[second.field_4],
        repetitions: leaf.depth > 0 ? body.subarray(0, middle) : undefined,
        definitions: leaf.defined > 0 ? body.subarray(middle, end) : undefined,
        values: second.field_7 === false ? stored : await decompress(stored, size - end),
      }
    }
    default:
      return undefined
  }
}

/** The pages of one column chunk, read as they are asked for. Ask only while values remain. */
export async function* pagesOf(
  input: Input,
  leaf: Leaf,
  chunk: ColumnMetaData,
): AsyncGenerator<RawPage, never> {
  const decompress = decompressors[chunk.codec] ?? unsupported(`Its codec, ${chunk.codec},`)
  const starts = [chunk.dictionary_page_offset, chunk.data_page_offset].map(Number)
  // Writers put 0 for a page that is absent.
  let position = Math.min(...starts.filter((start) => start > 0))
  // Some old writers understate the size, so it guides the reading ahead and nothing else.
  const end = position + Number(chunk.total_compressed_size)
  let ahead: Uint8Array = new Uint8Array()

  async function fill(size: number): Promise<void> {
    if (position + size > input.size) malformed("a page lies past the end of the file")
    if (size <= ahead.length) return
    const wanted = Math.max(position + size, Math.min(position + size + READ_AHEAD_BYTES, end || 0))
    ahead = await input.slice(position, wanted)
  }

  function take(size: number): Uint8Array {
    const taken = ahead.subarray(0, size)
    ahead = ahead.subarray(size)
    position += size
    return taken
  }

  // A header does not say how long it is.
  async function readHeader(): Promise<Thrift> {
    for (let size = 1; ; size = Math.min(ahead.length * 4 + 64, input.size - position)) {
      await fill(size)
      try {
        const reader = { view: viewOf(ahead), offset: 0 }
        const header = deserializeTCompactProtocol(reader)
        take(reader.offset)
        return header
      } catch {
        if (ahead.length >= Math.min(MAX_HEADER_BYTES, input.size - position)) {
          malformed("a page's header cannot be read")
        }
      }
    }
  }

  for (;;) {
    const header = await readHeader()
    const size = sizeIn(header.field_3)
    await fill(size)
    const page = await splitPage(leaf, header, take(size), decompress)
    if (page) yield page
  }
}
