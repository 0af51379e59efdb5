import type { Effect } from "effect/Effect"
import type { NormalField } from "../../schema/field-types.js"
import type { ParameterValues, ResultValue } from "./udf.js"

/** What the function of an async UDF gets after its arguments. */
export interface UdfCallContext {
  /** Aborted if the result of this call is no longer wanted. */
  readonly signal: AbortSignal
}

/** The function of an async UDF. It gives a Promise or an Effect of what a plain UDF's would give. */
export type AsyncUdfFunction<Params extends readonly unknown[], Result> = (
  ...values: [...ParameterValues<Params>, call: UdfCallContext]
) =>
  PromiseLike<ResultValue<NormalField<Result>>> | Effect<ResultValue<NormalField<Result>>, unknown>
