import type { Batch } from "../../../data/batch.js"
import type { BinaryOperator } from "../operators/operator.js"
import { concatenated, through, type Open, type Running } from "./cursor.js"

/** Feeds the operator all of `right`, which yields nothing, and then `left`. */
export const throughBoth =
  (
    left: Open<Batch>,
    right: Open<Batch>,
    makeOperator: (running: Running) => BinaryOperator,
  ): Open<Batch> =>
  (running) => {
    let shared: BinaryOperator | undefined
    const operator = (): BinaryOperator => (shared ??= makeOperator(running))
    const building = through<Batch, Batch>(right, () => ({
      push: (batch) => operator().pushRight(batch),
      finish: () => operator().finishRight(),
    }))
    return concatenated(building, through(left, operator))(running)
  }
