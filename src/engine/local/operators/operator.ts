import type { Batch } from "../../../data/batch.js"
import type { Wait, Work } from "../../../data/work.js"

/** Batches of at most `BATCH_ROWS` rows, with the same pauses between them. */
export type Output<Item = Batch> = Iterable<Item | undefined>

/**
 * One step of a running plan. Operators are plain synchronous code and know nothing of Effect:
 * they report a fault by throwing a `FrameError`.
 */
export interface Operator<In = Batch, Out = Batch> {
  push(input: In): Iterable<Out | Wait>
  /** Called once, after the last input. */
  finish(): Output<Out>
  /** Whether it wants no more input. */
  readonly isDone?: boolean
}

/** A step with two inputs. It gets all of the right one first, then the left as any operator does. */
export interface BinaryOperator extends Operator {
  pushRight(batch: Batch): Work<void>
  finishRight(): Work<void>
}
