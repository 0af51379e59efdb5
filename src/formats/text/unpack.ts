import { Buffer } from "node:buffer"
import { pipeline, Readable } from "node:stream"
import { createGunzip } from "node:zlib"
import { DecodeError } from "../../errors.js"
import type { Input } from "../format.js"
import { CHUNK_BYTES, chunksOf } from "../input.js"
import { fileKindOf, SIGNATURE_BYTES } from "../signature.js"

const notText = {
  parquet: "it is a Parquet file. Use read.parquet",
  arrow: "it is an Arrow file. Use read.arrow",
  workbook: "it is a spreadsheet workbook or a zip archive. Save it as CSV, or unzip it",
  compressed: "it is compressed, and not with gzip. Decompress it first",
}

/** Yields chunks of a useful size, however the members of the archive are cut. */
async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const source = Readable.from(chunks, { objectMode: false })
  // A failure reaches the loop below.
  const output = pipeline(source, createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined)
  let parts: Uint8Array[] = []
  let size = 0
  for await (const part of output as AsyncIterable<Uint8Array>) {
    parts.push(part)
    size += part.length
    if (size < CHUNK_BYTES) continue
    yield Buffer.concat(parts)
    parts = []
    size = 0
  }
  if (size > 0) yield Buffer.concat(parts)
}

/** The bytes of a text file, which may be gzipped whatever its name. Each chunk is valid until the next. */
export async function* unpack(input: Input): AsyncGenerator<Uint8Array> {
  const signature = fileKindOf(await input.slice(0, SIGNATURE_BYTES))
  if (signature !== undefined && signature !== "gzip") {
    const message = `Cannot read ${input.name} as text: ${notText[signature]}.`
    throw new DecodeError({ file: input.name, message })
  }
  yield* signature === "gzip" ? gunzip(chunksOf(input, false)) : chunksOf(input, true)
}
