import { once } from "node:events"
import { createWriteStream, readFileSync } from "node:fs"
import { get } from "node:http"
import { connect, createServer } from "node:net"
import { join } from "node:path"
import { PassThrough } from "node:stream"
import { buffer, text as textOf } from "node:stream/consumers"
import { setTimeout as sleep } from "node:timers/promises"
import { createGzip, gunzipSync } from "node:zlib"
import { Effect, Stream } from "effect"
import { DataFrame, schema } from "nullframe"
import { encode, read, write } from "nullframe/io"
import { describe, expect, test } from "vitest"
import { output } from "../support/process.js"
import { failure, run } from "../support/run.js"
import { serve, settled } from "./stream-support.js"
import { folderWith } from "./support.js"

const People = schema({ id: "int", name: "string?" })
const people = DataFrame.fromRows(People, [
  { id: 1, name: "Zoë" },
  { id: 2, name: null },
])
const text = "id,name\n1,Zoë\n2,\n"

/** Some rows, and then whatever `last` does. */
const rowsThen = (last) =>
  DataFrame.fromStream(
    People,
    Stream.concat(
      Stream.make({ id: 1, name: "Ann" }),
      Stream.fromEffect(Effect.andThen(Effect.sleep(50), last)),
    ),
  )
const failing = rowsThen(Effect.succeed({ id: "x" }))

/** A server whose one write settles `outcome`, and which answers 500 if it still can. */
async function download(effectFor) {
  let settle
  const outcome = new Promise((resolve) => (settle = resolve))
  const url = await serve(async (_, response) => {
    const result = await run(Effect.result(effectFor(response)))
    if (result.failure && !response.headersSent) response.writeHead(500).end(result.failure._tag)
    settle(result.failure)
  })
  return { url, outcome }
}

test.for(["csv", "json", "parquet", "arrow"])(
  "%s has the same bytes by every way out",
  async (format) => {
    for (const frame of [people, people.limit(0)]) {
      const path = join(folderWith(), "file")
      await run(write[format](frame, path))
      const { url } = await download((response) => write[format](frame, response))
      const web = new TransformStream()
      const gzip = createGzip()
      const [viaWeb, gzipped] = await Promise.all([
        buffer(web.readable),
        buffer(gzip),
        run(write[format](frame, web.writable)),
        run(write[format](frame, gzip, { overwrite: true })),
      ])
      const encoded = encode[format](frame)
      const ways = [
        viaWeb,
        gunzipSync(gzipped),
        Buffer.from(await (await fetch(url)).arrayBuffer()),
        Buffer.concat(await run(Stream.runCollect(encoded))),
        Buffer.concat(await run(Stream.runCollect(encoded))),
      ]
      expect(ways).toEqual(ways.map(() => readFileSync(path)))
    }
  },
)

test("standard output stays open for more", async () => {
  const script = `
    import { Effect } from "effect"
    import { DataFrame, schema } from "nullframe"
    import { write } from "nullframe/io"
    const frame = DataFrame.fromRows(schema({ n: "int" }), [{ n: 1 }])
    for (let n = 0; n < 12; n++) await Effect.runPromise(write.json(frame, process.stdout))
    console.log(process.stdout.listenerCount("error"))`
  const printed = await output(process.execPath, ["--input-type=module", "--eval", script])
  expect(printed).toBe(`${'{"n":1}\n'.repeat(12)}0\n`)
})

describe("a client", () => {
  test("that is slow holds the pipeline back, and stops it by hanging up", async () => {
    let [made, isClosed] = [0, false]
    const endless = read.csv(People, async function* () {
      try {
        yield "id,name\n"
        for (; ; made++) yield `1,${"x".repeat(1000)}\n`.repeat(1000)
      } finally {
        isClosed = true
      }
    })
    const { url, outcome } = await download((response) => write.csv(endless, response))
    const [response] = await once(get(url), "response")
    expect(await settled(() => made)).toBeLessThan(30)
    response.destroy()
    expect(await outcome).toMatchObject({ _tag: "IoError" })
    expect(isClosed).toBe(true)
  })

  test("that hangs up closes a quiet source", async () => {
    let isClosed = false
    const quiet = rowsThen(
      Effect.ensuring(
        Effect.never,
        Effect.sync(() => (isClosed = true)),
      ),
    )
    const { url, outcome } = await download((response) => write.csv(quiet, response))
    const [response] = await once(get(url), "response")
    await sleep(100)
    response.destroy()
    expect((await outcome).message).toContain("hangs up")
    expect(isClosed).toBe(true)
  })

  test("that has gone before the write starts fails it", async () => {
    const { url, outcome } = await download((response) => {
      sent.destroy()
      return Effect.andThen(
        Effect.promise(() => once(response, "close")),
        write.csv(people, response),
      )
    })
    const sent = get(url).on("error", () => {})
    expect((await outcome).message).toContain("hangs up")
  })

  test("of a web stream stops the write by cancelling", async () => {
    const { readable, writable } = new TransformStream()
    const error = failure(write.csv(rowsThen(Effect.never), writable))
    const reader = readable.getReader()
    await reader.read()
    await reader.cancel()
    expect((await error)._tag).toBe("IoError")
  })
})

describe("half a file cannot pass for a whole one", () => {
  const ends = {
    "a failure": (sink) => write.csv(failing, sink),
    "an interrupt": (sink) => Effect.timeout(write.csv(rowsThen(Effect.never), sink), 200),
  }

  test.for(Object.entries(ends))("after %s", async ([, writeTo]) => {
    const { url, outcome } = await download(writeTo)
    await expect((await fetch(url)).text()).rejects.toThrow("terminated")
    expect((await outcome)._tag).toMatch(/DecodeError|TimeoutError/)
    const [node, web] = [new PassThrough(), new TransformStream()]
    const reads = Promise.allSettled([textOf(node), textOf(web.readable)])
    await Promise.all([failure(writeTo(node)), failure(writeTo(web.writable))])
    expect((await reads).map(({ reason }) => reason._tag)).toEqual([
      expect.stringMatching(/DecodeError|IoError/),
      expect.stringMatching(/DecodeError|IoError/),
    ])
  })

  test("over a bare socket", async () => {
    const url = await serve((socket) => void failure(write.csv(failing, socket)), createServer)
    const socket = connect(new URL(url).port, "127.0.0.1")
    await expect(textOf(socket)).rejects.toMatchObject({ code: "ECONNRESET" })
  })

  test("over HTTP/1.0, which has no mark for the end", async () => {
    const { url } = await download((response) => write.csv(failing, response))
    const socket = connect(new URL(url).port, "127.0.0.1")
    socket.write("GET / HTTP/1.0\r\n\r\n")
    await expect(textOf(socket)).rejects.toMatchObject({ code: "ECONNRESET" })
  })
})

describe("a failure before the first byte", () => {
  const bad = DataFrame.fromRows(People, [{ id: "x" }])

  test.for(["csv", "json", "parquet", "arrow"])(
    "of %s leaves a server its answer",
    async (format) => {
      const response = await fetch((await download((each) => write[format](bad, each))).url)
      expect([response.status, await response.text()]).toEqual([500, "DecodeError"])
    },
  )

  test("destroys any other stream, whose reader would wait for ever", async () => {
    const stream = new PassThrough()
    const error = await failure(write.csv(bad, stream))
    expect(stream.errored).toBe(error)
  })
})

test("a stream that fails, or has been ended, is an IoError", async () => {
  const effect = write.csv(people, createWriteStream(join(folderWith(), "no/such.csv")))
  await sleep(50)
  expect((await failure(effect)).cause.code).toBe("ENOENT")
  const stream = new PassThrough()
  await run(write.csv(people, stream))
  expect((await failure(write.csv(people, stream))).message).toContain("ended already")
  expect(await textOf(stream)).toBe(text)
})

test("a mistake in the call throws where it is made", () => {
  expect(() => write.csv(people, {})).toThrow("needs a path or a writable stream")
  expect(() => encode.csv(people, { nullValue: "," })).toThrow("encode.csv")
  expect(() => encode.json(people, { line: false })).toThrow('no option "line"')
})
