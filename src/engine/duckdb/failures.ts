import { pow10 } from "../../data/decimal.js"
import {
  ASSERT_NOT_NULL_ADVICE,
  EvaluationError,
  IoError,
  nullViolation,
  shortened,
  type FrameError,
} from "../../errors.js"
import type { AggregateFunction } from "../../functions/aggregate/definition.js"
import type { ExactSum } from "../../functions/aggregate/reduction.js"
import { kernelOf } from "../../functions/kernel.js"
import type { Call } from "../../plan/expression.js"
import type { AggregateCall, WindowCall } from "../../plan/plan.js"
import { MAX_PRECISION } from "../../schema/data-type.js"
import { explainFault } from "../local/compile/loop-errors.js"
import { explainCallFault } from "../local/operators/aggregate/aggregate-errors.js"
import { cellOfText, textOf } from "./dialect/value-text.js"

/** What DuckDB rejects with. Its message starts with the kind of error. */
export interface NativeError {
  readonly message: string
}

const RAISED = /^Invalid Input Error: nullframe (\d+) (\[.*\])$/s

type Explain = (values: readonly (string | null)[]) => unknown

function thrownBy(run: () => unknown): unknown {
  try {
    return void run()
  } catch (thrown) {
    return thrown
  }
}

/**
 * The places at which one query can fail. DuckDB reports only the place and the values, and the
 * local code is run on those, so that the error is the local engine's own.
 */
export class Failures {
  readonly #places: Explain[] = []

  #raise(explain: Explain, values: readonly string[] = []): string {
    const place = this.#places.push(explain) - 1
    return `error('nullframe ${place} ' || to_json([${values.join(", ")}]))`
  }

  ofCall(call: Call, operands: readonly string[], column: string | undefined): string {
    const { fn, args, type } = call
    return this.#raise(
      (values) => {
        const cells = values.map((text, at) => cellOfText(text, args[at].type))
        const thrown = thrownBy(() => kernelOf(fn, { args, result: type })(...cells))
        return explainFault({ kind: "function", name: fn.name, column, expr: call }, thrown, {}, [])
      },
      operands.map((operand, at) => textOf(operand, args[at].type)),
    )
  }

  ofSum(call: AggregateCall | WindowCall): string {
    const reduction = (call.fn as AggregateFunction).local(call.site)
    const { finish } = ("of" in reduction ? reduction.of : reduction) as ExactSum
    const overflow = (): unknown => finish(pow10(MAX_PRECISION), 1)
    return this.#raise(() => explainCallFault(call, thrownBy(overflow)))
  }

  ofNull(column: string): string {
    return this.#raise(() => nullViolation({ column }, ASSERT_NOT_NULL_ADVICE))
  }

  /** What a callback gives DuckDB to fail the query with this error. */
  messageFor(error: unknown): string {
    return `nullframe ${this.#places.push(() => error) - 1} []`
  }

  /** The error that the query raised at one of these places, if it did. */
  raised({ message }: NativeError): FrameError | undefined {
    const [, place, values] = RAISED.exec(message) ?? []
    return place ? (this.#places[Number(place)](JSON.parse(values)) as FrameError) : undefined
  }
}

const isOutOfRoom = ({ message }: NativeError): boolean => message.startsWith("Out of Memory Error")

const isOverflow = ({ message }: NativeError): boolean =>
  /^(Out of Range Error: Overflow|Conversion Error: Casting value .* out of range)/.test(message)

export const mayComeFromFile = (error: NativeError): boolean =>
  !isOutOfRoom(error) && !isOverflow(error)

/** For an error of DuckDB's own. */
export function nativeFailure(cause: NativeError): FrameError {
  const said = `DuckDB says: ${shortened(cause.message.split("\n")[0])}`
  if (isOutOfRoom(cause)) {
    const message =
      "The action needs more than DuckDB may hold in memory and on disk. Raise memoryLimit, " +
      `lower threads, or give a tempDirectory with more room. ${said}`
    return new EvaluationError({ reason: "memoryLimit", message, cause })
  }
  if (cause.message.startsWith("IO Error")) return new IoError({ message: said, cause })
  const reason = isOverflow(cause) ? "overflow" : "unsupported"
  return new EvaluationError({ reason, message: `The action failed. ${said}`, cause })
}
