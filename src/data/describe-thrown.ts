import { hasProperty } from "effect/Predicate"

const textOf = (thrown: unknown, key: string): string | undefined =>
  hasProperty(thrown, key) && typeof thrown[key] === "string" ? thrown[key] : undefined

/** Such as `NotFound: no such user`, for a tagged error. It need be no `Error`, nor have a message. */
export function describeTagged(thrown: unknown): string | undefined {
  const [tag, message] = [textOf(thrown, "_tag"), textOf(thrown, "message")]
  return tag && (message ? `${tag}: ${message}` : tag)
}

export function describeThrown(thrown: unknown): string {
  if (typeof thrown !== "object" || thrown === null) return String(thrown)
  // An error from another realm, as under Jest, is no instance of this one's `Error`.
  const words = [textOf(thrown, "name"), textOf(thrown, "message")].filter(Boolean)
  return (
    describeTagged(thrown) ??
    (words.length > 1 || thrown instanceof Error ? words.join(": ") : "an object")
  )
}
