import { DecodeError, type Place } from "../../errors.js"

/** The `DecodeError` for a CSV header that lacks declared columns. Test for it with `instanceof`. */
export class HeaderError extends DecodeError {
  /** The declared columns that must be there and are not, in the schema's order. */
  readonly missing: readonly string[]
  /** The names that the header has, as the file spells them. */
  readonly found: readonly string[]

  constructor(
    details: Place & { readonly message: string },
    missing: readonly string[],
    found: readonly string[],
  ) {
    super({ ...details, column: missing[0] })
    this.missing = missing
    this.found = found
  }
}
