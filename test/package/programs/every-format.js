// Writes and reads every format with every codec, on whatever host runs it.
import { Effect, Stream } from "effect"
import { DataFrame, schema } from "nullframe"
import { encode, read } from "nullframe/io"

export const Rows = schema({
  n: "int?",
  text: "string",
  price: "decimal(20,2)",
  day: "date",
  at: "timestamp?",
})

const rows = Array.from({ length: 30_000 }, (_, n) => ({
  n: n % 7 === 0 ? null : n,
  text: `é, "😀" ${n % 100}`,
  price: `${n}.25`,
  day: "2024-03-05",
  at: n % 2 === 0 ? null : "2024-03-05T10:00:00.123456Z",
}))

export const frame = DataFrame.fromRows(Rows, rows, { coerce: true })

export const outputs = [
  ["csv", {}],
  ["json", {}],
  ...["none", "snappy", "gzip", "zstd", "lz4"].map((compression) => ["parquet", { compression }]),
  ...["none", "zstd", "lz4"].map((compression) => ["arrow", { compression }]),
]

export async function check(what, found) {
  const text = JSON.stringify(await Effect.runPromise(found.collectJson()))
  if (text !== JSON.stringify(rows)) throw new Error(`${what} gave ${text.slice(0, 200)}`)
  return what
}

const blobOf = (stream) => new Response(stream).blob()
const gzipped = (blob) => blobOf(blob.stream().pipeThrough(new CompressionStream("gzip")))

/** Gives the name of each check that passed. `brotli` is a Parquet file of the same rows. */
export async function checkBytes(brotli) {
  const passed = [await check("brotli", read.parquet(Rows, brotli))]
  for (const [format, options] of outputs) {
    const what = `${format} ${options.compression ?? "text"}`
    const blob = await blobOf(Stream.toReadableStream(encode[format](frame, options)))
    passed.push(await check(what, read[format](Rows, await blob.arrayBuffer())))
    if (format === "parquet") continue
    passed.push(await check(`${what} stream`, read[format](Rows, blob.stream())))
    if (options.compression) continue
    const members = await Promise.all([blob.slice(0, 999), blob.slice(999)].map(gzipped))
    passed.push(await check(`${what} gzip`, read[format](Rows, new Blob(members).stream())))
  }
  const windows1252 = Uint8Array.of(0x74, 0x0a, 0x80, 0xe9)
  const [{ t }] = await Effect.runPromise(read.csv(schema({ t: "string" }), windows1252).collect())
  return [...passed, t]
}
