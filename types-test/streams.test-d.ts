import { createReadStream, createWriteStream } from "node:fs"
import type { IncomingMessage, ServerResponse } from "node:http"
import type { Http2ServerRequest, Http2ServerResponse } from "node:http2"
import { createGzip } from "node:zlib"
import { Stream } from "effect"
import { expectError, expectType } from "tsd"
import { schema, type DataFrame, type DynamicFrame, type FrameError, type Schema } from "nullframe"
import {
  encode,
  read,
  write,
  type BadRow,
  type CsvReadOptions,
  type ReadSource,
} from "nullframe/io"

const People = schema({ id: "int" })
type Plain = { id: "int" }
type Lined = { id: "int"; line: "long" }

declare const incoming: IncomingMessage | Http2ServerRequest | NodeJS.ReadableStream
declare const outgoing: ServerResponse | Http2ServerResponse | NodeJS.WritableStream
declare const flag: boolean
declare const name: string

// Sources and destinations.
const people = read.csv(People, incoming)
expectType<DataFrame<Plain>>(people)
read.json(People, new Response("").body!)
read.arrow(People, async () => createReadStream("a.arrow"))
read.parquet(People, Stream.fail("no"))
expectError(read.csv(People, Stream.make({ id: 1 })))
expectError(read.csv(People, new Response("")))
write.csv(people, outgoing)
write.json(people, process.stdout)
write.parquet(people, flag ? createGzip() : createWriteStream("a"))
write.arrow(people, new WritableStream<Uint8Array>())
write.csv(people, new CompressionStream("gzip").writable)
expectError(write.csv(people, createReadStream("a")))
expectType<Stream.Stream<Uint8Array, FrameError>>(encode.csv(people.dynamic(), { header: false }))

// lineColumn.
expectType<DataFrame<Lined>>(read.csv(People, "a", { lineColumn: "line" }))
expectType<DataFrame<Lined>>(
  read.json(People, "a", { lineColumn: "line", onBadRow: (bad) => expectType<BadRow>(bad) }),
)
expectType<DataFrame<Plain>>(read.csv(People, "a", { lineColumn: undefined }))
expectType<DataFrame<Plain | Lined>>(
  read.csv(People, "a", { lineColumn: flag ? "line" : undefined }),
)
declare const maybe: { lineColumn?: "line" | undefined }
expectType<DataFrame<Plain | Lined>>(read.csv(People, "a", maybe))
expectError(read.csv(People, "a", flag ? { lineColumn: "line" } : {}))
expectType<DynamicFrame>(read.csv(People, "a", { lineColumn: name }))
expectType<DynamicFrame>(read.csv(schema.dynamic({}), "a", { lineColumn: "line" }))
expectError(read.csv(People, "a", flag ? { lineColumn: "line" } : undefined))
expectError(read.csv(People, "a", { lineColumn: "id" }))
expectError(read.csv(People, "a", { lineColumn: true }))
expectError(read.csv(People, "a", { lineColumn: "line", delimeter: ";" }))
expectError(read.csv<Plain>(People, "a", { lineColumn: "line" }))
const numbered = <S>(of: Schema<S>) => read.csv(of, "a", { lineColumn: "line" })
expectType<DataFrame<Lined>>(numbered(People))

// Calls without it keep their types.
expectType<DataFrame<Plain>>(read.csv<Plain>(People, "a", { header: false }))
expectType<DataFrame<Plain>>(read.csv(People, "a", { onBadRow: (bad) => expectType<BadRow>(bad) }))
expectError(read.csv(People, "a", { delimeter: ";" }))
export const load = <S>(
  of: Schema<S>,
  source: ReadSource,
  options?: CsvReadOptions,
): DataFrame<S> => read.csv(of, source, options)
export const loadWith = <S, O extends CsvReadOptions>(of: Schema<S>, options: O): DataFrame<S> =>
  read.csv(of, "a", options)
declare const passedOn: Parameters<typeof read.csv>[2]
expectType<DataFrame<Plain>>(read.csv(People, "a", passedOn))
declare const format: "csv" | "json" | "parquet" | "arrow"
expectType<DataFrame<Plain>>(read[format](People, "a"))
expectType<DataFrame<Plain>>((flag ? read.csv : read.json)(People, "a", { encoding: "utf-8" }))
export const asReader: <S>(
  of: Schema<S>,
  source: string,
  options?: CsvReadOptions,
) => DataFrame<S> = read.csv
