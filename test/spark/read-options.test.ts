import { schema } from "nullframe"
import { read } from "nullframe/io"
import { expect, test } from "vitest"
import { failure } from "../support/run.js"

test.for([
  ["csv", "lineColumn", "line"],
  ["csv", "allowMissingColumns", true],
  ["csv", "plainNumbers", true],
  ["json", "lineColumn", "line"],
  ["json", "plainNumbers", true],
])("the cluster's read.%s refuses %s", async ([format, option, value]) => {
  const frame = read[format](schema({ a: "int?" }), "/no/such/file", { [option]: value })
  expect(await failure(frame.count())).toMatchObject({
    _tag: "SparkError",
    message: expect.stringContaining(`cannot honour the option ${option}`),
  })
})
