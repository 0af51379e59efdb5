import fc from "fast-check"
import { ByteWriter } from "hyparquet-writer"
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js"
import { expect, test } from "vitest"
import { isValid } from "../../../src/data/validity.js"
import { HybridReader } from "../../../src/formats/parquet/hybrid.js"
import { runs } from "../text-tables.js"

const valuesOf = (width) =>
  fc
    .array(fc.tuple(fc.nat(2 ** width - 1), fc.constantFrom(1, 1, 1, 3, 9, 70)), { size: "medium" })
    .map((repeats) => repeats.flatMap(([value, times]) => Array(times).fill(value)))

function encoded(values, width) {
  const writer = new ByteWriter()
  writeRleBitPackedHybrid(writer, values, width)
  return writer.getBytes()
}

test("runs of any width are read in pieces of any length", () => {
  const cases = fc.nat(25).chain((width) => fc.tuple(fc.constant(width), valuesOf(width)))
  const property = fc.property(cases, fc.integer({ min: 1, max: 99 }), ([width, values], step) => {
    const reader = new HybridReader(encoded(values, width), width)
    const read = []
    while (read.length < values.length) {
      read.push(...reader.read(Math.min(step, values.length - read.length)))
    }
    expect(read).toEqual(values)
  })
  fc.assert(property, runs(300))
})

test.each([26, 31, 32])("values of %i bits, in a run that lacks its padding", (width) => {
  const values = [2 ** 25 + 1, 0, 2 ** 26 - 1]
  const packed = values.reduceRight((all, value) => (all << BigInt(width)) | BigInt(value), 0n)
  const bytes = Array.from({ length: Math.ceil((3 * width) / 8) }, (_, at) =>
    Number((packed >> BigInt(8 * at)) & 255n),
  )
  const reader = new HybridReader(Uint8Array.of(3, ...bytes), width)
  expect([...reader.read(3)]).toEqual(values)
  expect(() => reader.read(1)).toThrow("too few values")
})

test("runs of single bits become a bitmap", () => {
  const property = fc.property(valuesOf(1), (bits) => {
    const bitmap = new HybridReader(encoded(bits, 1), 1).readBitmap(bits.length)
    expect(bits.map((_, row) => Number(isValid(bitmap, row)))).toEqual(bits)
  })
  fc.assert(property, runs(300))
})
