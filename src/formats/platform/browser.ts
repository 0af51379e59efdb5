// `#platform` where there is no Node.
import { Buffer as PortableBuffer } from "buffer/index.js"
import { gzip as deflate, Inflate, Z_SYNC_FLUSH } from "pako"
import type * as Platform from "./node.js"

export const Buffer = PortableBuffer as unknown as typeof Platform.Buffer

export const isAscii = (bytes: Uint8Array): boolean => bytes.every((byte) => byte < 0x80)

const strictUtf8 = new TextDecoder("utf-8", { fatal: true })

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    strictUtf8.decode(bytes)
    return true
  } catch {
    return false
  }
}

/** By a message, since a browser delays a timer by milliseconds, or by a second in a hidden tab. */
export const nextTurn = (): Promise<void> =>
  new Promise((resume) => {
    const { port1, port2 } = new MessageChannel()
    port1.addEventListener("message", () => resume(port1.close()))
    port1.start()
    port2.postMessage(null)
  })

export const describeErrno: typeof Platform.describeErrno = () => undefined

const crcOfByte = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  return crc
})

export const crc32: typeof Platform.crc32 = (bytes) =>
  ~bytes.reduce((crc, byte) => crcOfByte[(crc ^ byte) & 0xff] ^ (crc >>> 8), -1) >>> 0

export const gzip: typeof Platform.gzip = async (bytes) => deflate(bytes)

/** Deflate can expand a thousandfold, so it is fed little at a time. */
const FEED_BYTES = 1 << 14

/** Not `DecompressionStream`, which refuses an archive of several members such as we write. */
export async function* gunzipChunks(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  chunkSize: number,
): AsyncGenerator<Uint8Array> {
  const parts: Uint8Array[] = []
  const opened = (): Inflate =>
    Object.assign(new Inflate({ chunkSize }), { onData: (part: Uint8Array) => parts.push(part) })
  let inflater = opened()
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at += FEED_BYTES) {
      // An inflater takes the end of a member for the end of all, if its input ends there too.
      if (inflater.ended && chunk[at] !== 0) inflater = opened()
      // Flushed, so that a stream that goes quiet gives the rows that have come.
      const isSound = inflater.push(chunk.subarray(at, at + FEED_BYTES), Z_SYNC_FLUSH)
      if (!isSound) throw new Error(inflater.msg)
      yield* parts.splice(0)
    }
  }
  if (!inflater.ended) throw new Error("unexpected end of file")
}

export const gunzip: typeof Platform.gunzip = async (bytes, size) => {
  const whole = new Uint8Array(size)
  let filled = 0
  for await (const part of gunzipChunks([bytes], FEED_BYTES)) {
    whole.set(part, filled)
    filled += part.length
  }
  return whole.subarray(0, filled)
}

export const decompressBrotli: typeof Platform.decompressBrotli = async (bytes, size) =>
  (await import(/* webpackMode: "eager" */ "hyparquet-compressors")).decompressBrotli(bytes, size)
