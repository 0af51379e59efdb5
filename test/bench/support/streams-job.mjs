// One upload or download over loopback, in a process of its own, to measure its peak.
import { once } from "node:events"
import { createServer, request } from "node:http"
import { json } from "node:stream/consumers"
import { pipeline } from "node:stream/promises"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { entryPoint } from "./library.mjs"
import { Sales, totalByRegion } from "./sales-file.mjs"

const { encode, read, write } = await import(entryPoint("io/index.js"))
const { direction, format, options, input } = JSON.parse(process.env.BENCH_JOB)
const sales = read.csv(Sales, input)

async function answer(incoming, response) {
  if (direction === "download") return Effect.runPromise(write[format](sales, response, options))
  const groups = await Effect.runPromise(totalByRegion(read[format](Sales, incoming)).collect())
  response.end(String(groups.reduce((rows, { n }) => rows + n, 0)))
}

const server = createServer({ requestTimeout: 0 }, answer).listen(0, "127.0.0.1")
await once(server, "listening")
const sent = request({
  host: "127.0.0.1",
  port: server.address().port,
  method: "POST",
  agent: false,
})
const body = direction === "upload" ? Stream.toAsyncIterable(encode[format](sales, options)) : []
const [[response]] = await Promise.all([once(sent, "response"), pipeline(body, sent)])

let bytes = 0
if (direction === "download") for await (const chunk of response) bytes += chunk.length
const rows = direction === "upload" ? await json(response) : undefined
server.close()
console.log(JSON.stringify({ rows, bytes, peakBytes: 1024 * process.resourceUsage().maxRSS }))
