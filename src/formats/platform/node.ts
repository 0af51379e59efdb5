// What the formats need of their host, as `#platform`. Elsewhere than on Node that is `browser.ts`.
import { pipeline, Readable } from "node:stream"
import { getSystemErrorMap, promisify } from "node:util"
import * as zlib from "node:zlib"

export { Buffer, isAscii, isUtf8 } from "node:buffer"
export { setImmediate as nextTurn } from "node:timers/promises"

export const describeErrno = (errno: number): string | undefined =>
  getSystemErrorMap().get(errno)?.[1]

export const crc32: (bytes: Uint8Array) => number = zlib.crc32

export const gzip: (bytes: Uint8Array) => Promise<Uint8Array> = promisify(zlib.gzip)

/** Rejects if the bytes expand to more than `size`. */
export const gunzip = (bytes: Uint8Array, size: number): Promise<Uint8Array> =>
  promisify(zlib.gunzip)(bytes, { maxOutputLength: size })

export const decompressBrotli = (bytes: Uint8Array, size: number): Promise<Uint8Array> =>
  promisify(zlib.brotliDecompress)(bytes, { maxOutputLength: size })

/** Expands every member of an archive, in parts of at most `chunkSize` bytes. */
export const gunzipChunks = (
  chunks: AsyncIterable<Uint8Array>,
  chunkSize: number,
): AsyncIterable<Uint8Array> =>
  // A failure reaches whoever iterates.
  pipeline(Readable.from(chunks, { objectMode: false }), zlib.createGunzip({ chunkSize }), () => {})
