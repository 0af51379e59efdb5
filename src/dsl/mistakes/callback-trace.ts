import type { Fields } from "../../schema/data-type.js"
import type { ExprHolder } from "../operands.js"

/** What a callback has done so far. */
export interface Trace {
  /** The callback's source. */
  readonly text: string
  /** The columns of its frame, or of each side of its join. */
  readonly scopes: readonly Fields[]
  readonly columns: ExprHolder[]
  /** The functions of `F` and the UDFs that it has called on a column. */
  readonly called: string[]
  /** Whether a plain boolean, which is what `!` and `===` give, has stood for a column. */
  tookBoolean: boolean
  /** Whether it has listed the columns, as `{ ...c }` does, which makes them all. */
  listed: boolean
}

/** The trace of the callback that is running, if one is. */
export const running: { trace: Trace | undefined } = { trace: undefined }
