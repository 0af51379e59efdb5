import * as BigDecimal from "effect/BigDecimal"
import { refuse } from "../errors.js"
import type { Expr } from "../plan/expression.js"
import { widen } from "../plan/expression-builders.js"
import { commonTypeOf } from "../schema/widen.js"
import { isEnum, isTemporal, type DataType } from "../schema/data-type.js"
import { decimalLiteral, memberLiteral, plainLiteral } from "./literals.js"
import { running } from "./mistakes/callback-trace.js"

/** What every column is at run time. */
export class ExprHolder {
  readonly #expr: Expr
  /** Its expression, until something reads it. One that is never read is a sign of a mistake. */
  unused: Expr | undefined
  /** A check that has to wait until the column is used. */
  onUse: (() => void) | undefined

  constructor(expr: Expr) {
    this.#expr = this.unused = expr
    running.trace?.columns.push(this)
  }

  get expr(): Expr {
    this.unused = undefined
    this.onUse?.()
    return this.#expr
  }

  toString(): never {
    return refuse('A column has no text of its own. Use cast("string").')
  }

  /** JavaScript would make `c.age > 17` false and `c.age + 1` text, without a word. */
  [Symbol.toPrimitive](): never {
    return refuse(
      "JavaScript's operators do not work on columns. " +
        "Use methods such as gt and plus, and F.concat for text.",
    )
  }
}

/** A part of an expression that is no column yet, and says what it lacks. */
export class Unfinished {
  readonly advice: string

  constructor(advice: string) {
    this.advice = advice
  }
}

/** The expression of a column, or the literal of a plain value. */
export function exprOf(operand: unknown): Expr {
  if (operand instanceof ExprHolder) return operand.expr
  if (typeof operand === "boolean" && running.trace) running.trace.tookBoolean = true
  return operand instanceof Unfinished ? refuse(operand.advice) : plainLiteral(operand)
}

/** Whether it is plain text or a plain fraction, whose type depends on what stands beside it. */
const isLoose = (operand: unknown): boolean =>
  typeof operand === "string" || (typeof operand === "number" && !Number.isSafeInteger(operand))

/**
 * An operand that meets the given type. There plain text is a date or a member of an enum, and a
 * plain fraction an exact decimal, since a value's type cannot depend on what only the run time
 * knows.
 */
export function exprBeside(operand: unknown, type: DataType | undefined): Expr {
  const expr = exprOf(operand)
  if (type === undefined || !isLoose(operand)) return expr
  if (typeof operand === "string") {
    if (isEnum(type)) return memberLiteral(operand, type)
    return isTemporal(type) ? widen(expr, type) : expr
  }
  if (type.kind === "decimal" && Number.isFinite(operand)) {
    return decimalLiteral(BigDecimal.fromStringUnsafe(String(operand)))
  }
  if (type.kind !== "decimal" && type.kind !== "bigint") return expr
  return refuse(
    `A ${type.kind} cannot hold the plain number ${String(operand)}. ` +
      `To work in doubles, write F.lit(${String(operand)}, "double").`,
  )
}

/** The type that the operands have in common before the plain ones are fitted to it. */
const firmType = (operands: readonly unknown[]): DataType | undefined =>
  commonTypeOf(operands.filter((operand) => !isLoose(operand)).map(exprOf))

/** Operands that widen to one type, which is the result's. The run-time side of `Common`. */
export function alike(operands: readonly unknown[]): Expr[] {
  if (!operands.some(isLoose)) return operands.map(exprOf)
  const type = firmType(operands)
  return operands.map((operand) => exprBeside(operand, type))
}

/** As {@link alike}, where the result is no bigint, so that a fraction may stay a double. */
export function compared(operands: readonly unknown[]): Expr[] {
  if (!operands.some(isLoose)) return operands.map(exprOf)
  const type = firmType(operands)
  return operands.map((operand) => exprBeside(operand, type?.kind === "bigint" ? undefined : type))
}

/** As {@link compared}, for an order. An enum sorts as text, so any text can be its bound. */
export const ordered = (operands: readonly unknown[]): Expr[] =>
  operands.some((operand) => isEnum(exprOf(operand).type))
    ? operands.map(exprOf)
    : compared(operands)
