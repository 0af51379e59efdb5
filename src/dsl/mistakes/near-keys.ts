import { isRecord } from "../../data/decode.js"
import { levenshtein } from "../../functions/scalar/searching.js"
import type { Fields } from "../../schema/data-type.js"
import { quoted } from "../../schema/fields.js"
import { foldName } from "../../schema/fold-name.js"
import { warnOnce } from "../../warn-once.js"

/** In a shorter name, one other letter is more often another word than a slip. */
const LEAST_LETTERS = 5

const letters = (name: string): string => foldName(name).replace(/[ -]/g, "")
const digits = (name: string): string => name.replace(/\D/g, "")

function isNear(name: string, key: string): boolean {
  const [left, right] = [letters(name), letters(key)]
  if (left.length < LEAST_LETTERS || Math.abs(left.length - right.length) > 1) return left === right
  return digits(left) === digits(right) && levenshtein(left, right) <= 1
}

/** A missing key reads as null, so a misspelt nullable column would be null in every row. */
export function warnOfNearKeys(fields: Fields, rows: readonly unknown[]): void {
  const [first] = rows
  if (!isRecord(first)) return
  let undeclared: string[] | undefined
  for (const { name, nullable } of fields) {
    if (!nullable || name in first) continue
    undeclared ??= Object.keys(first).filter((key) => !fields.some((field) => field.name === key))
    const key = undeclared.find((each) => isNear(name, each))
    if (key !== undefined && rows.every((row) => isRecord(row) && key in row && !(name in row))) {
      warnOnce(
        `No object given to fromRows has ${quoted(name)}, so that column is all null, but each has ` +
          `${quoted(key)}. Spell the column as the objects do.`,
      )
    }
  }
}
