import { once } from "node:events"
import { createReadStream } from "node:fs"
import { request } from "node:http"
import { connect, createServer as createHttp2Server } from "node:http2"
import { join } from "node:path"
import { PassThrough, Readable } from "node:stream"
import { text as textOf } from "node:stream/consumers"
import { setTimeout as sleep } from "node:timers/promises"
import { pathToFileURL } from "node:url"
import { runInNewContext } from "node:vm"
import { createGzip, gzipSync } from "node:zlib"
import { tableFromArrays, tableToIPC } from "apache-arrow"
import { Data, Effect, Stream } from "effect"
import { DataFrame, F, schema } from "nullframe"
import { encode, read } from "nullframe/io"
import { describe, expect, test } from "vitest"
import { failure, rowsOf, run } from "../support/run.js"
import { inChunks, serve, settled, thenQuiet, withPauses } from "./stream-support.js"
import { folderWith, logged } from "./support.js"

const People = schema({ id: "int", name: "string" })
const text = "id,name\n1,Zoë\n2,李😀\n"
const people = [
  { id: 1, name: "Zoë" },
  { id: 2, name: "李😀" },
]
const bytesOf = async (stream) => Buffer.concat(await run(Stream.runCollect(stream)))

describe("sources", () => {
  const sources = {
    "a Node stream": () => Readable.from(inChunks(text, 3)),
    "a Node stream after setEncoding": () => new PassThrough().end(text).setEncoding("utf8"),
    "a Node stream of base64": () => new PassThrough().end(text).setEncoding("base64"),
    "a web stream": () => new Response(text).body,
    "a web stream of text": () => new Response(text).body.pipeThrough(new TextDecoderStream()),
    "text cut inside a character": () => Readable.from(text.split("")),
    "an Effect Stream": () => Stream.make(Buffer.from(text.slice(0, 5)), text.slice(5)),
    "a function": () => async () => inChunks(text, 1),
    "a generator that reuses its buffer": async function* () {
      const one = new Uint8Array(1)
      for (const byte of Buffer.from(text)) yield one.fill(byte)
    },
    "another realm's bytes": () => foreign("Uint8Array.from(bytes)"),
    "another realm's buffer": () => foreign("Uint8Array.from(bytes).buffer"),
    "another realm's chunks": () => Readable.from([foreign("Uint8Array.from(bytes)")]),
    "another realm's URL": () => {
      const { href, protocol } = pathToFileURL(join(folderWith({ "a.csv": text }), "a.csv"))
      return { href, protocol, [Symbol.toStringTag]: "URL" }
    },
  }
  const foreign = (code) => runInNewContext(code, { bytes: Buffer.from(text) })

  test.for(Object.entries(sources))("%s", async ([, open]) => {
    expect(await rowsOf(read.csv(People, open()))).toEqual(people)
  })

  test("text is not decoded again by the option encoding", async () => {
    const frame = read.csv(People, Readable.from([text]), { encoding: "windows-1251" })
    expect(await rowsOf(frame)).toEqual(people)
  })

  test("a flowing stream loses nothing before the action runs", async () => {
    const stream = Readable.from(inChunks(text, 2)).on("data", () => {})
    const frame = read.csv(People, stream)
    await sleep(20)
    expect(await rowsOf(frame)).toEqual(people)
  })

  test("what is no stream of bytes is refused, with the way out", async () => {
    expect(() => read.csv(People, new Response(text))).toThrow("pass its body")
    const messageOf = async (frame) => (await failure(frame.count())).message
    expect(await messageOf(read.json(People, Readable.from(people)))).toContain("fromStream")
    expect(await messageOf(read.arrow(People, Readable.from([text])))).toContain("setEncoding")
    expect(await messageOf(read.csv(People, () => null))).toContain("no stream")
  })
})

describe("a small upload reads as its bytes do", { tags: "long" }, () => {
  const Mixed = { day: "date", n: "double?", s: "string?" }
  const utf16 = Buffer.from("\ufeffday\tn\ts\r\n2024-01-02\t1\té😀\r\n", "utf16le")
  const latin1 = (rows) => Buffer.from(`day,n,s\n2024-01-02,1,a\n${rows}`, "latin1")
  const cases = {
    "a title and CR LF": ["csv", 'Report\r\n\r\nday;n;s\r\n25.03.2024;1.250,5;"a\r\nb"\r\n'],
    "a date order that comes late": ["csv", "day,n,s\n01/02/2024,1,a\n25/02/2024,2,b\n"],
    "a date order that never comes": ["csv", "day,n,s\n2024-01-02,1,a\n01/02/2024,1,a\n"],
    "a mark that another column shows": [
      "csv",
      'day,n,s,x\n2024-01-02,1.234,a,1\n2024-01-02,2,a,"1,5"\n',
    ],
    "Spark's escape, late": ["csv", 'day,n,s\n2024-01-02,1,"a\\\\b"\n2024-01-02,1,"c\\"d,e"\n'],
    "Spark's escape, after plain rows": ["csv", 'day,n,s\n2024-01-02,1,a\n2024-01-02,1,"c\\"d"\n'],
    "an empty tail in only the first row": ["csv", "day,n,s\n2024-01-02,1,a,\n2024-01-02,1,b\n"],
    "UTF-16": ["csv", utf16],
    "gzipped UTF-16": ["csv", gzipSync(utf16)],
    "gzip that is cut short": ["csv", gzipSync(utf16).subarray(0, -9)],
    "Windows-1252": ["csv", latin1("2024-01-02,1,caf\xe9\n")],
    "Windows-1251": ["csv", latin1("2024-01-02,1,\xcf\xf0\xe8\xe2\xe5\xf2\n")],
    "a byte that is not UTF-8": ["csv", latin1("2024-01-02,1,\xc3\xa9\n2024-01-02,1,\xff\n")],
    "a byte that is not UTF-8, after CR LF and CR": [
      "csv",
      latin1("2024-01-02,1,\xc3\xa9\r\n\r\xff\n"),
    ],
    nothing: ["csv", ""],
    "a JSON array": ["json", '[{"day":"01/02/2024","n":1},\r\n{"day":"25/02/2024","s":"é"}]'],
    "a JSON array that is cut short": ["json", '[{"day":"2024-01-02"},\n{"day":"2024-01-03"}'],
    "JSON Lines": ["json", '{"day":"2024-01-02","n":12}\n{"day":"2024-01-03","n":"x"}'],
  }
  async function outcome(format, source) {
    const frame = read[format](schema(Mixed), source, { lineColumn: "line" })
    const summary = ({ _tag, line, column, value }) => Effect.succeed({ _tag, line, column, value })
    const { result, messages } = await logged(Effect.catch(frame.collectNullable(), summary))
    return { result, warnings: messages.length }
  }

  test.concurrent.for(Object.entries(cases))("%s", async ([, [format, content]], { expect }) => {
    const bytes = Buffer.from(content)
    const cuts = Array.from(bytes.keys(), (at) =>
      withPauses(bytes.subarray(0, at), bytes.subarray(at)),
    )
    const expected = await outcome(format, bytes)
    const streams = [inChunks(bytes, 1), inChunks(bytes, 7), ...cuts]
    const actual = await Promise.all(streams.map((stream) => outcome(format, stream)))
    expect(actual).toEqual(streams.map(() => expected))
  })

  test("a declared column that the pipeline does not use still shows the decimal mark", async () => {
    const stream = withPauses('a,b\n1,"2,5"\n', "1.234,3\n")
    const error = await failure(
      read
        .csv(schema({ a: "double", b: "double" }), stream)
        .select("a")
        .collect(),
    )
    expect(error.message).toContain("decimalMark")
  })

  test("a layout that later rows overturn fails, and is not misread", async () => {
    const stream = withPauses("name\nReport\n", "id,name\n1,Ann\n2,Bo\n3,Cy\n")
    const error = await failure(read.csv(schema({ name: "string" }), stream).collect())
    expect(error).toMatchObject({
      _tag: "DecodeError",
      message: expect.stringContaining("skipLines"),
    })
  })
})

describe("looking ahead", () => {
  const Days = schema({ day: "date" })
  const days = (count) => `day\n${"01/02/2024\n".repeat(count)}25/02/2024\n`

  test("reaches a value some megabytes on, and keeps every row and line", async () => {
    const frame = read.csv(Days, inChunks(days(100_000), 50_000), { lineColumn: "line" })
    const summary = frame.groupBy("day").agg((c) => ({ n: F.count(), last: F.max(c.line) }))
    expect(await rowsOf(summary.orderBy("day"))).toEqual([
      { day: "2024-02-01", n: 100_000, last: 100_001 },
      { day: "2024-02-25", n: 1, last: 100_002 },
    ])
  })

  const padded = (first, last) =>
    `x,pad\n${`${first},${"p".repeat(1000)}\n`.repeat(5000)}${last},p\n`

  test("stops at its limit, and names the option", async () => {
    const content = padded("01/02/2024", "25/02/2024")
    const frame = (options) => read.csv(schema({ x: "date" }), inChunks(content, 1e9), options)
    const error = await failure(frame().collect())
    expect(error).toMatchObject({ _tag: "DecodeError", line: 2, value: "01/02/2024" })
    expect(error.message).toMatch(/dateOrder.*4 MiB/)
    expect(await rowsOf(frame({ dateOrder: "dmy" }))).toHaveLength(5001)
  })

  test("takes 1.234 for a fraction there, and fails if a later value says otherwise", async () => {
    const frame = (last) =>
      read.csv(schema({ x: "double" }), inChunks(padded("1.234", last), 1e9), { onBadRow() {} })
    expect((await rowsOf(frame("2.5"))).slice(-2)).toEqual([{ x: 1.234 }, { x: 2.5 }])
    expect((await failure(frame("1.234.567").collect())).message).toMatch(/disagree.*decimalMark/)
  })
})

describe("a quiet stream", () => {
  const arrow = tableToIPC(tableFromArrays({ id: Int32Array.of(1, 2), name: ["Zoë", "李😀"] }))
  const gzipped = () => {
    const gzip = createGzip()
    gzip.write(text)
    gzip.flush()
    return gzip
  }
  const json = people.map((row) => JSON.stringify(row))

  test.for([
    ["CSV", "csv", () => thenQuiet(text)],
    ["gzipped CSV", "csv", gzipped],
    ["JSON Lines", "json", () => thenQuiet(json.join("\n"))],
    ["a JSON array", "json", () => thenQuiet(`[${json}`)],
    ["Arrow", "arrow", () => thenQuiet(arrow.subarray(0, -8))],
  ])("of %s gives the rows that have come", async ([, format, open]) => {
    expect(await rowsOf(read[format](People, open()).limit(2))).toEqual(people)
  })

  test("gives a row as soon as its last byte has come", async () => {
    async function* slowly() {
      yield* withPauses("id,name\n1,Zoë\n", "2,李😀")
      yield* thenQuiet("\n")
    }
    expect(await rowsOf(read.csv(People, slowly()).limit(2))).toEqual(people)
  })

  test.for([[""], [text]])("is closed by an interrupt, after %j", async ([start]) => {
    const closed = []
    const node = new PassThrough().on("close", () => closed.push("node"))
    node.write(start)
    const web = new ReadableStream({
      start: (controller) => controller.enqueue(Buffer.from(start)),
      cancel: () => void closed.push("web"),
    })
    const effect = Stream.concat(Stream.make(start), Stream.never).pipe(
      Stream.ensuring(Effect.sync(() => closed.push("effect"))),
    )
    for (const source of [node, web, effect, thenQuiet(start), () => new Promise(() => {})]) {
      const error = await failure(Effect.timeout(read.csv(People, source).count(), 200))
      expect(error._tag).toBe("TimeoutError")
    }
    expect(closed).toEqual(["node", "web", "effect"])
  })
})

test("an endless stream is read no faster than its rows are taken, and closed by a limit", async () => {
  let [sent, isClosed] = [0, false]
  async function* endless() {
    try {
      yield "id,name\n"
      for (; ; sent += 60_000) yield "1,Ann\n".repeat(10_000)
    } finally {
      isClosed = true
    }
  }
  const rows = Stream.toAsyncIterable(read.csv(People, endless).stream())[Symbol.asyncIterator]()
  await rows.next()
  expect(await settled(() => sent)).toBeLessThan(2 << 20)
  await rows.return()
  isClosed = false
  expect(await rowsOf(read.csv(People, endless).limit(1))).toEqual([{ id: 1, name: "Ann" }])
  expect(isClosed).toBe(true)
})

describe("a source that fails", () => {
  class Refused extends Data.TaggedError("Refused") {}
  const cause = new Error("disk on fire")
  const sources = {
    "by throwing": [
      "disk on fire",
      async function* () {
        yield text
        throw cause
      },
    ],
    "with a tagged error": [
      "Refused",
      Stream.concat(Stream.make(text), Stream.fail(new Refused())),
    ],
    "to open": ["disk on fire", () => Promise.reject(cause)],
    "by closing early": [
      "closed before its end",
      () => {
        const stream = new PassThrough()
        stream.write(text)
        setTimeout(() => stream.destroy(), 20)
        return stream
      },
    ],
    "at a form's size limit": [
      "size limit",
      () => Object.assign(Readable.from([text]), { truncated: true }),
    ],
  }

  test.for(Object.entries(sources))("%s is an IoError", async ([, [message, source]]) => {
    const error = await failure(read.csv(People, source, { onBadRow() {} }).collect())
    expect(error).toMatchObject({ _tag: "IoError", message: expect.stringContaining(message) })
  })

  test("before the action runs does not crash the process", async () => {
    const frame = read.csv(People, createReadStream(join(folderWith(), "none.csv")))
    await sleep(50)
    expect((await failure(frame.count())).cause.code).toBe("ENOENT")
  })
})

describe("a stream is read once", () => {
  test("so a second action fails, unless it can be opened again", async () => {
    for (const source of [Readable.from([text]), new Response(text).body, inChunks(text, 9)]) {
      const frame = read.csv(People, source)
      expect(await run(frame.count())).toBe(2)
      expect((await failure(frame.count())).message).toMatch(/read already.*cache\(\)/)
    }
    for (const source of [Stream.make(text), () => inChunks(text, 9)]) {
      const frame = read.csv(People, source)
      expect([await run(frame.count()), await run(frame.count())]).toEqual([2, 2])
    }
  })

  test("and one that something else has used up is no empty file", async () => {
    const stream = Readable.from(['{"id":1}'])
    await textOf(stream)
    expect((await failure(read.json(People, stream).count())).message).toContain("read already")
  })
})

describe("Parquet and Arrow", () => {
  const Numbers = schema({ n: "int", x: "double" })
  const numbers = (count) =>
    DataFrame.fromRows(schema({}), [{}])
      .select(() => ({ n: F.explode(F.sequence(1, count / 1000)) }))
      .select("n", () => ({ k: F.explode(F.sequence(1, 1000)) }))
      .select("n", (c) => ({ x: F.sqrt(c.n.times(1000).plus(c.k)) }))
  const summary = (frame) => rowsOf(frame.agg((c) => ({ rows: F.count(), last: F.max(c.n) })))

  test.for([
    ["parquet", {}, 2000],
    ["arrow", { compression: "zstd" }, 2000],
    ["arrow", { format: "stream" }, 2000],
    ["arrow", {}, 2_000_000],
    ["arrow", { format: "stream" }, 2_000_000],
  ])("%s %j of %i rows is read whole, or not at all", async ([format, options, rows]) => {
    const bytes = await bytesOf(encode[format](numbers(rows), options))
    const frame = (length) => read[format](Numbers, inChunks(bytes.subarray(0, length), 4099))
    expect(await summary(frame(bytes.length))).toEqual([{ rows, last: rows / 1000 }])
    for (const length of [bytes.length >> 1, bytes.length - 3]) {
      expect((await failure(frame(length).collect()))._tag).toBe("DecodeError")
    }
  })

  test("Parquet past the limit names the way out", async () => {
    const large = encode.parquet(numbers(2_000_000), { compression: "none" })
    const error = await failure(read.parquet(Numbers, large).count())
    expect(error.message).toMatch(/16 MiB. Save it to a file/)
  })
})

describe("a server", () => {
  const answering =
    (use, done = () => {}) =>
    (incoming, response) =>
      run(Effect.result(use(read.csv(People, incoming)))).then((result) => {
        done(result)
        response.statusCode = result._tag === "Success" ? 200 : 400
        response.end(JSON.stringify(result.success ?? result.failure.line))
      })

  /** As many clients do, it looks for the answer only once it has sent everything. */
  async function post(url, body) {
    const sent = request(url, { method: "POST" }).end(body)
    const [[response]] = await Promise.all([once(sent, "response"), once(sent, "finish")])
    return [response.statusCode, await textOf(response)]
  }
  const rest = "3,Cy\n".repeat(4_000_000)

  test("answers after a bad row or a limit, and keeps the connection", async () => {
    const strict = await serve(answering((frame) => frame.collect()))
    expect(await post(strict, `${text}x,Bo\n${rest}`)).toEqual([400, "4"])
    expect(await post(strict, text)).toEqual([200, JSON.stringify(people)])
    const limited = await serve(answering((frame) => frame.limit(2).collect()))
    expect(await post(limited, text + rest)).toEqual([200, JSON.stringify(people)])
  })

  test.for(["1.1", "2"])(
    "does not take half an upload for a whole one, on HTTP/%s",
    async (version) => {
      let handler
      const outcome = new Promise(
        (resolve) => (handler = answering((frame) => frame.count(), resolve)),
      )
      const url = await serve(handler, version === "2" ? createHttp2Server : undefined)
      const session = version === "2" ? connect(url) : undefined
      const sent = session?.request({ ":method": "POST" }) ?? request(url, { method: "POST" })
      sent.on("error", () => {}).write(text)
      await sleep(200)
      ;(session ?? sent).destroy()
      expect((await outcome).failure?._tag).toBe("IoError")
    },
  )
})
