import type * as Bindings from "@duckdb/node-bindings"
import { BATCH_ROWS, sliceBatch, type Batch } from "../../data/batch.js"
import { emptyBitmap, setValid } from "../../data/validity.js"
import { viewOf } from "../../data/views.js"
import type { Project } from "../../plan/plan.js"
import { structType, type Fields } from "../../schema/data-type.js"
import { compileProjection } from "../local/compile/predicate.js"
import { SLICE_MILLIS } from "../local/kernels/pacer.js"
import { LoopOperator } from "../local/operators/loop-operator.js"
import { sqlCall } from "../sql/clauses.js"
import { readVector } from "./chunks/read-vector.js"
import { concatAtOnce } from "./chunks/transfer.js"
import { CHUNK_ROWS } from "./chunks/vector-layout.js"
import { logicalType } from "./chunks/logical-type.js"
import { writeValidity, writeVector } from "./chunks/write-vector.js"
import { sqlCast, sqlType } from "./dialect/duckdb-syntax.js"
import type { Failures } from "./failures.js"
import type { Native } from "./native.js"

// DuckDB's threads call the main thread with a chunk, and wait for its answer. An answer cannot be
// put off, and Node serves one function's calls for as long as they come. So that the event loop
// still turns, a call may answer only its first rows. The SQL then asks again for the others,
// through two functions in turn.

/** How often DuckDB asks. Each call answers at least its share of the rows that are left. */
const ATTEMPTS = 32

/** Expressions that the local engine computes for DuckDB, from the columns in `reads`. */
export interface Projection extends Pick<Project, "exprs" | "schema"> {
  readonly reads: Fields
}

/** Answers a call, or gives the message that fails the query. */
type Handler = (
  chunk: Bindings.DataChunk,
  output: Bindings.Vector,
  attemptsLeft: number,
) => string | void

let busySince: number | undefined

/** The milliseconds until the event loop is owed a turn. */
function timeLeft(): number {
  if (busySince === undefined) setImmediate(() => (busySince = undefined))
  return (busySince ??= performance.now()) + SLICE_MILLIS - performance.now()
}

function handlerOf(native: Native, projection: Projection, failures: Failures): Handler {
  const { reads, schema } = projection
  const loop = new LoopOperator(compileProjection(projection, reads, []), sliceBatch, BATCH_ROWS)
  // Most longs fit in 32 bits, and a UDF is faster on such integers than on doubles.
  const scratch = reads.map(() => new Int32Array(CHUNK_ROWS))
  let rowsPerMilli = 1
  let failure: string | undefined

  const answer: Handler = (chunk, output, attemptsLeft) => {
    const [size, began] = [native.data_chunk_get_size(chunk), performance.now()]
    let length = Math.floor(timeLeft() * rowsPerMilli)
    length = length >= size ? size : Math.max(length, Math.ceil(size / attemptsLeft))
    const columns = reads.map(({ type }, at) =>
      readVector(native, native.data_chunk_get_vector(chunk, at + 1), type, length, scratch[at]),
    )
    const parts = [...loop.push({ length, columns })].filter((part): part is Batch => !!part)
    concatAtOnce(schema, parts).columns.forEach((vector, at) =>
      writeVector(native, native.struct_vector_get_child(output, at), vector),
    )
    rowsPerMilli = length / (performance.now() - began)
    if (length === size) return
    const answered = emptyBitmap(size)
    for (let row = 0; row < length; row++) setValid(answered, row)
    writeValidity(native, output, answered, size)
  }

  return (...call) => {
    try {
      return failure ?? answer(...call)
    } catch (error) {
      return (failure = failures.messageFor(error))
    }
  }
}

/** The functions through which one database's queries call the local engine. */
export class Callbacks {
  readonly #native: Native
  readonly #connection: Bindings.Connection
  /** DuckDB cannot drop a function, so those of one result type serve every projection. */
  readonly #names = new Map<string, readonly string[]>()
  readonly #handlers = new Map<number, Handler>()
  #count = 0

  constructor(native: Native, connection: Bindings.Connection) {
    this.#native = native
    this.#connection = connection
  }

  get areInUse(): boolean {
    return this.#handlers.size > 0
  }

  #register(name: string, result: Bindings.LogicalType): string {
    const native = this.#native
    const fn = native.create_scalar_function()
    native.scalar_function_set_name(fn, name)
    native.scalar_function_set_varargs(fn, native.create_logical_type(native.Type.ANY))
    native.scalar_function_set_return_type(fn, result)
    native.scalar_function_set_volatile(fn)
    native.scalar_function_set_special_handling(fn)
    native.scalar_function_set_function(fn, (info, chunk, output) => {
      // The first argument tells which projection the call is for, and which attempt it is.
      const bytes = native.vector_get_data(native.data_chunk_get_vector(chunk, 0), 8)
      const ticket = viewOf(bytes).getFloat64(0, true)
      const handler = this.#handlers.get(Math.floor(ticket / ATTEMPTS))
      const failure = handler
        ? handler(chunk, output, ATTEMPTS - (ticket % ATTEMPTS))
        : "It has ended."
      if (failure) native.scalar_function_set_error(info, failure)
    })
    native.register_scalar_function(this.#connection, fn)
    native.destroy_scalar_function_sync(fn)
    return name
  }

  /** The SQL of a struct of the projection's columns, which is good until `release` is called. */
  add(
    projection: Projection,
    operands: readonly string[],
    failures: Failures,
  ): { readonly sql: string; readonly release: () => void } {
    const [id, type] = [this.#count++, structType(projection.schema)]
    const names =
      this.#names.get(sqlType(type)) ??
      ["even", "odd"].map((turn) =>
        this.#register(`local_${id}_${turn}`, logicalType(this.#native, type)),
      )
    this.#names.set(sqlType(type), names)
    this.#handlers.set(id, handlerOf(this.#native, projection, failures))
    const args = operands.map((sql, at) => sqlCast(sql, projection.reads[at].type))
    const attempts = Array.from({ length: ATTEMPTS }, (_, at) =>
      sqlCall(names[at % 2], [`${id * ATTEMPTS + at}::DOUBLE`, ...args]),
    )
    return { sql: sqlCall("coalesce", attempts), release: () => this.#handlers.delete(id) }
  }
}
