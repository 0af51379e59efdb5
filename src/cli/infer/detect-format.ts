import { Buffer } from "node:buffer"
import type { Input } from "../../formats/format.js"
import { fileKindOf, SIGNATURE_BYTES } from "../../formats/file-signature.js"
import { utf8Chunks } from "../../formats/text/encoding.js"
import type { FileFormat } from "../../plan/source.js"

const extensions: readonly (readonly [RegExp, FileFormat])[] = [
  [/\.(?:csv|tsv)(?:\.gz)?$/i, "csv"],
  [/\.(?:json|jsonl|ndjson)(?:\.gz)?$/i, "json"],
  [/\.parquet$/i, "parquet"],
  [/\.(?:arrow|arrows|feather|ipc)$/i, "arrow"],
]

export const formatByName = (name: string): FileFormat | undefined =>
  extensions.find(([ending]) => ending.test(name))?.[1]

/** By the file's signature, else its name, else how its text starts. */
export async function detectFormat(
  input: Input,
  encoding: string | undefined,
): Promise<FileFormat> {
  const signature = fileKindOf(await input.slice(0, SIGNATURE_BYTES))
  if (signature === "parquet" || signature === "arrow") return signature
  const named = formatByName(input.name)
  if (named) return named
  const chunks = utf8Chunks({ input, encoding, warn: () => undefined })
  const first = await chunks.next().finally(() => chunks.return(undefined))
  const start = first.done ? "" : Buffer.from(first.value).toString("latin1")
  return /^\s*(?:\[\s*[{\]]|\{\s*["}])/.test(start) ? "json" : "csv"
}
