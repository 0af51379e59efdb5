import * as Effect from "effect/Effect"
import { isPromiseLike } from "effect/Predicate"
import { CellError, NullCellError, type Cell } from "../data/cell.js"
import { decoderFor } from "../data/decode.js"
import { encoderFor } from "../data/encode.js"
import { MisfitError } from "../data/fault.js"
import { describePlace, UdfError, type Place } from "../errors.js"
import type { UdfDefinition } from "../plan/expression.js"
import type { AsyncCalls } from "./async-calls.js"
import { describeThrown } from "./describe-thrown.js"
import type { Task } from "./row-window.js"

const isPending = (value: unknown): boolean => Effect.isEffect(value) || isPromiseLike(value)

/** For a struct result, which a Promise or an Effect could otherwise pass for. */
export function refusePending(value: unknown): void {
  if (isPending(value)) throw new MisfitError("wrongType", value, "an object", "")
}

function explainPending(value: unknown): string {
  // Nothing will await it. Any other thenable is left alone, as its `then` may start a query.
  if (Object.prototype.toString.call(value) === "[object Promise]") {
    void (value as Promise<unknown>).catch(() => {})
  }
  return (
    `Its result does not fit. Found ${isPromiseLike(value) ? "a Promise" : "an Effect"} in place of a value. ` +
    "Use udf.async for a function that gives one Promise or one Effect of its whole result."
  )
}

/** A UDF's fault, before its column and row are known. `cause` is what was thrown. */
export class UdfFailure extends Error {
  readonly udf: string

  constructor(udf: string, cause: unknown) {
    super(UdfFailure.#explain(cause), { cause })
    this.udf = udf
  }

  static #explain(cause: unknown): string {
    if (cause instanceof MisfitError && isPending(cause.value)) return explainPending(cause.value)
    if (cause instanceof NullCellError) {
      return `Its result does not fit. ${cause.message} Declare it nullable and return an Option.`
    }
    if (cause instanceof CellError) return `Its result does not fit. ${cause.message}`
    return (
      `It threw ${describeThrown(cause).replace(/\.$/, "")}. Guard the call with F.when, or declare the result ` +
      "nullable and return Option.none() where there is no answer."
    )
  }
}

export const udfError = (
  { udf, message, cause }: Pick<UdfFailure, "udf" | "message" | "cause">,
  place: Place,
): UdfError => {
  const where = describePlace(place)
  return new UdfError({
    ...place,
    udf,
    cause,
    message: `The UDF ${udf} failed${where && ` at ${where}`}. ${message}`,
  })
}

/** Between one row's cells and the values of a UDF's function, outside any generated loop. */
function boundaryOf(udf: UdfDefinition): {
  readonly encode: (cells: readonly Cell[]) => unknown[]
  readonly decode: (result: unknown) => Cell
} {
  const encoders = udf.parameters.map((parameter) => encoderFor(parameter, "option"))
  const decode = decoderFor(udf.result)
  return {
    encode: (cells) => encoders.map((encode, index) => encode(cells[index])),
    decode:
      udf.result.type.kind === "struct"
        ? (result) => (refusePending(result), decode(result))
        : decode,
  }
}

/** Calls a UDF on one row's cells, lifted and checked. */
export function udfCaller(udf: UdfDefinition): (cells: readonly Cell[]) => Cell {
  const { encode, decode } = boundaryOf(udf)
  const fn = udf.fn as (...values: unknown[]) => unknown
  return (cells) => {
    if (udf.lifted && cells.includes(null)) return null
    try {
      return decode(fn(...encode(cells)))
    } catch (error) {
      throw new UdfFailure(udf.name, error)
    }
  }
}

/** The same for an async UDF. */
export function asyncUdfCaller(
  udf: UdfDefinition,
  calls: AsyncCalls,
): (cells: readonly Cell[], task: Task) => Promise<Cell> {
  const { encode, decode } = boundaryOf(udf)
  return async (cells, task) => {
    if (udf.lifted && cells.includes(null)) return null
    try {
      return decode(await calls.call(udf, task, encode(cells)))
    } catch (error) {
      throw new UdfFailure(udf.name, error)
    }
  }
}
