import type { Input } from "../formats/format.js"
import { bar } from "./profile-table.js"

/** One smaller file is done before a bar could be read. */
const LONG_FILE_BYTES = 1 << 20
const CLEAR_LINE = "\r\x1b[K"

/** A line on the terminal that shows how much has been read. Elsewhere it writes nothing. */
export class Progress {
  readonly #output: NodeJS.WriteStream
  #shown = ""

  constructor(output: NodeJS.WriteStream) {
    this.#output = output
  }

  /** `input` is file number `index` of `count`. */
  watch(input: Input, index: number, count: number): Input {
    if (!this.#output.isTTY || (count === 1 && input.size < LONG_FILE_BYTES)) return input
    // By start, since a text file's first chunks are read twice.
    const lengths = new Map<number, number>()
    let read = 0
    const slice: Input["slice"] = async (start, end, spare) => {
      const bytes = await input.slice(start, end, spare)
      const known = lengths.get(start) ?? 0
      read += Math.max(bytes.length - known, 0)
      lengths.set(start, Math.max(bytes.length, known))
      this.#show((index + Math.min(read / Math.max(input.size, 1), 1)) / count)
      return bytes
    }
    return { name: input.name, size: input.size, slice }
  }

  clear(): void {
    if (this.#shown !== "") this.#output.write(CLEAR_LINE)
    this.#shown = ""
  }

  #show(share: number): void {
    const line = `Reading ${bar(share)} ${Math.floor(100 * share)}%`
    if (line !== this.#shown) this.#output.write(CLEAR_LINE + line)
    this.#shown = line
  }
}
