import { BATCH_ROWS, type Batch } from "../../../data/batch.js"
import { selectionRoom } from "../../../data/scratch.js"
import { isValid } from "../../../data/validity.js"
import { vectorOf, type DictionaryVector } from "../../../data/vector.js"

type Select = (batch: Batch) => Int32Array

/** The last of `passes` stands for null. */
function selectPassing({ indices, validity }: DictionaryVector, passes: Uint8Array): Int32Array {
  const rows = selectionRoom(indices.length)
  let count = 0
  for (let row = 0; row < indices.length; row++) {
    rows[count] = row
    count = (count + passes[isValid(validity, row) ? indices[row] : passes.length - 1]) | 0
  }
  return rows.slice(0, count)
}

/** Where a filter's one column is encoded with a dictionary, tests each entry once, not each row. */
export function byDictionary(select: Select, nullable: boolean): Select {
  let tested: readonly string[] | undefined
  let passes = new Uint8Array()
  return (batch) => {
    const [vector, another] = batch.columns
    if (another || vector.layout !== "dictionary" || vector.dictionary.length >= BATCH_ROWS) {
      return select(batch)
    }
    if (vector.dictionary !== tested) {
      tested = vector.dictionary
      const entries = vectorOf(vector.type, nullable ? [...tested, null] : tested)
      passes = new Uint8Array(tested.length + 1)
      for (const entry of select({ length: entries.length, columns: [entries] })) passes[entry] = 1
    }
    return selectPassing(vector, passes)
  }
}
