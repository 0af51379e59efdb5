import * as Effect from "effect/Effect"
import { hasProperty } from "effect/Predicate"
import type * as Scope from "effect/Scope"
import { nextTurn } from "#platform"
import { bytesOf } from "../data/views.js"
import { IoError } from "../errors.js"
import type { Input } from "./format.js"

/** Small enough to parse in a few milliseconds, large enough that a read costs little. */
export const CHUNK_BYTES = 1 << 18

export type OpenInput = Effect.Effect<Input, IoError, Scope.Scope>

/**
 * The bytes in order. Each chunk is fetched while the one before it is in use. With `recycles`,
 * which reuses two buffers, a chunk is valid only until the next is asked for.
 */
export async function* chunksOf(input: Input, recycles: boolean): AsyncGenerator<Uint8Array> {
  let next: Promise<Uint8Array> | undefined
  let spare: Uint8Array | undefined
  for (let end = CHUNK_BYTES; end - CHUNK_BYTES < input.size; end += CHUNK_BYTES) {
    const chunk = await (next ?? input.slice(0, end))
    next = end < input.size ? input.slice(end, end + CHUNK_BYTES, spare) : undefined
    // The consumer may stop before it sees this one fail.
    next?.catch(() => undefined)
    yield chunk
    if (recycles) spare = chunk
  }
}

/** Gives the event loop a turn, and rejects if the input has been closed, as an interrupt does. */
export async function checkOpen(input: Input): Promise<void> {
  await (input.checkOpen?.() ?? input.slice(0, 1))
}

/** By its shape, since it may be from another realm. */
export const isBlob = (value: unknown): value is Blob =>
  hasProperty(value, "arrayBuffer") && hasProperty(value, "slice") && hasProperty(value, "size")

export const sizeOf = (data: Uint8Array | Blob): number => (isBlob(data) ? data.size : data.length)

export function memoryInput(name: string, data: Uint8Array | Blob, isOpen: () => boolean): Input {
  const slice = async (start: number, end: number): Promise<Uint8Array> => {
    await nextTurn()
    if (!isOpen()) throw new IoError({ message: `Cannot read ${name}: it has been closed.` })
    if (isBlob(data)) return new Uint8Array(await data.slice(start, end).arrayBuffer())
    // A plain view, because `Buffer` gives `slice` another meaning.
    return bytesOf(data.subarray(start, end))
  }
  return { name, size: sizeOf(data), slice }
}

export const openBytes = (name: string, data: Uint8Array | Blob): OpenInput =>
  Effect.acquireRelease(
    Effect.sync(() => ({ isOpen: true })),
    (state) => Effect.sync(() => (state.isOpen = false)),
  ).pipe(Effect.map((state) => memoryInput(name, data, () => state.isOpen)))
