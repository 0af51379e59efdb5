// @module-tag long
import { Effect, References } from "effect"
import fc from "fast-check"
import { DataFrame, isFrameError, schema } from "nullframe"
import { expect, test } from "vitest"
import { everyType } from "../../arrow/every-type.js"
import { runs } from "../text-tables.js"
import { arrow, everything, fixture, fixtureFields, parquet } from "./support.js"

/** Bytes that make a length or a count zero, negative or huge. */
const telling = [
  [0],
  [0xff],
  [0x7f],
  [0x80],
  [0xff, 0xff, 0xff, 0x7f],
  [0xff, 0xff, 0xff, 0xff, 0x0f],
]

const edit = fc.record({
  place: fc.noBias(fc.nat()),
  bytes: fc.oneof(fc.constantFrom(...telling), fc.uint8Array({ minLength: 1, maxLength: 2 })),
  kind: fc.constantFrom(...Array(10).fill("overwrite"), "insert", "cut"),
})

function applyEdit(file, { place, bytes, kind }) {
  const at = place % (file.length + 1)
  const rest = kind === "cut" ? [] : [file.subarray(kind === "insert" ? at : at + bytes.length)]
  return Buffer.concat([file.subarray(0, at), Uint8Array.from(bytes), ...rest])
}

const some = everything.limit(12)

test.each([
  ["our Parquet", parquet, everyType, () => parquet.bytes(some, { compression: "none" })],
  ["delta.parquet", parquet, fixtureFields, () => fixture("delta.parquet")],
  ["small-pages.parquet", parquet, fixtureFields, () => fixture("small-pages.parquet")],
  ["our Arrow stream", arrow, everyType, () => arrow.bytes(some, { format: "stream" })],
  ["lz4.arrow", arrow, fixtureFields, () => fixture("lz4.arrow")],
  ["zstd.arrows", arrow, fixtureFields, () => fixture("zstd.arrows")],
])("damage to %s gives sound rows or a tagged error", async (_, format, spec, load) => {
  const [file, fields] = [await load(), schema(spec)]
  const outcomes = new Set()
  const property = fc.asyncProperty(
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    async (edits) => {
      const frame = format.read(fields, edits.reduce(applyEdit, file))
      const quiet = Effect.provideService(
        frame.collectNullable(),
        References.MinimumLogLevel,
        "None",
      )
      const result = await Effect.runPromise(Effect.result(quiet))
      outcomes.add(result._tag)
      if (result._tag === "Success") {
        // Loading the rows again checks every value against its field.
        await Effect.runPromise(DataFrame.fromRows(fields, result.success).count())
      } else {
        expect(isFrameError(result.failure)).toBe(true)
        // The message is ours, and not that of some exception inside a decoder.
        expect(result.failure.message).not.toMatch(/^Cannot read the given bytes: /)
      }
    },
  )
  await fc.assert(property, runs(150))
  expect([...outcomes].sort()).toEqual(["Failure", "Success"])
})

test("a page that does not match its checksum is found", async () => {
  const frame = DataFrame.fromRows(schema({ text: "string" }), [{ text: "needle" }])
  const bytes = await parquet.bytes(frame, { compression: "none" })
  bytes[bytes.indexOf("needle")] ^= 1
  expect((await parquet.error({ text: "string" }, bytes)).message).toContain("checksum")
})

test("a negative count of miniblocks is an error, not an endless loop", async () => {
  const bytes = fixture("delta.parquet")
  // A block of 128 values in 4 miniblocks becomes one in −1, followed by a count and a first value.
  bytes.set([0xff, 0xff, 0xff, 0xff, 0x0f, 0xff, 1, 0, 0], bytes.indexOf("800104", 0, "hex") + 2)
  expect((await parquet.error({ int: "int?" }, bytes)).message).toContain("impossible size")
})
