import { unescape } from "node:querystring"
import {
  ASSERT_NOT_NULL_ADVICE,
  DecodeError,
  describePlace,
  EvaluationError,
  IoError,
  nestedNullAdvice,
  nullViolation,
  repeatedKeyError,
  SparkError,
  type FrameError,
} from "../../errors.js"
import { notAMember } from "../../functions/cast/cast.js"
import { lostDigits } from "../../functions/cast/exact-cast.js"
import { udfError } from "../call-udf.js"
import type { ServerException } from "./connect/server-error.js"
import type { UdfReport } from "./udf/protocol.js"

// The faults that our own SQL and the UDF worker raise, as JSON inside Spark's message.

const RAISED = /^\[USER_RAISED_EXCEPTION\] nullframe:(\w+): (\{.*\})/s

interface Facts {
  readonly column: string
  readonly file?: string
  readonly path?: string
  readonly value?: string
  readonly reason?: string
  readonly type?: string
  readonly node?: string
}

/** A file on the cluster's own disks is named as it would be locally. A stray `%` stays. */
export const fileName = (uri: string): string =>
  uri.startsWith("file:") ? unescape(uri.replace(/^file:\/*/, "/")) : uri

function udfFailure({ udf, message, thrown, column }: UdfReport): FrameError {
  const { name, stack } = thrown
  const cause =
    name === undefined ? thrown.message : Object.assign(new Error(thrown.message), { name, stack })
  return udfError({ udf, message, cause }, { column })
}

const errors: Readonly<Record<string, (facts: Facts & UdfReport) => FrameError>> = {
  udf: udfFailure,
  null: ({ column, file, path }) =>
    nullViolation({ column, file: file && fileName(file) }, nestedNullAdvice(path)),
  assertNotNull: ({ column }) => nullViolation({ column }, ASSERT_NOT_NULL_ADVICE),
  decode({ column, file, value, reason }) {
    const place = { column, file: file && fileName(file) }
    const message = `Cannot read ${JSON.stringify(value)} in ${describePlace(place)}. ${reason}`
    return new DecodeError({ ...place, value, message })
  },
  digits: ({ column, value = "", type = "" }) =>
    new EvaluationError({
      reason: "cast",
      column,
      message: `Spark failed at ${describePlace({ column })}. ${lostDigits(value, type)}`,
    }),
  member: ({ value = "", type = "" }) =>
    new EvaluationError({ reason: "cast", message: `Spark failed. ${notAMember(value, type)}` }),
  repeatedKey: ({ column, reason = "" }) => repeatedKeyError(column, reason),
  write: ({ column, file, reason }) =>
    new IoError({
      path: file,
      message: `Cannot write ${describePlace({ column })} to ${file}. ${reason}`,
    }),
  node: ({ node }) =>
    new SparkError({
      message:
        `An executor has no command ${JSON.stringify(node)}, so UDFs cannot run there. Install ` +
        "Node.js 20 or later on every executor, or give its path in the node option of Spark.layer.",
    }),
}

export function raisedError({ message }: ServerException): FrameError | undefined {
  const [, kind, json] = RAISED.exec(message) ?? []
  return kind && Object.hasOwn(errors, kind) ? errors[kind](JSON.parse(json)) : undefined
}
