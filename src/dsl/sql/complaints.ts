import { PlanError, refuse } from "../../errors.js"

/** The second half of each message, which follows the quoted text. The compiler uses them too. */
export const complaints = {
  noFunction: "calls no known function. Pass a UDF in a last object, such as { isEven }.",
  noParameter: "has no value. Pass it in a last object, such as { least: 1 }.",
  ambiguous: "is a column of both sides. Write l. or r. before it.",
  comparedWithNull: "compares with NULL, and is never true. Use IS NULL, IS NOT NULL or <=>.",
  number: "is no number. Write 1, 1L, 1.5 or 1.5D, and put a name with a digit first in backticks.",
  typedText: "lacks an operator. Only DATE, TIMESTAMP and X go before a literal.",
  interval: "has no type here. Add days with + or date_add, and other units with timestampadd.",
  type: "is no type here. Use BOOLEAN, INT, LONG, BIGINT, DOUBLE, DECIMAL(p, s), STRING, BINARY, DATE or TIMESTAMP.",
  hex: "needs hexadecimal digits.",
  twoUdfs: "could be either of two UDFs. Spell it as one of them is.",
  ignoreNulls: "takes no IGNORE NULLS, which is for first(x) and last(x).",
  distinct: "takes no DISTINCT.",
  aliases: "needs one name for each column that it makes.",
  unit: "is no unit that extract takes. Use a function, such as second or weekday.",
} as const

const QUOTED_CHARACTERS = 120

export const quotedSql = (text: string): string =>
  text.length > QUOTED_CHARACTERS ? `'${text.slice(0, QUOTED_CHARACTERS)}…'` : `'${text}'`

class Complaint extends Error {}

/** Throws a complaint, which the nearest {@link quotingErrors} turns into a `PlanError`. */
export function complain(name: keyof typeof complaints): never {
  throw new Complaint(complaints[name])
}

/** Runs `make`, and adds the text `span` to the message of any refusal. */
export function quotingErrors<Result>(span: string, make: () => Result): Result {
  try {
    return make()
  } catch (error) {
    if (error instanceof Complaint) refuse(`${quotedSql(span)} ${error.message}`)
    if (error instanceof PlanError) refuse(`In ${quotedSql(span)}: ${error.message}`)
    throw error
  }
}
