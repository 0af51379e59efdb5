import { gunzipChunks } from "#platform"
import { DecodeError } from "../../errors.js"
import type { Input } from "../format.js"
import { CHUNK_BYTES, chunksOf } from "../input.js"
import { fileKindOf, SIGNATURE_BYTES } from "../file-signature.js"
import { rechunk } from "../streams/rechunk.js"
import { StreamInput } from "../streams/stream-input.js"

const notText = {
  parquet: "it is a Parquet file. Use read.parquet",
  arrow: "it is an Arrow file. Use read.arrow",
  workbook: "it is a spreadsheet workbook or a zip archive. Save it as CSV, or unzip it",
  compressed: "it is compressed, and not with gzip. Decompress it first",
}

/** The bytes of a text file, which may be gzipped whatever its name. Each chunk is valid until the next. */
export async function* unpack(input: Input): AsyncGenerator<Uint8Array> {
  const signature = fileKindOf(await input.slice(0, SIGNATURE_BYTES))
  if (signature !== undefined && signature !== "gzip") {
    const message = `Cannot read ${input.name} as text: ${notText[signature]}.`
    throw new DecodeError({ file: input.name, message })
  }
  const isStream = input instanceof StreamInput
  const chunks = isStream ? input.chunks() : chunksOf(input, signature !== "gzip")
  yield* signature === "gzip" ? rechunk(gunzipChunks(chunks, CHUNK_BYTES), isStream) : chunks
}
