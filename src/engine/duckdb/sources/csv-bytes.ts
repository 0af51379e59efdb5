import { isUtf8 } from "node:buffer"
import { looksLikeTotals } from "../../../formats/csv/csv-scanner.js"
import type { Input } from "../../../formats/format.js"
import { BACKSLASH, LF, QUOTE, SPACE } from "../../../formats/text/ascii.js"

/** Longer than any line that DuckDB takes. */
const BLOCK_BYTES = 1 << 21

/** DuckDB reads `  "a"` as text with quotes in it, and `"a" "b"` as one field. */
function hasLooseQuote(bytes: Buffer): boolean {
  for (let at = bytes.indexOf(QUOTE); at >= 0; at = bytes.indexOf(QUOTE, at + 1)) {
    if (bytes[at - 1] === SPACE && (bytes[at - 2] === SPACE || bytes[at - 2] === QUOTE)) return true
  }
  return false
}

/**
 * Whether a CSV file is free of what DuckDB would pass over in silence: loose quotes, bytes that
 * are not UTF-8 in a column that it skips, and what our reader may warn of: backslashes, and a
 * last row of totals.
 */
export async function hasPlainBytes(input: Input, allowsBackslashes: boolean): Promise<boolean> {
  const spare = new Uint8Array(Math.min(BLOCK_BYTES, input.size))
  for (let start = 0; start < input.size;) {
    const { buffer, byteOffset, length } = await input.slice(start, start + spare.length, spare)
    const block = Buffer.from(buffer, byteOffset, length)
    const lines = start + length < input.size ? block.subarray(0, block.lastIndexOf(LF) + 1) : block
    if (lines.length === 0 || !isUtf8(lines) || hasLooseQuote(lines)) return false
    if (!allowsBackslashes && lines.includes(BACKSLASH)) return false
    start += lines.length
  }
  const tail = Buffer.from(await input.slice(Math.max(0, input.size - 4096), input.size))
  return !tail
    .toString()
    .split(/[\r\n]/)
    .some(looksLikeTotals)
}
