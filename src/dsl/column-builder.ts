import { withArity } from "../arity.js"
import { castTo, tryCastTo } from "../functions/cast/cast.js"
import type { ScalarFunction } from "../functions/definition.js"
import { arithmetic } from "../functions/scalar/arithmetic.js"
import { dateArithmetic } from "../functions/scalar/date-arithmetic.js"
import { matching } from "../functions/scalar/matching.js"
import { getField, getItem } from "../functions/scalar/nested.js"
import { predicates } from "../functions/scalar/predicates.js"
import { strings } from "../functions/scalar/strings.js"
import { refuse } from "../errors.js"
import type { Expr, Ordering } from "../plan/expression.js"
import { and, call, isIn, or } from "../plan/expression-builders.js"
import { isTemporal, typeName } from "../schema/data-type.js"
import { parseType } from "../schema/parse.js"
import type { ColumnMethods } from "./column.js"
import { refuseNames } from "./mistakes/call-checks.js"
import { alike, compared, exprBeside, ExprHolder, exprOf, ordered, Unfinished } from "./operands.js"

/** What a sort order is at run time. */
class SortOrderHolder extends Unfinished implements Ordering {
  readonly expr: Expr
  readonly descending: boolean
  readonly nullsFirst: boolean

  constructor(expr: Expr, descending: boolean, nullsFirst: boolean) {
    super("A sort order is no column. Use asc and desc last, in orderBy.")
    this.expr = expr
    this.descending = descending
    this.nullsFirst = nullsFirst
  }
}

/** A column with no direction sorts ascending. */
export function orderingOf(key: unknown): Ordering {
  if (key instanceof SortOrderHolder) return key
  refuseNames("orderBy", [key])
  return new SortOrderHolder(exprOf(key), false, true)
}

/**
 * The result of a typed signature. It is `never` so that it fits whichever column type the
 * signature promises. The tests check that the run time keeps that promise.
 */
export const columnOf = (expr: Expr): never => new ColumnBuilder(expr) as never

/** A call in which each operand keeps its own type. */
export const callOf = (fn: ScalarFunction, operands: readonly unknown[]): never =>
  columnOf(call(fn, operands.map(exprOf)))

/** A call whose operands widen to one type, so that plain ones fit the columns beside them. */
export const callAlike = (fn: ScalarFunction, operands: readonly unknown[]): never =>
  columnOf(call(fn, alike(operands)))

/** A call on an array and a position, or on a map and a key, where a plain key fits the map's. */
export function callWithSubscript(fn: ScalarFunction, items: unknown, subscript: unknown): never {
  const holder = exprOf(items)
  const key = holder.type.kind === "map" ? holder.type.key.type : undefined
  return columnOf(call(fn, [holder, exprBeside(subscript, key)]))
}

const isBareNull = (expr: Expr): boolean => expr._tag === "Literal" && expr.type.kind === "null"

function comparison(fn: ScalarFunction, left: unknown, right: unknown): Expr {
  if (
    right === null ||
    right === undefined ||
    (right instanceof ExprHolder && isBareNull(right.expr))
  ) {
    refuse("A comparison with null is never true. Use isNull, isNotNull or eqNullSafe.")
  }
  const fit = fn.comparison === "=" || fn.comparison === "!=" ? compared : ordered
  return call(fn, fit([left, right]))
}

type Operation = (this: ExprHolder, ...operands: never[]) => unknown

const calling = (fn: ScalarFunction, count: number): Operation =>
  Object.defineProperty(
    function (this: ExprHolder, ...operands: unknown[]) {
      return callOf(fn, [this, ...operands])
    },
    "length",
    { value: count },
  )

const computing = (fn: ScalarFunction, fit = alike): Operation =>
  function (other) {
    return columnOf(call(fn, fit([this, other])))
  }

/** Numbers add or subtract, and a date moves by days. Only a sum may have the days first. */
const adding = (ofNumbers: ScalarFunction, ofDate: ScalarFunction): Operation =>
  function (other) {
    const terms = alike([this, other])
    if (!terms.some(({ type }) => isTemporal(type))) return columnOf(call(ofNumbers, terms))
    const isSwapped = ofNumbers === arithmetic.plus && terms[0].type.kind === "int"
    const [date, days] = isSwapped ? terms.toReversed() : terms
    if (date.type.kind !== "date" || days.type.kind !== "int") {
      refuse(
        `${ofNumbers.name} moves a date by an int of days, so it cannot take ` +
          `(${terms.map(({ type }) => typeName(type)).join(", ")}). ` +
          'Use cast("int"), F.datediff or F.timestampAdd.',
      )
    }
    return columnOf(call(ofDate, [date, days]))
  }

const comparing = (fn: ScalarFunction): Operation =>
  function (other) {
    return columnOf(comparison(fn, this, other))
  }

const sorting = (descending: boolean, nullsFirst: boolean): Operation =>
  function () {
    return new SortOrderHolder(this.expr, descending, nullsFirst)
  }

const operations: Record<keyof ColumnMethods, Operation> = {
  plus: adding(arithmetic.plus, dateArithmetic.dateAdd),
  minus: adding(arithmetic.minus, dateArithmetic.dateSub),
  times: computing(arithmetic.times),
  div: computing(arithmetic.div, compared),
  mod: computing(arithmetic.mod),
  negate: calling(arithmetic.negate, 0),
  eq: comparing(predicates.eq),
  neq: comparing(predicates.neq),
  lt: comparing(predicates.lt),
  lte: comparing(predicates.lte),
  gt: comparing(predicates.gt),
  gte: comparing(predicates.gte),
  between(low, high) {
    const bounds = [comparison(predicates.gte, this, low), comparison(predicates.lte, this, high)]
    return columnOf(and(bounds))
  },
  isIn(list: unknown[]) {
    if (!Array.isArray(list)) refuse("isIn takes one array of plain values, such as [1, 2].")
    return columnOf(isIn(this.expr, compared([this, ...list]).slice(1)))
  },
  eqNullSafe: computing(predicates.eqNullSafe, compared),
  isNull: calling(predicates.isNull, 0),
  isNotNull: calling(predicates.isNotNull, 0),
  and(other) {
    return columnOf(and([this.expr, exprOf(other)]))
  },
  or(other) {
    return columnOf(or([this.expr, exprOf(other)]))
  },
  not: calling(predicates.not, 0),
  like: calling(matching.like, 1),
  ilike: calling(matching.ilike, 1),
  rlike: calling(matching.rlike, 1),
  contains: calling(matching.contains, 1),
  startsWith: calling(matching.startsWith, 1),
  endsWith: calling(matching.endsWith, 1),
  substr: calling(strings.substring, 2),
  getField(name) {
    return callOf(getField(name), [this])
  },
  getItem(index) {
    return callWithSubscript(getItem, this, index)
  },
  cast(type) {
    return callOf(castTo(parseType(type)), [this])
  },
  tryCast(type) {
    return callOf(tryCastTo(parseType(type)), [this])
  },
  asc: sorting(false, true),
  desc: sorting(true, false),
  ascNullsFirst: sorting(false, true),
  ascNullsLast: sorting(false, false),
  descNullsFirst: sorting(true, true),
  descNullsLast: sorting(true, false),
}

export const isColumnMethod = (name: string): boolean => Object.hasOwn(operations, name)

/** The run time of `Column`. */
export class ColumnBuilder extends ExprHolder {
  static {
    for (const [name, operation] of Object.entries(operations)) {
      Object.assign(this.prototype, { [name]: withArity(name, operation) })
    }
  }
}
