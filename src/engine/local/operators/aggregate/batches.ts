import { BATCH_ROWS } from "../../../../data/batch.js"

/** The start and the end of each batch of `length` rows. */
export function* batchesIn(
  length: number,
  step = BATCH_ROWS,
): Generator<[from: number, to: number]> {
  for (let from = 0; from < length; from += step) {
    yield [from, Math.min(from + step, length)]
  }
}
