import { hasProperty } from "effect/Predicate"
import { describeValue } from "../../data/describe-value.js"
import { IoError } from "../../errors.js"

/** What errors call a stream, which has no path. */
export const STREAM_NAME = "the given stream"

function reasonOf(cause: unknown): string {
  if (typeof cause === "string") return cause
  const parts = (["_tag", "message"] as const).map((key) => hasProperty(cause, key) && cause[key])
  const texts = parts.filter((part) => typeof part === "string" && part !== "")
  return texts.join(": ").replace(/\.$/, "") || describeValue(cause)
}

/** `cause` is what the stream failed with, or our own words for it. */
export const streamFailure = (verb: "read" | "write", cause: unknown): IoError =>
  new IoError({
    message: `Cannot ${verb} ${STREAM_NAME}: ${reasonOf(cause)}.`,
    ...(typeof cause === "string" ? {} : { cause }),
  })
