// A service over a PostgreSQL table of orders. docs/backends.md says how to run it.
import type { Readable } from "node:stream"
import { Effect, Stream } from "effect"
import Fastify, { type FastifyReply } from "fastify"
import { encode } from "nullframe/io"
import { refreshDailyRevenue, report, statuses, type Status } from "./orders.js"
import { importOrders, Rejected } from "./upload.js"

interface Query {
  Querystring: { status: Status[]; limit: number }
}

const querystring = {
  type: "object",
  properties: {
    status: { type: "array", items: { enum: statuses }, default: statuses },
    limit: { type: "integer", minimum: 0, maximum: 10_000, default: 100 },
  },
}

/** A client that hangs up stops its pipeline. */
function signalOf(reply: FastifyReply): AbortSignal {
  const hungUp = new AbortController()
  reply.raw.on("close", () => hungUp.abort())
  return hungUp.signal
}

const app = Fastify({ logger: { level: "warn", stream: process.stderr } })

app.get<Query>("/orders", { schema: { querystring } }, ({ query }, reply) =>
  Effect.runPromise(report(query.status).limit(query.limit).collectJson(), {
    signal: signalOf(reply),
  }),
)

// Fastify pulls as fast as the client reads, cancels on a hang-up, and cuts the line on a failure.
app.get<Query>("/orders.csv", { schema: { querystring } }, ({ query }, reply) =>
  reply.type("text/csv").send(Stream.toReadableStream(encode.csv(report(query.status)))),
)

app.get<Query>("/orders.parquet", { schema: { querystring } }, ({ query }, reply) =>
  reply
    .type("application/vnd.apache.parquet")
    .send(Stream.toReadableStream(encode.parquet(report(query.status), { rowGroupSize: 50_000 }))),
)

// The body stays a stream.
app.addContentTypeParser("text/csv", (_request, body, done) => done(null, body))
app.removeContentTypeParser(["application/json", "text/plain"])

app.post<{ Body: Readable }>("/orders", async (request, reply) => ({
  stored: await importOrders(request.body ?? request.raw, signalOf(reply)),
}))

app.post("/daily-revenue", async (_request, reply) => ({
  days: await refreshDailyRevenue(signalOf(reply)),
}))

app.setErrorHandler((error: Error & { statusCode?: number }, request, reply) => {
  reply.type("application/json")
  if (error instanceof Rejected) return reply.code(422).send({ problems: error.problems })
  if (error.statusCode) return reply.code(error.statusCode).send({ error: error.message })
  if (!reply.raw.destroyed) request.log.error(error)
  return reply.code(500).send({ error: "Something went wrong." })
})

const address = await app.listen({ host: "127.0.0.1", port: Number(process.env.PORT ?? 8080) })
console.log(`Listening on ${address}`)
