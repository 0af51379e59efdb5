import { createGzip, gzipSync } from "node:zlib"
import { expect, test } from "vitest"
import * as browser from "../../src/formats/platform/browser.js"
import * as node from "../../src/formats/platform/node.js"
import { randomFrom } from "../property/generator/random.js"
import { sample } from "./columnar/samples.js"

const samples = Array.from({ length: 50 }, (_, seed) => sample(randomFrom(seed)))

async function expanded(chunks) {
  const parts = []
  for await (const part of browser.gunzipChunks(chunks, 1000)) parts.push(part)
  return Buffer.concat(parts)
}

test.each(["crc32", "isAscii", "isUtf8"])("%s answers as Node's does", (name) => {
  const all = [...samples, ...["", "plain", "é😀"].map((text) => Buffer.from(text))]
  expect(all.map((bytes) => browser[name](bytes))).toEqual(all.map((bytes) => node[name](bytes)))
})

test("every member of an archive is read, wherever its chunks end", async () => {
  const members = samples.map((bytes) => gzipSync(bytes))
  for (const chunks of [members, [Buffer.concat(members)], [...members, new Uint8Array(512)]]) {
    expect((await expanded(chunks)).equals(Buffer.concat(samples))).toBe(true)
  }
})

test("an archive that is cut short, damaged or too large is refused", async () => {
  const archive = gzipSync("some text")
  await expect(expanded([archive, archive.subarray(0, -1)])).rejects.toThrow("unexpected end")
  await expect(expanded([archive.with(-8, archive.at(-8) ^ 1)])).rejects.toThrow("check")
  await expect(browser.gunzip(archive, 8)).rejects.toThrow()
})

test("what has come of an archive is given before the rest is asked for", async () => {
  const gzip = createGzip()
  gzip.write("first rows")
  await new Promise((flushed) => gzip.flush(flushed))
  const { value } = await browser.gunzipChunks([gzip.read()], 1000).next()
  expect(Buffer.from(value).toString()).toBe("first rows")
})
