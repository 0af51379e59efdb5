import type { Slot } from "./code.js"

/** A column of the current row. Code to read it is written only if `slot` is called. */
export interface LoopColumn {
  readonly slot: () => Slot
  /** Its position in the input batch, while it is still that column unchanged. */
  readonly position?: number
}

export type LoopColumns = ReadonlyMap<string, LoopColumn>
