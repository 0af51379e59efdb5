// Measures our Parquet and Arrow IPC code, and the codecs that we chose, beside other libraries.
// Usage: npm run build && npm ci --prefix test/bench/columnar &&
//   npx tsx test/bench/columnar/run.mjs [--rounds 7] [--scale 1] [--cpu] [--dist folder]
import { readFileSync, writeFileSync } from "node:fs"
import { crc32 } from "node:zlib"
import { DuckDBInstance } from "@duckdb/node-api"
import { tableFromIPC, tableToIPC } from "apache-arrow"
import { Effect } from "effect"
import * as fzstd from "fzstd"
import { parquetRead, parquetReadObjects, snappyUncompress } from "hyparquet"
import { parquetWriteBuffer, parquetWriteFile } from "hyparquet-writer"
import lz4js from "lz4js"
import * as wasm from "parquet-wasm"
import * as codecs from "../../../src/formats/columnar/codecs.ts"
import { entryPoint, schema } from "../support/library.mjs"
import { count, printHeader } from "../support/report.mjs"
import { scratchPath } from "../support/scratch.mjs"
import { scaled } from "../support/settings.mjs"
import { compare } from "./measure.mjs"

const { read, write } = await import(entryPoint("io/index.js"))
const duckdb = await (await DuckDBInstance.create()).connect()
const rows = scaled(1e6)

const orNull = (value) => `if(hash(i, 1) % 10 = 0, null, ${value})`
const email = orNull("'user' || hash(i) % 10000000 || '@example.com'")
const amount = orNull("hash(i) % 100000 / 100")
const region = orNull("'region-' || hash(i) % 100")

async function duckFile(columns, options = "") {
  const path = scratchPath("read.parquet")
  await duckdb.run(`copy (select ${columns} from range(${rows}) rows(i)) to '${path}' ${options}`)
  return new Uint8Array(readFileSync(path))
}

async function frontCodedFile() {
  const objects = await parquetReadObjects({ file: (await duckFile(`${email} as a`)).buffer })
  const column = { name: "a", data: objects.map(({ a }) => a), type: "STRING" }
  const columnData = [{ ...column, encoding: "DELTA_BYTE_ARRAY" }]
  return new Uint8Array(parquetWriteBuffer({ columnData }))
}

/** Of a frame, an Arrow table or hyparquet's chunks: the number of nulls and a few of the values. */
async function sample(result) {
  if (result.toArrow) return sample(await Effect.runPromise(result.toArrow()))
  const chunks = Array.isArray(result) ? result : [result.getChild("a")]
  const values = chunks.flatMap((chunk) => Array.from(chunk, (value) => value ?? null))
  const some = values.filter((_, row) => row % 997 === 0)
  return crc32(JSON.stringify([values.filter((value) => value === null).length, some]))
}

const readers = (field, bytes) => [
  () => Effect.runPromise(read.parquet(schema({ a: field }), bytes).cache()),
  async () => {
    const chunks = []
    await parquetRead({ file: bytes.buffer, onChunk: (chunk) => chunks.push(chunk) })
    return chunks.sort((a, b) => a.rowStart - b.rowStart).map(({ columnData }) => columnData)
  },
  () => tableFromIPC(wasm.readParquet(bytes).intoIPCStream()),
]

printHeader(
  "Parquet",
  `${count(rows)} rows, 10% null, with Snappy, read into each library's own columns.`,
  ["work", "nullframe", "hyparquet", "parquet-wasm"],
)
const version2 = "(parquet_version v2)"
const list = { type: { array: "int" }, nullable: true }
for (const [name, field, load] of [
  ["plain doubles", "double?", () => duckFile(`${amount} as a`)],
  ["split doubles", "double?", () => duckFile(`${amount} as a`, version2)],
  ["dictionary strings", "string?", () => duckFile(`${region} as a`)],
  ["plain strings", "string?", () => duckFile(`${email} as a`)],
  ["delta-length strings", "string?", () => duckFile(`${email} as a`, version2)],
  ["front-coded strings", "string?", frontCodedFile],
  ["lists of ints", list, () => duckFile(`${orNull("range(i % 5)::int[]")} as a`)],
]) {
  await compare(`read ${name}`, readers(field, await load()), sample)
}

const Sales = schema({ id: "int", region: "string?", email: "string?", amount: "double?" })
const file = await duckFile(`i::int id, ${region} region, ${email} email, ${amount} amount`)
const sales = await Effect.runPromise(read.parquet(Sales, file).cache())
const table = await Effect.runPromise(sales.toArrow())
const columnData = Object.entries({
  id: "INT32",
  region: "STRING",
  email: "STRING",
  amount: "DOUBLE",
}).map(([name, type]) => ({ name, type, data: [...table.getChild(name)] }))
const out = scratchPath("written.parquet")
const snappy = () =>
  new wasm.WriterPropertiesBuilder().setCompression(wasm.Compression.SNAPPY).build()
await compare(
  "write four columns",
  [
    () => Effect.runPromise(write.parquet(sales, out, { overwrite: true })),
    () => parquetWriteFile({ filename: out, columnData }),
    () =>
      writeFileSync(out, wasm.writeParquet(wasm.Table.fromIPCStream(tableToIPC(table)), snappy())),
  ],
  async () => {
    const digest = `select sum(hash(id, region, email, amount)) from '${out}'`
    return String((await duckdb.runAndReadAll(digest)).getRows())
  },
)

printHeader("Arrow IPC", "One of the four columns, from a file.", [
  "work",
  "nullframe",
  "apache-arrow",
])
const ipc = scratchPath("sales.arrow")
await Effect.runPromise(write.arrow(sales, ipc))
await compare(
  "read one column",
  [
    () => Effect.runPromise(read.arrow(Sales, ipc).select("amount").toArrow()),
    () => tableFromIPC(readFileSync(ipc)),
  ],
  (result) => sample([result.getChild("amount")]),
)

printHeader("Codecs", "Decompressing that file in blocks of 1 MB.", [
  "codec",
  "chosen",
  "in JavaScript",
])
const plain = readFileSync(ipc)
const blocks = Array.from({ length: plain.length >> 20 }, (_, at) =>
  plain.subarray(at << 20, (at + 1) << 20),
)
const into = (fill) => (block) => {
  const output = new Uint8Array(1 << 20)
  fill(block, output)
  return output
}
for (const [name, codec, other] of [
  ["Snappy: hysnappy, hyparquet's own", codecs.snappy, into(snappyUncompress)],
  ["Zstandard: @bokuweb/zstd-wasm, fzstd", codecs.zstd, (block) => fzstd.decompress(block)],
  [
    "LZ4: ours, lz4js",
    codecs.lz4Block,
    into((block, output) => lz4js.decompressBlock(block, output, 0, block.length, 0)),
  ],
]) {
  const packed = await Promise.all(blocks.map((block) => codec.compress(block)))
  await compare(
    name,
    [
      () => Promise.all(packed.map((block) => codec.decompress(block, 1 << 20))),
      () => packed.map(other),
    ],
    (results) => crc32(Buffer.concat(results)),
  )
}
