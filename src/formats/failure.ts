import { hasProperty } from "effect/Predicate"
import { describeErrno } from "#platform"
import { DecodeError, IoError, isFrameError, type FrameError } from "../errors.js"

export const hasCode = (error: unknown, code: string): boolean =>
  hasProperty(error, "code") && error.code === code

export const isUrl = (path: string): boolean => /^[a-z][a-z\d+.-]+:\/\//i.test(path)

export const URL_ADVICE = "Use a local path, or run on the Spark engine (nullframe/spark)"

function reasonOf(cause: unknown): string {
  // By its shape, since under Jest an error of Node's own is from another realm.
  if (!hasProperty(cause, "message")) return String(cause)
  // Node's own message names the system call and any temporary file, which help no one.
  const errno = hasProperty(cause, "syscall") && hasProperty(cause, "errno") ? cause.errno : 0
  return describeErrno(Number(errno)) ?? String(cause.message).replace(/\.$/, "")
}

export const ioError = (verb: "read" | "write", path: string, cause: unknown): IoError =>
  new IoError({ path, cause, message: `Cannot ${verb} ${path}: ${reasonOf(cause)}.` })

/** A codec's own exception means that the file is damaged, or is of another format. */
export const readFailure = (file: string, cause: unknown): FrameError =>
  isFrameError(cause)
    ? cause
    : new DecodeError({ file, cause, message: `Cannot read ${file}: ${reasonOf(cause)}.` })

export const writeFailure = (path: string, cause: unknown): FrameError =>
  isFrameError(cause) ? cause : ioError("write", path, cause)
