import * as Effect from "effect/Effect"
import { isPromiseLike } from "effect/Predicate"
import { isOfClass, isPromise } from "../data/builtins.js"
import { CellError, NullCellError, type Cell } from "../data/cell.js"
import { decoderFor, type Decoder } from "../data/decode.js"
import { encoderFor } from "../data/encode.js"
import { MisfitError } from "../data/fault.js"
import { describePlace, UdfError, type Place } from "../errors.js"
import { describeThrown } from "../data/describe-thrown.js"
import type { UdfDefinition } from "../plan/expression.js"
import { arrayType, isNested, type DataType, type Field } from "../schema/data-type.js"
import type { AsyncCalls } from "./async-calls.js"
import type { Task } from "./row-window.js"

const isPending = (value: unknown): boolean => Effect.isEffect(value) || isPromiseLike(value)

/**
 * Nothing will await the Promises in a refused result, so this keeps their rejections from ending
 * the process. Any other thenable is left alone, as its `then` may start a query.
 */
function ignorePromisesIn(value: unknown, depth = 4): void {
  if (isPromise(value)) return void value.catch(() => {})
  if (depth === 0 || typeof value !== "object" || !value || ArrayBuffer.isView(value)) return
  if (isOfClass(value, "Map")) {
    return ignorePromisesIn([...(value as Map<unknown, unknown>).values()], depth)
  }
  for (const part of Object.values(Object.getOwnPropertyDescriptors(value))) {
    ignorePromisesIn(part.value, depth - 1)
  }
}

/**
 * Checks a UDF's result. A nested type needs more than its decoder: an Effect could pass for a
 * struct, and an array may hold many Promises, as from `ids.map(async …)`.
 */
export function resultDecoder(result: Field): Decoder {
  const decode = decoderFor(result)
  if (!isNested(result.type)) return decode
  return (value) => {
    try {
      if (isPending(value)) throw new MisfitError("wrongType", value, "a value", "Await it.")
      return decode(value)
    } catch (error) {
      ignorePromisesIn(value)
      throw error
    }
  }
}

function explainPending(value: unknown): string {
  ignorePromisesIn(value, 0)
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

/** The type that holds a value for each element, for a call inside this many lambdas. */
export const arraysOf = (type: DataType, levels: number): DataType =>
  levels === 0 ? type : arrayType({ type: arraysOf(type, levels - 1), nullable: true })

function argumentEncoder({ parameters }: UdfDefinition): (cells: readonly Cell[]) => unknown[] {
  const encoders = parameters.map((parameter) => encoderFor(parameter, "option"))
  return (cells) => encoders.map((encode, index) => encode(cells[index]))
}

/** Calls a UDF on one row's cells, lifted and checked, outside any generated loop. */
export function udfCaller(udf: UdfDefinition): (cells: readonly Cell[]) => Cell {
  const [encode, decode] = [argumentEncoder(udf), resultDecoder(udf.result)]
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
  const [encode, decode] = [argumentEncoder(udf), resultDecoder(udf.result)]
  return async (cells, task) => {
    if (udf.lifted && cells.includes(null)) return null
    try {
      return decode(await calls.call(udf, task, encode(cells)))
    } catch (error) {
      throw new UdfFailure(udf.name, error)
    }
  }
}
