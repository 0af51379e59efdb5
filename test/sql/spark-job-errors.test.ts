import { expect, test } from "vitest"
import { ServerException } from "../../src/engine/spark/connect/server-error.js"
import { toFrameError } from "../../src/engine/spark/job-errors.js"
import { SparkError } from "../../src/errors.js"

function errorOf(errorClass, text) {
  const message = `[${errorClass}] ${text} SQLSTATE: 42K03`
  return toFrameError(new SparkError({ message, cause: new ServerException(message, errorClass) }))
}

test.each([
  ["file:/data/a.csv", "/data/a.csv"],
  ["file:/data/50%off.csv", "/data/50%off.csv"],
  ["file:/my data/a%20b.csv", "/my data/a%20b.csv"],
  ["s3a://bucket/my data", "s3a://bucket/my data"],
])("a missing or existing %s is named whole", (given, path) => {
  const errors = [
    errorOf("PATH_NOT_FOUND", `Path does not exist: ${given}.`),
    errorOf("PATH_ALREADY_EXISTS", `Path ${given} already exists. Set mode as "overwrite".`),
  ]
  for (const error of errors) expect(error).toMatchObject({ _tag: "IoError", path })
})

test.each([
  ["file:///my%20data/50%25off.csv", "/my data/50%off.csv"],
  ["file:/data/50%off.csv", "/data/50%off.csv"],
])("an unreadable %s is named by its path", (uri, file) => {
  const error = errorOf("FAILED_READ_FILE.NO_HINT", `Encountered error while reading file ${uri}.`)
  expect(error).toMatchObject({ _tag: "DecodeError", file })
})
