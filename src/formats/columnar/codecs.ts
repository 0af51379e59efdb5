import * as platform from "#platform"
import { malformed, pastLimit } from "../../data/stored/decode-errors.js"
import { bytesOf, viewOf } from "../../data/views.js"
import { expandLz4Block, expandLz4Frame, lz4FrameParts } from "./lz4.js"
import { expandSnappy } from "./snappy.js"

/** Gives a buffer of this size, which may hold anything. */
export type Allocator = (size: number) => Uint8Array

/**
 * `size` is what the file says that the bytes expand to. No codec allocates more than that. Given
 * `allocate`, a codec that can write into an existing buffer asks it for one.
 */
export type Decompress = (
  bytes: Uint8Array,
  size: number,
  allocate?: Allocator,
) => Promise<Uint8Array>
export type Compress = (bytes: Uint8Array) => Promise<Uint8Array>

export interface Codec {
  readonly compress: Compress
  readonly decompress: Decompress
}

/** The WebAssembly codecs cannot grow their memory to hold more. */
const MAX_BLOCK_BYTES = 2 ** 30
const LZ4_MAX_RATIO = 255

/**
 * Codecs load on first use, so a program pays only for those that its files need. The comment in
 * each import keeps webpack from making more files of them.
 */
function once<A>(load: () => Promise<A>): () => Promise<A> {
  let loaded: Promise<A> | undefined
  return () => (loaded ??= load())
}

const loadSnappy = once(async () => {
  const { snappyCompressor, snappyUncompressor } = await import(
    /* webpackMode: "eager" */ "hysnappy"
  )
  return { compress: snappyCompressor(), uncompress: snappyUncompressor() }
})

// The build puts this library into `dist`, with its WebAssembly inline, so that it can be bundled.
const loadZstd = once(async () => {
  const library = await import(/* webpackMode: "eager" */ "@bokuweb/zstd-wasm")
  await library.init()
  return library
})

const loadLz4 = once(
  async () => new (await import(/* webpackMode: "eager" */ "numcodecs/lz4")).default(),
)

const wrongSize = (): never => malformed("a compressed block is not of the size that it states")

const checked =
  <Library>(
    load: () => Promise<Library>,
    decompress: (
      library: Library,
      bytes: Uint8Array,
      size: number,
      allocate: Allocator | undefined,
    ) => Promise<Uint8Array> | Uint8Array,
  ): Decompress =>
  async (bytes, size, allocate) => {
    if (size === 0) return new Uint8Array()
    if (!(size > 0)) malformed(`a block claims to hold ${size} bytes`)
    if (size > MAX_BLOCK_BYTES)
      pastLimit("A compressed page or buffer", size, MAX_BLOCK_BYTES, "bytes")
    const library = await load()
    let expanded: Uint8Array
    try {
      expanded = await decompress(library, bytes, size, allocate)
    } catch {
      return malformed("a block does not decompress")
    }
    return expanded.length === size ? bytesOf(expanded) : wrongSize()
  }

/** A block begins with its size, seven bits to a byte. */
function uncompressSnappy(
  { uncompress }: Awaited<ReturnType<typeof loadSnappy>>,
  bytes: Uint8Array,
  size: number,
  allocate?: Allocator,
): Uint8Array {
  let [stated, at] = [0, 0]
  do stated += (bytes[at] & 0x7f) * 2 ** (7 * at)
  while (bytes[at++] >= 0x80 && at < 5)
  if (stated !== size) wrongSize()
  if (!allocate) return uncompress(bytes, size)
  const into = allocate(size)
  return expandSnappy(bytes, at, into) ? into : wrongSize()
}

/** The size in a zstd frame's header, which a streaming writer leaves out. */
function zstdSize(bytes: Uint8Array): number | undefined {
  const [sizeFlag, isSingleSegment] = [bytes[4] >> 6, (bytes[4] >> 5) & 1]
  const width = sizeFlag === 0 ? isSingleSegment : 1 << sizeFlag
  const start = 6 - isSingleSegment + [0, 1, 2, 4][bytes[4] & 3]
  const size = bytes.subarray(start, start + width).reduceRight((sum, byte) => sum * 256 + byte, 0)
  return width === 0 ? undefined : width === 2 ? size + 256 : size
}

export const snappy: Codec = {
  compress: async (bytes) => (await loadSnappy()).compress(bytes),
  decompress: checked(loadSnappy, uncompressSnappy),
}

export const zstd: Codec = {
  compress: async (bytes) => (await loadZstd()).compress(bytes),
  decompress: checked(loadZstd, ({ decompress }, bytes, size) =>
    (zstdSize(bytes) ?? size) === size ? decompress(bytes, { defaultHeapSize: size }) : wrongSize(),
  ),
}

const checkedPlain = (decompress: Decompress): Decompress =>
  checked(
    async () => decompress,
    (run, bytes, size, allocate) => run(bytes, size, allocate),
  )

export const gzip: Codec = { compress: platform.gzip, decompress: checkedPlain(platform.gunzip) }

export const decompressBrotli = checkedPlain(platform.decompressBrotli)

const lz4Decompress = (expand: typeof expandLz4Block): Decompress =>
  checkedPlain(async (bytes, size, allocate) => {
    if (size > bytes.length * LZ4_MAX_RATIO) wrongSize()
    const into = allocate?.(size) ?? new Uint8Array(size)
    return into.subarray(0, expand(bytes, into, 0))
  })

export const lz4Block: Codec = {
  // The library puts the size in front of a block, where Parquet has it in the page's header.
  compress: async (bytes) => (await (await loadLz4()).encode(bytes)).subarray(4),
  decompress: lz4Decompress(expandLz4Block),
}

export const lz4Frame: Codec = {
  compress: async (bytes) => platform.Buffer.concat(await lz4FrameParts(bytes, lz4Block.compress)),
  decompress: lz4Decompress(expandLz4Frame),
}

/** Parquet's first LZ4 codec means Hadoop's framed blocks to some writers, and one bare block to others. */
export const decompressHadoopLz4: Decompress = async (bytes, size) => {
  const view = viewOf(bytes)
  const blocks: [Uint8Array, number][] = []
  let [at, total] = [0, 0]
  while (at + 8 < bytes.length) {
    const end = at + 8 + view.getUint32(at + 4)
    blocks.push([bytes.subarray(at + 8, end), view.getUint32(at)])
    total += view.getUint32(at)
    at = end
  }
  if (at !== bytes.length || total !== size) return lz4Block.decompress(bytes, size)
  return bytesOf(
    platform.Buffer.concat(await Promise.all(blocks.map((block) => lz4Block.decompress(...block)))),
  )
}
