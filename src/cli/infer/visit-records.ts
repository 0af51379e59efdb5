import { blocksOf } from "../../formats/text/blocks.js"
import type { Records } from "../../formats/text/records.js"
import { BlockFaults } from "../../formats/text/text-errors.js"
import type { TextFile } from "../../formats/text/text-reader.js"
import { Pass } from "./inferred-type.js"

/** Returns the number of records that it visited. */
export async function visitRecords(
  { text, context, newScanner }: TextFile,
  slots: readonly number[],
  isJson: boolean,
  visit: (records: Records, record: number, pass: Pass) => void,
): Promise<number> {
  const pass = new Pass(text.input.name, context, isJson)
  const { onBadRow } = context.options
  let count = 0
  for await (const records of blocksOf(text, newScanner(slots))) {
    const { fatal, bad } = new BlockFaults(records, pass.file, onBadRow !== undefined)
    if (fatal) throw fatal
    for (let record = 0; record < records.length; record++) {
      const fault = bad.get(record)
      if (fault) onBadRow?.(fault)
      else visit(records, record, pass)
    }
    count += records.length - bad.size
  }
  pass.finish()
  return count
}
