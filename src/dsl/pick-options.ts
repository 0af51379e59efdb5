import { checkOptions, flagOf } from "../data/options.js"

/** The options of a function that picks one row. */
export interface PickOptions {
  /** Passes over the rows whose value is null. By default they count like any other. */
  readonly ignoreNulls?: boolean | undefined
}

export function ignoresNulls(options: PickOptions, caller: string): boolean {
  checkOptions(options, caller, ["ignoreNulls"])
  return flagOf(options.ignoreNulls, "ignoreNulls")
}
