import {
  DecodeError,
  describePlace,
  EvaluationError,
  IoError,
  shortened,
  type EvaluationReason,
  type FrameError,
} from "../../errors.js"
import { WHOLE_NUMBER_ADVICE } from "../../functions/scalar/overflow.js"
import { ServerException } from "./connect/server-error.js"
import { fileName, raisedError } from "./raised-errors.js"

const reasons: readonly (readonly [RegExp, EvaluationReason])[] = [
  [/^(?:DIVIDE|REMAINDER|INTERVAL_DIVIDED)_BY_ZERO/, "divisionByZero"],
  [/^(?:CAST_INVALID_INPUT|CANNOT_PARSE_(?:TIMESTAMP|DECIMAL)|CONVERSION_INVALID_INPUT)/, "cast"],
  [/OVERFLOW|^NUMERIC_(?:VALUE_OUT_OF|OUT_OF_SUPPORTED)_RANGE/, "overflow"],
  [/^COLLECTION_SIZE_LIMIT_EXCEEDED/, "memoryLimit"],
  [
    /^(?:INVALID_(?:ARRAY_INDEX|INDEX_OF_ZERO|PARAMETER_VALUE|REGEXP_REPLACE|FORMAT|TIMEZONE|UTF8|FRACTION|DATETIME_PATTERN)|DATETIME_FIELD_OUT|ILLEGAL_DAY|DUPLICATED_MAP_KEY|NULL_MAP_KEY|MALFORMED_CHARACTER|CANNOT_DECODE_URL|INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME)/,
    "invalidArgument",
  ],
]

/** What `sequence` and `unbase64` say. */
const badArguments =
  /Illegal sequence boundaries|^sequence step|^(?:Input byte|Last unit|Illegal base64)/

/** Some of Spark's functions let Java's own exceptions through, which have no error class. */
function reasonOf({
  errorClass = "",
  javaClass = "",
  message,
}: ServerException): EvaluationReason | undefined {
  const known = reasons.find(([pattern]) => pattern.test(errorClass))
  if (known) return known[1]
  if (javaClass.endsWith("ArithmeticException")) {
    return /by zero/.test(message) ? "divisionByZero" : "overflow"
  }
  const isBadArgument = javaClass.endsWith("PatternSyntaxException") || badArguments.test(message)
  return isBadArgument ? "invalidArgument" : undefined
}

/** The first sentence. Spark's own advice is to turn ANSI mode off, or in terms of SQL. */
const summaryOf = (message: string): string =>
  message
    .split(/\n== SQL| SQLSTATE: /)[0]
    .replace(/^\[[A-Z_.\d]+\] /, "")
    .replace(/(?<=\.) (?:Use|If necessary|If you want|Correct the value)\b.*$/s, "")
    .slice(0, 1000)

const advice: Partial<Record<EvaluationReason, string>> = {
  divisionByZero: "Guard the divisor with F.when, or use F.tryDivide or F.tryMod to get null.",
  cast: "Use tryCast, or the function's try form, to get null.",
  overflow:
    'Cast to a wider type first ("bigint" for a long past ±(2^53−1)), or use a try form to get null.' +
    WHOLE_NUMBER_ADVICE,
}

/** The SQL that Spark's message underlines, and the column that is named after it on its line. */
function culpritOf(message: string, sql: string): { expression?: string; column?: string } {
  const [, line, position, underline] =
    /\n== SQL \(line (\d+), position (\d+)\) ==\n.*\n *(\^+)/.exec(message) ?? []
  const rest = sql.split("\n")[Number(line) - 1]?.slice(Number(position) - 1)
  if (!rest) return {}
  const expression = rest.slice(0, underline.length)
  for (const [, name] of rest.matchAll(/'(?:[^'\\]|\\.)*'| AS `((?:[^`]|``)*)`|`[^`]*`/g)) {
    if (name !== undefined) return { expression, column: name.replaceAll("``", "`") }
  }
  return { expression }
}

function evaluationError(cause: ServerException, sql: string): FrameError | undefined {
  const reason = reasonOf(cause)
  if (!reason) return undefined
  const { expression, column } = culpritOf(cause.message, sql)
  const what = expression === undefined ? "" : ` in ${shortened(expression)}`
  const where = column === undefined ? "" : ` at ${describePlace({ column })}`
  const message = `Spark failed${what}${where}. ${summaryOf(cause.message)} ${advice[reason] ?? ""}`
  return new EvaluationError({ reason, column, expression, cause, message: message.trim() })
}

const deepest = (exception: ServerException): ServerException =>
  exception.cause instanceof ServerException ? deepest(exception.cause) : exception

/** These two messages give a path as it was written. The others give a URI. */
const PLAIN_PATH = /^\[PATH_\w+\] Path (?:does not exist: (.*)\. SQLSTATE|(.*) already exists\.)/
const URI = /\b[a-z][\w+.-]*:\/\S*?(?=\.?(?:\s|$))/

function pathIn(message: string): string | undefined {
  const [, missing, existing] = PLAIN_PATH.exec(message) ?? []
  const [plain, uri] = [missing ?? existing, URI.exec(message)?.[0]]
  return plain?.replace(/^file:\/*/, "/") ?? (uri && fileName(uri))
}

function fileError(cause: ServerException): FrameError | undefined {
  const { errorClass = "", message } = cause
  const path = pathIn(message)
  if (errorClass === "PATH_ALREADY_EXISTS") {
    const exists = `Cannot write ${path}: it exists. Pass overwrite: true to replace it.`
    return new IoError({ path, cause, message: exists })
  }
  if (
    /^(?:PATH_NOT_FOUND|UNABLE_TO_INFER_SCHEMA|FAILED_READ_FILE.FILE_NOT_EXIST)/.test(errorClass)
  ) {
    const missing = `Cannot read ${path ?? "the path"}: the cluster sees no such files. To send it a file that only this machine has, pass the file's bytes.`
    return new IoError({ path, cause, message: missing })
  }
  if (!/^(?:FAILED_READ_FILE|MALFORMED_RECORD_IN_PARSING)/.test(errorClass)) return undefined
  const detail = summaryOf(deepest(cause).message).split("\nInternal state")[0]
  return new DecodeError({
    file: path,
    cause,
    message: `Cannot read ${path ?? "a file"}. ${detail}`,
  })
}

/** Gives a job's failure the tag that the local engine gives the same fault. */
export function toFrameError(error: FrameError, sql = ""): FrameError {
  if (error._tag !== "SparkError") return error
  for (let cause = error.cause; cause instanceof ServerException; cause = cause.cause) {
    const known = raisedError(cause) ?? fileError(cause) ?? evaluationError(cause, sql)
    if (known) return known
  }
  return error
}
