import { Buffer } from "node:buffer"
import { open, type FileHandle } from "node:fs/promises"
import { setImmediate as nextTurn } from "node:timers/promises"
import * as Effect from "effect/Effect"
import { hasProperty } from "effect/Predicate"
import type * as Scope from "effect/Scope"
import { bytesOf } from "../data/views.js"
import { IoError } from "../errors.js"
import { ioError } from "./failure.js"
import type { Input } from "./format.js"

/** Small enough to parse in a few milliseconds, large enough that a read costs little. */
export const CHUNK_BYTES = 1 << 18

export type OpenInput = Effect.Effect<Input, IoError, Scope.Scope>

/**
 * The bytes in order. Each chunk is fetched while the one before it is in use. With `recycles`,
 * which spares the collector, a chunk is valid only until the next is asked for.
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

/** Not cleared, since every byte is then filled or the read fails. */
const uncleared = (length: number): Uint8Array =>
  new Uint8Array(Buffer.allocUnsafeSlow(length).buffer, 0, length)

async function fill(bytes: Uint8Array, handle: FileHandle, start: number): Promise<Uint8Array> {
  const { length } = bytes
  for (let filled = 0; filled < length;) {
    const { bytesRead } = await handle.read(bytes, filled, length - filled, start + filled)
    if (bytesRead === 0) throw new Error("it was cut short while being read")
    filled += bytesRead
  }
  return bytes
}

async function fileInput(path: string, handle: FileHandle): Promise<Input> {
  const stats = await handle.stat()
  // A pipe can be read only once and in order.
  if (!stats.isFile()) return memoryInput(path, await handle.readFile(), () => handle.fd >= 0)
  const { size } = stats
  const slice: Input["slice"] = (start, end, spare) => {
    const length = Math.max(0, Math.min(end, size) - start)
    const bytes = spare?.subarray(0, length) ?? uncleared(length)
    return fill(bytes, handle, start).catch((cause: unknown) => {
      throw ioError("read", path, cause)
    })
  }
  return { name: path, size, slice }
}

/** By its shape, since it may be from another realm. */
export const isBlob = (value: unknown): value is Blob =>
  hasProperty(value, "arrayBuffer") && hasProperty(value, "slice") && hasProperty(value, "size")

export const sizeOf = (data: Uint8Array | Blob): number => (isBlob(data) ? data.size : data.length)

function memoryInput(name: string, data: Uint8Array | Blob, isOpen: () => boolean): Input {
  const slice = async (start: number, end: number): Promise<Uint8Array> => {
    await nextTurn()
    if (!isOpen()) throw new IoError({ message: `Cannot read ${name}: it has been closed.` })
    if (isBlob(data)) return new Uint8Array(await data.slice(start, end).arrayBuffer())
    // A plain view, because `Buffer` gives `slice` another meaning.
    return bytesOf(data.subarray(start, end))
  }
  return { name, size: sizeOf(data), slice }
}

export function openFile(path: string): OpenInput {
  const attempt = <A>(action: () => Promise<A>): Effect.Effect<A, IoError> =>
    Effect.tryPromise({ try: action, catch: (cause) => ioError("read", path, cause) })
  return Effect.acquireRelease(
    attempt(() => open(path, "r")),
    (handle) => Effect.ignore(attempt(() => handle.close())),
  ).pipe(Effect.flatMap((handle) => attempt(() => fileInput(path, handle))))
}

export const openBytes = (name: string, data: Uint8Array | Blob): OpenInput =>
  Effect.acquireRelease(
    Effect.sync(() => ({ isOpen: true })),
    (state) => Effect.sync(() => (state.isOpen = false)),
  ).pipe(Effect.map((state) => memoryInput(name, data, () => state.isOpen)))
