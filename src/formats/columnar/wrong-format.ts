import { unreadable } from "../../data/stored/decode-errors.js"
import type { DecodeError } from "../../errors.js"
import type { Input } from "../format.js"
import { SIGNATURE_BYTES, fileKindOf, type FileKind } from "../file-signature.js"

const advice: Readonly<Record<FileKind, string>> = {
  parquet: "It is Parquet. Use read.parquet.",
  arrow: "It is Arrow IPC. Use read.arrow.",
  gzip: "It is gzipped as a whole. Decompress it first.",
  compressed: "It is compressed as a whole. Decompress it first.",
  workbook: "It is a ZIP archive or a workbook. Unpack or convert it first.",
}

/** Says what a file is instead, where its first bytes tell. */
export async function wrongFormat(input: Input, expected: string): Promise<DecodeError> {
  const signature = fileKindOf(await input.slice(0, SIGNATURE_BYTES))
  const found = input.size === 0 ? "It is empty." : signature && advice[signature]
  return unreadable({ file: input.name }, `It is not ${expected}.${found ? ` ${found}` : ""}`)
}
