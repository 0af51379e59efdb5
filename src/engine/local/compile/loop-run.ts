import { countedFrom, selectedFrom, type RowOrigin } from "../../../data/batch.js"
import { explainFault, type Site } from "./loop-errors.js"
import type { Parameters } from "./parameters.js"

/** What a loop keeps from one piece of input to the next, and what it reports beside its output. */
export class LoopRun {
  readonly #sites: readonly Site[]
  readonly #parameters: Parameters
  /** How many rows have reached each limit. */
  readonly counts: number[]
  /** Of the current piece, if its rows are not just counted. */
  origin: RowOrigin | undefined
  /** How many rows the earlier pieces had. */
  base = 0
  /** How many rows of the piece the loop got through. It stops early once its output is large. */
  rowsDone = 0
  /** Whether a limit has all its rows. */
  isDone = false
  /** Why the loop stopped at `rowsDone`. Its output holds the rows before that one. */
  fault: { readonly error: unknown } | undefined

  constructor(sites: readonly Site[], parameters: Parameters, limits: number) {
    this.#sites = sites
    this.#parameters = parameters
    this.counts = new Array<number>(limits).fill(0)
  }

  explain(site: number, thrown: unknown, row: number): unknown {
    const blamed = this.#sites.at(site)
    return blamed
      ? explainFault(blamed, thrown, this.#originOfPiece(row), this.#parameters)
      : thrown
  }

  originOf(selection: Int32Array): RowOrigin {
    return selectedFrom(this.#originOfPiece, selection)
  }

  get #originOfPiece(): RowOrigin {
    return this.origin ?? countedFrom(this.base)
  }
}
