import * as Effect from "effect/Effect"
import type { Data } from "apache-arrow"
import type { RowStyle } from "../data/encode.js"
import { HeapGuard } from "../data/heap.js"
import { SLOT_BYTES } from "../data/size.js"
import type { Engine } from "../engine/engine.js"
import { EvaluationError, type FrameError } from "../errors.js"
import { holdsMap, type Fields } from "../schema/data-type.js"

const OBJECT_BYTES = 32

/** The least heap that a row takes, without its contents. */
export const rowBytes = (fields: Fields, style: RowStyle): number =>
  fields.reduce(
    (sum, { nullable }) => sum + SLOT_BYTES + (nullable && style === "option" ? OBJECT_BYTES : 0),
    OBJECT_BYTES,
  )

/** Contents are measured in one row in so many: a prime, to stay out of step with rows that repeat. */
const SAMPLE_STRIDE = 251

/** A row this long may be an outlier, so its neighbours are measured too. */
const LONG_ROW_BYTES = 1024

function heldBytes(value: unknown, countsKeys: boolean): number {
  if (typeof value === "string" || value instanceof Uint8Array) return value.length
  if (typeof value !== "object" || value === null) return 0
  if (Array.isArray(value)) return sumOfHeld(value, countsKeys) + SLOT_BYTES * value.length
  if (value instanceof Map) return heldBytes([...value], countsKeys)
  return sumOfHeld(countsKeys ? Object.entries(value) : Object.values(value), countsKeys)
}

const sumOfHeld = (values: readonly unknown[], countsKeys: boolean): number =>
  values.reduce<number>((sum, value) => sum + heldBytes(value, countsKeys), 0)

/** An estimate of the text, binaries, arrays and maps that some rows hold. */
export function contentBytes(rows: readonly unknown[], fields: Fields, style: RowStyle): number {
  // For JSON a map is an object, whose keys are data. Other objects share theirs.
  const countsKeys = style === "json" && fields.some(({ type }) => holdsMap(type))
  let bytes = 0
  for (let at = 0; at < rows.length; at += SAMPLE_STRIDE) {
    const [sample, end] = [
      heldBytes(rows[at], countsKeys),
      Math.min(at + SAMPLE_STRIDE, rows.length),
    ]
    bytes +=
      sample < LONG_ROW_BYTES ? sample * (end - at) : heldBytes(rows.slice(at, end), countsKeys)
  }
  return bytes
}

/** Not its `byteLength`, which counts the whole of a text buffer that many batches share. */
export function arrowBytes({ valueOffsets, values, length, children }: Data): number {
  const own = valueOffsets
    ? 4 * length + (values ? valueOffsets[length] - valueOffsets[0] : 0)
    : (values?.byteLength ?? 0)
  return children.reduce((sum, child) => sum + arrowBytes(child), own)
}

const tooLarge = (limit: number): EvaluationError =>
  new EvaluationError({
    reason: "memoryLimit",
    message:
      `The result needs more than the memory limit of ${limit} bytes. Read it with stream(), ` +
      "write it to a file, here or on the Spark engine (nullframe/spark), or raise the layer's " +
      "limit, as in Local.layer({ memoryLimit }).",
  })

/** Keeps every item. A join streams in little memory, so only here can its size be stopped. */
export function collectWithinLimit<Item>(
  { resultLimit = Infinity }: Engine,
  forEach: (
    keep: (item: Item) => Effect.Effect<void, FrameError>,
  ) => Effect.Effect<void, FrameError>,
  bytesOf: (item: Item) => number,
): Effect.Effect<Item[], FrameError> {
  return Effect.suspend(() => {
    const kept: Item[] = []
    let bytes = 0
    const heap = new HeapGuard()
    const keep = (item: Item): Effect.Effect<void, FrameError> => {
      const added = bytesOf(item)
      kept.push(item)
      bytes += added
      const error = bytes > resultLimit ? tooLarge(resultLimit) : heap.faultAfter(added, "result")
      return error ? Effect.fail(error) : Effect.void
    }
    return Effect.as(forEach(keep), kept)
  })
}
