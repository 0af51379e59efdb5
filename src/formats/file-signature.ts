import { Buffer } from "#platform"

/** What the first bytes of a binary file say that it is. */
export type FileKind = "gzip" | "parquet" | "arrow" | "workbook" | "compressed"

const signatures: readonly (readonly [string, FileKind])[] = [
  ["\x1f\x8b", "gzip"],
  // With the byte that follows, since a header may well start with the letters alone.
  ["PAR1\x15", "parquet"],
  ["ARROW1\0", "arrow"],
  ["\xff\xff\xff\xff", "arrow"],
  ["PK\x03\x04", "workbook"],
  ["\xd0\xcf\x11\xe0", "workbook"],
  ["\x28\xb5\x2f\xfd", "compressed"],
  ["\xfd7zXZ", "compressed"],
  ["BZh91AY", "compressed"],
]

export const SIGNATURE_BYTES = 8

export function fileKindOf(head: Uint8Array): FileKind | undefined {
  const text = Buffer.from(head.subarray(0, SIGNATURE_BYTES)).toString("latin1")
  return signatures.find(([start]) => text.startsWith(start))?.[1]
}
