import { CellError, type Cell } from "../../data/cell.js"
import type { Kernel } from "../definition.js"

/**
 * Why a kernel has no result. Functions with a `try` form return one in place of throwing, since
 * an exception for each bad row of a dirty column would cost far more than the work.
 */
export class NoResult {
  readonly toError: () => CellError

  constructor(reason: CellError["reason"], message: () => string) {
    this.toError = () => new CellError(reason, message())
  }
}

/** The code that a function and its `try` form share. */
export type Fallible = (...cells: never[]) => Cell | NoResult

export const orThrow =
  (kernel: Fallible): Kernel =>
  (...cells) => {
    const outcome = kernel(...cells)
    if (outcome instanceof NoResult) throw outcome.toError()
    return outcome
  }

export const orNull =
  (kernel: Fallible): Kernel =>
  (...cells) => {
    const outcome = kernel(...cells)
    return outcome instanceof NoResult ? null : outcome
  }
