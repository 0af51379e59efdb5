import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { lz4Block, lz4Frame } from "../../../src/formats/columnar/codecs.js"
import { randomFrom } from "../../property/generator/random.js"
import { dirty, sample } from "./samples.js"

test.each([
  ["a block", lz4Block],
  ["a frame", lz4Frame],
])("%s gives back what was compressed, whatever its buffer held", async (_, codec) => {
  const large = Uint8Array.from({ length: 9 << 20 }, (_, at) => at % 251)
  const samples = Array.from({ length: 300 }, (_, seed) => sample(randomFrom(seed)))
  for (const bytes of [...samples, large]) {
    const expanded = await codec.decompress(await codec.compress(bytes), bytes.length, dirty)
    expect(Buffer.from(expanded).equals(bytes)).toBe(true)
  }
})

// Written by `lz4 -BD -B4 -BX --content-size`: linked blocks, with every kind of checksum.
const linked = readFileSync(new URL("fixtures/linked.lz4", import.meta.url))
const text = `${"0123456789abcdefghij".repeat(7000)}the end`

test("a frame of linked blocks is read", async () => {
  expect(Buffer.from(await lz4Frame.decompress(linked, text.length)).toString()).toBe(text)
})

test("a frame with checksums is refused if any byte is wrong, or if it is cut short", async () => {
  for (let at = 0; at < linked.length; at++) {
    for (const damaged of [linked.with(at, linked[at] ^ 1), linked.subarray(0, at)]) {
      await expect(lz4Frame.decompress(damaged, text.length), `byte ${at}`).rejects.toThrow()
    }
  }
})

test("a damaged block is refused, or at least shows nothing that its buffer held", async () => {
  let refused = 0
  for (let seed = 0; seed < 600; seed++) {
    const random = randomFrom(seed)
    const bytes = sample(random).subarray(0, 300)
    const whole = await lz4Block.compress(bytes)
    const at = random.between(0, whole.length - 1)
    const block = seed % 2 ? whole.subarray(0, at) : whole.with(at, random.between(0, 255))
    const [inDirty, inClean] = await Promise.all(
      [dirty, undefined].map((room) =>
        lz4Block.decompress(block, bytes.length, room).catch(() => undefined),
      ),
    )
    expect(inDirty, `seed ${seed}`).toEqual(inClean)
    if (!inDirty) refused++
  }
  expect(refused).toBeGreaterThan(300)
})
