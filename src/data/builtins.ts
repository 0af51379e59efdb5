// Jest runs tests in a realm of their own, where `instanceof` fails for what Node's modules make.

/** Whether it is of a built-in class, such as `"URL"`, in any realm. */
export const isOfClass = (value: unknown, name: string): boolean =>
  Object.prototype.toString.call(value) === `[object ${name}]`

export const isDate = (value: unknown): value is Date =>
  value instanceof Date || isOfClass(value, "Date")

export const isBytes = (value: unknown): value is Uint8Array =>
  value instanceof Uint8Array || isOfClass(value, "Uint8Array")

export const isArrayBuffer = (value: unknown): value is ArrayBuffer =>
  isOfClass(value, "ArrayBuffer")

export const isPromise = (value: unknown): value is Promise<unknown> => isOfClass(value, "Promise")

/** Whether it is an object as `JSON.parse` makes them, and of no class. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}
