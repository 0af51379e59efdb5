import { PassThrough, Readable } from "node:stream"
import { buffer } from "node:stream/consumers"
import { schema } from "nullframe"
import { encode, read, write } from "nullframe/io"
import { expect, test } from "vitest"
import { rowsOf, run } from "../support/run.js"

const People = schema({ id: "int", name: "string?" })
const upload = (options) => read.csv(People, Readable.from(["id,name\n1,Ann\n", "2,\n"]), options)
const people = [
  { id: 1, name: "Ann" },
  { id: 2, name: null },
]

test.for(["csv", "json", "parquet", "arrow"])("%s goes from stream to stream", async (format) => {
  const sink = new PassThrough()
  const [bytes] = await Promise.all([buffer(sink), run(write[format](upload(), sink))])
  expect(await rowsOf(read[format](People, bytes).orderBy("id"))).toEqual(people)
  expect(await rowsOf(read[format](People, encode[format](upload())).orderBy("id"))).toEqual(people)
})

test("one action reads a stream once, however often the plan has it", async () => {
  const frame = upload({ lineColumn: "line" })
  const joined = frame.select("id", "name").join(frame.select("id", "line"), { on: ["id"] })
  expect(await rowsOf(joined.union(frame.filter((c) => c.id.eq(2))).orderBy("id"))).toEqual([
    { ...people[0], line: 2 },
    { ...people[1], line: 3 },
    { ...people[1], line: 3 },
  ])
})
