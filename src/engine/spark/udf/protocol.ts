// What the client and the worker on an executor agree on.

/** Ends each line that the worker answers; any other status is the text of an error. */
export const WHOLE_LINE = "."

/** The lines that report a failure. Spark handles a line only once it has read the next one. */
export const failureLines = (width: number, kind: "udf" | "node", facts: object): string =>
  `${"\\N\t".repeat(width)}nullframe:${kind}: ${JSON.stringify(facts)}\n`.repeat(2)

/**
 * How long a process stays after it has reported a failure. Once it ends, Spark's next write to it
 * fails, and Spark drops the answers that it has not yet read, the report among them.
 */
export const LINGER_SECONDS = 30

/** The position of a module in the bundle, then the keys that lead to a UDF among its exports. */
type UdfAddress = readonly [module: number, ...keys: string[]]

/** The worker's one argument. */
export interface Assignment {
  readonly calls: readonly {
    readonly address: UdfAddress
    readonly guarded: boolean
    readonly levels: number
    readonly column: string | undefined
  }[]
  /** How many values an answer has before its status. */
  readonly width: number
}

/** A UDF's failure as it travels back. */
export interface UdfReport {
  readonly udf: string
  readonly column?: string | undefined
  readonly message: string
  readonly thrown: { readonly name?: string; readonly message: string; readonly stack?: string }
}
