import { hasProperty } from "effect/Predicate"
import { fileURLToPath } from "#files"
import { isOfClass } from "../data/builtins.js"
import { refuse } from "../errors.js"
import type { FileFormat } from "../plan/source.js"
import { isBlob, openBytes, sizeOf, type OpenInput } from "./input.js"
import { isNodeReadable, reserve } from "./streams/node-readable.js"
import { isByteStream, openStream, type ByteStream } from "./streams/readable.js"
import { asBytes } from "./streams/duck-typing.js"
import { STREAM_NAME } from "./streams/stream-failure.js"

/**
 * A path, a glob or a folder, or several of them; the bytes of one file; or a stream of them, such
 * as an upload. A function is called to open its stream anew for each action.
 */
export type ReadSource =
  | string
  | URL
  | readonly (string | URL)[]
  | Uint8Array
  | ArrayBuffer
  | Blob
  | ByteStream
  | (() => ByteStream | PromiseLike<ByteStream>)

/** One file that only this process has. */
interface BytesOrStream {
  readonly kind: "bytes" | "stream"
  readonly name: string
  /** Infinity for a stream. */
  readonly size: number
  readonly open: OpenInput
}

/** A source in one of its two forms. */
export type Origin = { readonly paths: readonly string[] } | BytesOrStream

const isUrlObject = (value: unknown): value is URL => isOfClass(value, "URL")

export function pathOf(path: unknown, complaint: string): string {
  if (isUrlObject(path)) return path.protocol === "file:" ? fileURLToPath(path.href) : path.href
  if (typeof path === "string" && path !== "" && !/[\n\0]/.test(path)) return path
  return refuse(complaint)
}

export function originOf(source: ReadSource, format: FileFormat): Origin {
  const data = isBlob(source) ? source : asBytes(source)
  if (data) {
    const name = hasProperty(data, "name") ? String(data.name) : "the given bytes"
    return { kind: "bytes", name, size: sizeOf(data), open: openBytes(name, data) }
  }
  if (isByteStream(source) || typeof source === "function") {
    if (isNodeReadable(source)) reserve(source)
    const open = openStream(source, format === "csv" || format === "json")
    return { kind: "stream", name: STREAM_NAME, size: Infinity, open }
  }
  const paths: readonly unknown[] = Array.isArray(source) ? source : [source]
  if (paths.length === 0) refuse(`read.${format} needs at least one path.`)
  const advice = hasProperty(source, "bodyUsed")
    ? "To read a request or a response, pass its body."
    : "To read text, pass Buffer.from(text)."
  const complaint = `read.${format} needs a path, bytes or a stream. ${advice}`
  return { paths: paths.map((path) => pathOf(path, complaint)) }
}
