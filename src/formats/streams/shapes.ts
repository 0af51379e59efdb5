import { isObjectKeyword } from "effect/Predicate"

// Streams and bytes are known by their shapes: a class may be another realm's, or not be there.

export const hasMethods = (value: unknown, ...names: readonly PropertyKey[]): boolean =>
  isObjectKeyword(value) && names.every((name) => typeof Reflect.get(value, name) === "function")

export const isOfClass = (value: unknown, name: string): boolean =>
  Object.prototype.toString.call(value) === `[object ${name}]`

/** A plain view of a buffer, or of any view of one. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
  return isOfClass(value, "ArrayBuffer") ? new Uint8Array(value as ArrayBuffer) : undefined
}
