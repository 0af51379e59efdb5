import { isRecord } from "./decode.js"
import { describeValue } from "./describe-value.js"
import { refuse } from "../errors.js"

/** Refuses a misspelt option, which would otherwise be ignored without a word. */
export function checkOptions(options: unknown, caller: string, known: readonly string[]): void {
  if (!isRecord(options)) {
    refuse(`${caller} takes options { ${known.join(", ")} }, not ${describeValue(options)}.`)
  }
  for (const name in options) {
    if (!known.includes(name)) {
      refuse(`${caller} has no option ${JSON.stringify(name)}. It takes ${known.join(", ")}.`)
    }
  }
}

export const listOf = <Item>(list: readonly Item[], what: string): readonly Item[] =>
  Array.isArray(list) ? list : refuse(`${what} must be an array, not ${describeValue(list)}.`)

/** An option that is off unless it is given. */
export const flagOf = (flag: unknown, name: string): boolean =>
  flag === undefined || typeof flag === "boolean"
    ? flag === true
    : refuse(`The option ${name} must be true or false, not ${describeValue(flag)}.`)
