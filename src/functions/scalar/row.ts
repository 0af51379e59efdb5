import { always, never, type Kernel, type ScalarFunction, type Signature } from "../definition.js"
import { propagates, propagatesOr } from "../null-rules.js"

/** A row of a `scalarTable`: a function without its name, which is the row's key. */
export type FunctionRow = Omit<ScalarFunction, "name">

/** The routine case: null in, null out, and one kernel whatever the types. */
export const plain = (signature: Signature, kernel: Kernel): FunctionRow => ({
  signature,
  nulls: propagates,
  local: () => kernel,
})

/** Like {@link plain}, with a kernel that is chosen for the types and literals of each call. */
export const specialised = (signature: Signature, local: FunctionRow["local"]): FunctionRow => ({
  signature,
  nulls: propagates,
  local,
})

/** For a row whose kernel also gives null when `condition` holds. */
export const nullWhen = (condition: string, row: FunctionRow): FunctionRow => ({
  ...row,
  nulls: propagatesOr(condition),
})

/** For a row that no values can make fail. */
export const infallible = (row: FunctionRow): FunctionRow => ({ ...row, canFail: never })

/** For a row that keeps the order of its first argument, whatever its type. */
export const monotonic = (row: FunctionRow): FunctionRow => ({ ...row, isMonotonic: always })
