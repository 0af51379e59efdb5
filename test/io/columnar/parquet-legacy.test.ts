import { parquetWriteBuffer } from "hyparquet-writer"
import { DataFrame, schema } from "nullframe"
import { read, write } from "nullframe/io"
import { expect, test } from "vitest"
import { decompressHadoopLz4, lz4Block } from "../../../src/formats/columnar/codecs.js"
import { columnTree } from "../../../src/formats/parquet/column-tree.js"
import { fieldName } from "../../../src/schema/data-type.js"
import { failure } from "../../support/run.js"
import { logged } from "../support.js"
import { parquet, scratchFile } from "./support.js"

const leaf = (name, repetition_type = "REQUIRED") => [{ name, repetition_type, type: "INT32" }]
const group = (name, repetition_type, children, converted_type) => [
  { name, repetition_type, converted_type, num_children: children.length },
  ...children.flat(),
]
const list = (repeated) => group("a", "OPTIONAL", [repeated], "LIST")

test.each([
  ["a bare repeated field", leaf("a", "REPEATED"), "array<int>"],
  ["a list of two levels", list(leaf("array", "REPEATED")), "array<int>?"],
  [
    "Hive's names",
    list(group("bag", "REPEATED", [leaf("array_element", "OPTIONAL")])),
    "array<int?>?",
  ],
  ["Avro's struct", list(group("array", "REPEATED", [leaf("x")])), 'array<struct<"x": int>>?'],
  ["Thrift's struct", list(group("a_tuple", "REPEATED", [leaf("x")])), 'array<struct<"x": int>>?'],
  [
    "Avro's list of lists",
    list(group("array", "REPEATED", [leaf("array", "REPEATED")], "LIST")),
    "array<array<int>>?",
  ],
  [
    "a struct whose one field repeats",
    list(group("list", "REPEATED", [leaf("x", "REPEATED")])),
    'array<struct<"x": array<int>>>?',
  ],
])("older ways to write a list: %s", (_, elements, expected) => {
  expect(fieldName(columnTree(group("schema", "REQUIRED", [elements]))[0])).toBe(expected)
})

test("the older LZ4 codec is read with Hadoop's framing and without", async () => {
  const plain = Buffer.from("abc".repeat(50))
  const block = await lz4Block.compress(plain)
  const framed = Buffer.concat([Uint8Array.of(0, 0, 0, 150, 0, 0, 0, block.length), block])
  expect(Buffer.from(await decompressHadoopLz4(block, 150))).toEqual(plain)
  const twice = await decompressHadoopLz4(Buffer.concat([framed, framed]), 300)
  expect(Buffer.from(twice).toString()).toBe("abc".repeat(100))
})

test("Spark's legacy calendar gives a warning where times are read", async () => {
  const bytes = parquetWriteBuffer({
    columnData: [
      { name: "at", data: [new Date(0)], type: "TIMESTAMP" },
      { name: "n", data: [1], type: "INT32" },
    ],
    kvMetadata: [{ key: "org.apache.spark.legacyDateTime", value: "" }],
  })
  const frame = read.parquet(schema({ at: "timestamp", n: "int" }), bytes)
  expect((await logged(frame.collect())).messages).toEqual([
    expect.stringContaining("legacy calendar"),
  ])
  expect((await logged(frame.select("n").collect())).messages).toEqual([])
})

test("an encrypted file says so", async () => {
  expect((await parquet.error({ a: "int" }, Buffer.from("PARE\0\0\0\0PARE"))).message).toContain(
    "encrypted",
  )
})

test("a struct without fields cannot be written", async () => {
  const frame = DataFrame.fromRows(schema({ a: { struct: {} } }), [{ a: {} }])
  const error = await failure(write.parquet(frame, scratchFile("out.parquet")))
  expect(error).toMatchObject({
    _tag: "IoError",
    message: expect.stringContaining("without fields"),
  })
})
