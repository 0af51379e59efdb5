import * as BigDecimal from "effect/BigDecimal"
import { fitsInt64 } from "../../data/cell.js"
import { literal, widen } from "../../plan/expression-builders.js"
import { types } from "../../schema/data-type.js"
import { columnOf } from "../column-builder.js"
import { complain } from "./complaints.js"

const numberParts = /^(-?\d*)(?:\.(\d*))?(?:E([+-]?\d+))?(L|D|BD)?$/

function wholeNumber(value: bigint, isLong: boolean): unknown {
  const number = Number(value)
  if (Number.isSafeInteger(number)) return isLong ? columnOf(literal(number, types.long)) : number
  if (fitsInt64(value)) return value
  return isLong ? complain("number") : BigDecimal.make(value, 0)
}

/** As in Spark, `1` is an int, `1L` a long, `1.5` a decimal, and `1.5D` and `1e3` are doubles. */
export function numberOf(written: string): unknown {
  const [, whole, fraction, exponent, suffix] =
    numberParts.exec(written.toUpperCase()) ?? complain("number")
  const size = Number(`${whole}.${fraction ?? ""}E${exponent ?? 0}`)
  if (!Number.isFinite(size)) complain("number")
  if (suffix === "D" || (exponent && !suffix)) return columnOf(literal(size, types.double))
  if (fraction === undefined && !exponent && suffix !== "BD") {
    return wholeNumber(BigInt(whole), suffix === "L")
  }
  if (suffix === "L") complain("number")
  const decimals = fraction ?? ""
  return BigDecimal.make(BigInt(whole + decimals), decimals.length - Number(exponent ?? 0))
}

function bytesOf(digits: string): Uint8Array {
  if (/[^\da-f]/i.test(digits)) complain("hex")
  const pairs = digits.padStart(digits.length + (digits.length % 2), "0").match(/../g) ?? []
  return Uint8Array.from(pairs, (pair) => parseInt(pair, 16))
}

export function refuseLiteralAfter(word: string): never {
  return complain(word.toLowerCase() === "interval" ? "interval" : "typedText")
}

/** `DATE '2024-01-31'`, `TIMESTAMP '…'` and `X'1F'`. */
export function typedText(word: string, text: string): unknown {
  const kind = word.toLowerCase()
  if (kind === "x") return bytesOf(text)
  if (kind !== "date" && kind !== "timestamp") refuseLiteralAfter(word)
  return columnOf(widen(literal(text, types.string), types[kind]))
}
