import * as Data from "effect/Data"

/** Where in the data a fault lies. Each part is given when it is known. */
export interface Place {
  readonly column?: string | undefined
  /** Counted from 0. */
  readonly row?: number | undefined
  readonly file?: string | undefined
  /** Counted from 1, as editors do. */
  readonly line?: number | undefined
}

/** A null met a column that is declared non-null. */
export class NullViolation extends Data.TaggedError("NullViolation")<
  Place & { readonly column: string; readonly message: string }
> {}

/** A row, a file or an Arrow table holds something that the schema does not allow. */
export class DecodeError extends Data.TaggedError("DecodeError")<
  Place & { readonly message: string; readonly value?: unknown; readonly cause?: unknown }
> {}

/** What kind of fault an {@link EvaluationError} reports. */
export type EvaluationReason =
  "divisionByZero" | "overflow" | "cast" | "invalidArgument" | "memoryLimit" | "unsupported"

/** A computation has no result: division by zero, overflow, a bad cast, or a limit of the engine. */
export class EvaluationError extends Data.TaggedError("EvaluationError")<
  Place & {
    readonly reason: EvaluationReason
    readonly message: string
    /** The call that failed, as `explain` writes it, or on Spark its SQL. */
    readonly expression?: string | undefined
    readonly cause?: unknown
  }
> {}

/** A UDF threw, or returned a value that its declared result does not allow. */
export class UdfError extends Data.TaggedError("UdfError")<
  Place & { readonly udf: string; readonly message: string; readonly cause?: unknown }
> {}

/** A file or a stream could not be read or written. */
export class IoError extends Data.TaggedError("IoError")<{
  readonly message: string
  readonly path?: string | undefined
  readonly cause?: unknown
}> {}

/** The Spark cluster could not be reached, or refused or failed the job. */
export class SparkError extends Data.TaggedError("SparkError")<{
  readonly message: string
  /** Spark's own name for the error, such as `TABLE_OR_VIEW_NOT_FOUND`. */
  readonly errorClass?: string | undefined
  readonly cause?: unknown
}> {}

/** Thrown where a pipeline is built, for a mistake in the pipeline rather than in its data. */
export class PlanError extends Data.TaggedError("PlanError")<{ readonly message: string }> {}

/** Every way in which an action can fail. */
export type FrameError =
  NullViolation | DecodeError | EvaluationError | UdfError | IoError | SparkError

const frameErrors = [NullViolation, DecodeError, EvaluationError, UdfError, IoError, SparkError]

/**
 * Whether a caught value is one of the errors that actions fail with.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, isFrameError, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ age: "int" }), [{ age: 21.5 }])
 * try {
 *   await Effect.runPromise(people.collect())
 * } catch (error) {
 *   if (!isFrameError(error)) throw error
 *   console.log(error._tag)
 * }
 * ```
 *
 * ```text
 * DecodeError
 * ```
 */
export const isFrameError = (error: unknown): error is FrameError =>
  frameErrors.some((errorClass) => error instanceof errorClass)

export function refuse(message: string): never {
  throw new PlanError({ message })
}

/** Such as `column "age", row 3 (people.csv, line 5)`. */
export function describePlace({ column, row, file, line }: Place): string {
  const inFrame = [
    ...(column === undefined ? [] : [`column ${JSON.stringify(column)}`]),
    ...(row === undefined ? [] : [`row ${row}`]),
  ].join(", ")
  const inFile = [
    ...(file === undefined ? [] : [file]),
    ...(line === undefined ? [] : [`line ${line}`]),
  ].join(", ")
  return inFrame && inFile ? `${inFrame} (${inFile})` : inFrame || inFile
}

const CHARACTERS_SHOWN = 200

/** An expression as a message quotes it. */
export const shortened = (text: string): string =>
  text.length > CHARACTERS_SHOWN ? `${text.slice(0, CHARACTERS_SHOWN)}…` : text

export const nullViolation = (
  place: Place & { readonly column: string },
  advice = 'Declare it nullable (such as "int?"), then fill or drop its nulls with na.fill or na.drop.',
): NullViolation =>
  new NullViolation({
    ...place,
    message: `Null in non-null ${describePlace(place)}. ${advice}`,
  })

/** A join's `validate` does not hold. `column` is its first key. The key's text stays on one line. */
export const repeatedKeyError = (column: string, message: string): EvaluationError =>
  new EvaluationError({
    reason: "invalidArgument",
    column,
    message: message.replace(/\p{Cc}/gu, (char) => JSON.stringify(char).slice(1, -1)),
  })

export const ASSERT_NOT_NULL_ADVICE =
  "assertNotNull found it. Fill or drop the nulls first, with na.fill or na.drop."

/** For a null inside an array or a struct. Without a path, the usual advice holds. */
export const nestedNullAdvice = (path: string | undefined): string | undefined =>
  path ? `The null is at ${path}: declare that part nullable (such as "int?").` : undefined
