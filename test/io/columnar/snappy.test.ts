import { snappyCompress, snappyUncompress } from "hysnappy"
import { expect, test } from "vitest"
import { snappy } from "../../../src/formats/columnar/codecs.js"
import { randomFrom } from "../../property/generator/random.js"
import { dirty, sample } from "./samples.js"

test("gives back what a library compressed, whatever its buffer held", async () => {
  for (let seed = 0; seed < 300; seed++) {
    const bytes = sample(randomFrom(seed))
    const expanded = await snappy.decompress(snappyCompress(bytes), bytes.length, dirty)
    expect(Buffer.from(expanded).equals(bytes), `seed ${seed}`).toBe(true)
  }
})

test("takes the four-byte distances and lengths that few writers use", async () => {
  const block = Uint8Array.of(7, 0xfc, 2, 0, 0, 0, 1, 2, 3, 0x0f, 3, 0, 0, 0)
  expect([...(await snappy.decompress(block, 7, dirty))]).toEqual([...snappyUncompress(block, 7)])
  expect([...snappyUncompress(block, 7)]).toEqual([1, 2, 3, 1, 2, 3, 1])
})

test("a damaged block is refused, or at least shows nothing that its buffer held", async () => {
  let refused = 0
  for (let seed = 0; seed < 600; seed++) {
    const random = randomFrom(seed)
    const bytes = sample(random).subarray(0, 300)
    const whole = snappyCompress(bytes)
    const block =
      seed % 2 ? whole.subarray(0, -1) : whole.with(random.between(0, whole.length - 1), seed)
    const attempt = (room) =>
      snappy.decompress(block, bytes.length, room).catch(({ message }) => message)
    const outcome = await attempt(dirty)
    expect(outcome).toEqual(await attempt((size) => new Uint8Array(size)))
    refused += Number(typeof outcome === "string" && outcome.includes("damaged"))
  }
  expect(refused).toBeGreaterThan(300)
})
