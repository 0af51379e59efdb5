import { isObjectKeyword } from "effect/Predicate"
import { isArrayBuffer } from "../../data/builtins.js"
import { bytesOf } from "../../data/views.js"

// Streams and bytes are known by their shapes: a class may be another realm's, or not be there.

export const hasMethods = (value: unknown, ...names: readonly PropertyKey[]): boolean =>
  isObjectKeyword(value) && names.every((name) => typeof Reflect.get(value, name) === "function")

/** A plain view of a buffer, or of any view of one. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return bytesOf(value)
  return isArrayBuffer(value) ? new Uint8Array(value) : undefined
}
