import type { Cell } from "../../data/cell.js"
import { orNull, orThrow, type Fallible } from "../cell-errors.js"
import {
  always,
  never,
  type CallSite,
  type Kernel,
  type ScalarFunction,
  type Signature,
} from "../definition.js"
import { propagates, propagatesOr } from "../null-rules.js"

/** A function as a table holds it. */
export type Row = Omit<ScalarFunction, "name">

/** The routine case: null in, null out, and one kernel whatever the types. */
export const plain = (signature: Signature, kernel: Kernel): Row => ({
  signature,
  nulls: propagates,
  local: () => kernel,
})

/** Like {@link plain}, with a kernel that is chosen for the types and literals of each call. */
export const specialised = (signature: Signature, local: Row["local"]): Row => ({
  signature,
  nulls: propagates,
  local,
})

/** For a row whose kernel also gives null when `condition` holds. */
export const nullWhen = (condition: string, row: Row): Row => ({
  ...row,
  nulls: propagatesOr(condition),
})

/** For a row that no values can make fail. */
export const infallible = (row: Row): Row => ({ ...row, canFail: never })

/** For a row that keeps the order of its first argument, whatever its type. */
export const monotonic = (row: Row): Row => ({ ...row, isMonotonic: always })

/** Makes a kernel's faults errors. */
export const failing =
  (local: (site: CallSite) => Fallible) =>
  (site: CallSite): Kernel => {
    const kernel = local(site)
    return (...cells): Cell => orThrow(kernel(...cells))
  }

/** Makes a kernel's faults nulls. */
export const trying =
  (local: (site: CallSite) => Fallible) =>
  (site: CallSite): Kernel => {
    const kernel = local(site)
    return (...cells): Cell => orNull(kernel(...cells))
  }
