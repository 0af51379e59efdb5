import { CellError } from "../../data/cell.js"
import { fitsPrecision, toCompact, type Compact } from "../../data/decimal.js"
import {
  decimalType,
  MAX_PRECISION,
  types,
  type DataType,
  type DecimalType,
  type NumericKind,
} from "../../schema/data-type.js"
import { asDecimal, commonTypeOf } from "../../schema/widen.js"
import {
  scalarTable,
  type Argument,
  type CallSite,
  type Inline,
  type Signature,
} from "../definition.js"
import { likeFirst, param, takes, takesAlike } from "../signatures.js"
import { decimalOperators, magnitude, type DecimalOperator } from "./decimal-operators.js"
import { overflowOf, WHOLE_NUMBER_ADVICE } from "./overflow.js"
import { infallible, nullWhen, specialised, type FunctionRow } from "./row.js"

interface Operator {
  readonly decimal: DecimalOperator
  /** JavaScript for numbers and bigints alike, before any check. */
  readonly code: (a: string, b: string, type: DataType) => string
  readonly divides?: true
  /** The form that gives null in place of an error. */
  readonly lenient: string
}

/** Spark adds the divisor to a negative remainder unchecked, so an int or a bigint may wrap. */
function shiftedUp(remainder: string, divisor: string, { kind }: DataType): string {
  const sum = `(${remainder} + ${divisor})`
  if (kind === "long") return `(${divisor} > 0 ? ${sum} : ${remainder})`
  const wrapped =
    kind === "int" ? `(${sum} | 0)` : kind === "bigint" ? `BigInt.asIntN(64, ${sum})` : sum
  return `${wrapped} % ${divisor}`
}

const operators = {
  plus: { decimal: decimalOperators.plus, code: (a, b) => `${a} + ${b}`, lenient: "tryAdd" },
  minus: { decimal: decimalOperators.minus, code: (a, b) => `${a} - ${b}`, lenient: "trySubtract" },
  times: { decimal: decimalOperators.times, code: (a, b) => `${a} * ${b}`, lenient: "tryMultiply" },
  div: {
    decimal: decimalOperators.div,
    code: (a, b) => `${a} / ${b}`,
    divides: true,
    lenient: "tryDivide",
  },
  mod: {
    decimal: decimalOperators.mod,
    code: (a, b) => `${a} % ${b}`,
    divides: true,
    lenient: "tryMod",
  },
  pmod: {
    decimal: decimalOperators.pmod,
    code: (a, b, type) => `${a} % ${b} < 0 ? ${shiftedUp(`${a} % ${b}`, b, type)} : ${a} % ${b}`,
    divides: true,
    lenient: "tryMod",
  },
} satisfies Record<string, Operator>

/** An integer literal counts for only the digits that it has. */
const decimalOf = ({ type, value }: Argument): DecimalType =>
  type.kind !== "decimal" && (typeof value === "number" || typeof value === "bigint")
    ? decimalType(String(magnitude(BigInt(value))).length, 0)
    : asDecimal(type.kind === "null" ? types.int : type)

/** Decimals keep their own types, from which the result's follows; other numbers meet in one. */
function signatureOf(operator: Operator): Signature {
  const alike = takesAlike(operator === operators.div ? param.double : param.numeric, likeFirst)
  return {
    takes: "number, number",
    resolve: (args) => {
      if (args.length !== 2 || commonTypeOf(args)?.kind !== "decimal") return alike.resolve(args)
      const [left, right] = args.map(decimalOf)
      return { parameters: [left, right], result: operator.decimal.type(left, right) }
    },
  }
}

function divisionByZero(lenient: string): never {
  throw new CellError("divisionByZero", `Division by zero. Use F.${lenient} to get null instead.`)
}

/** `value` if its type holds it, otherwise `fault`. `| 0` and `+ 0` also turn −0 into 0. */
function rangeChecked(value: string, type: DataType, fault: string): string {
  switch (type.kind as NumericKind) {
    case "int":
      return `((${value} | 0) === ${value} ? ${value} | 0 : ${fault})`
    case "long":
      return `(Math.abs(${value}) <= ${Number.MAX_SAFE_INTEGER} ? ${value} + 0 : ${fault})`
    case "bigint":
      return `(BigInt.asIntN(64, ${value}) === ${value} ? ${value} : ${fault})`
    case "double":
    case "decimal":
      return value
  }
}

function decimalKernel(
  { decimal, lenient }: Operator,
  { args, result }: CallSite,
  tries: boolean,
): (left: Compact, right: Compact) => Compact | null {
  const { precision, scale } = asDecimal(result)
  const operate = decimal.kernel(
    asDecimal(args[0].type).scale,
    asDecimal(args[1].type).scale,
    scale,
  )
  return (left, right) => {
    const unscaled = operate(BigInt(left), BigInt(right))
    if (fitsPrecision(unscaled, precision)) return toCompact(unscaled)
    return tries ? null : overflowOf(result, lenient)
  }
}

/** Works in doubles wherever that is exact, and leaves the rest to the kernel. */
function decimalCode(
  { decimal }: Operator,
  site: CallSite,
  [a, b]: readonly string[],
  kernel: string,
): string {
  const [left, right, result] = [site.args[0].type, site.args[1].type, site.result].map(asDecimal)
  const quick = decimal.inDoubles?.([a, b], left.scale, right.scale, result.scale)
  const slow = `${kernel}(${a}, ${b})`
  if (!quick) return slow
  const isExact = `typeof ${a} === "number" && typeof ${b} === "number" && ${quick.bound} <= ${Number.MAX_SAFE_INTEGER}`
  return `(${isExact} ? ${quick.value} : ${slow})`
}

const localCode =
  (operator: Operator, tries: boolean) =>
  (site: CallSite): Inline => ({
    isCompact: true,
    inline: ([a, b], bind) => {
      const { args, result } = site
      const hasPlainNumber = result.kind !== "bigint" && args.some((arg) => arg.value !== undefined)
      const fault = (raise: () => never): string => (tries ? "null" : `${bind(raise)}()`)
      const value =
        result.kind === "decimal"
          ? decimalCode(operator, site, [a, b], bind(decimalKernel(operator, site, tries)))
          : rangeChecked(
              `(${operator.code(a, b, result)})`,
              result,
              fault(() =>
                overflowOf(result, operator.lenient, hasPlainNumber ? WHOLE_NUMBER_ADVICE : ""),
              ),
            )
      if (!operator.divides) return value
      const zero = result.kind === "bigint" ? "0n" : "0"
      return `(${b} === ${zero} ? ${fault(() => divisionByZero(operator.lenient))} : ${value})`
    },
  })

/** A decimal has room for every result, unless its precision was cut to the most there is. */
const canOverflow = (result: DataType): boolean =>
  result.kind === "decimal" ? result.precision === MAX_PRECISION : result.kind !== "double"

const infix = (operator: Operator): FunctionRow => ({
  ...specialised(signatureOf(operator), localCode(operator, false)),
  canFail: ({ args: [, { value }], result }) =>
    operator.divides
      ? !value || (result.kind === "decimal" && canOverflow(result))
      : canOverflow(result),
})

const lenient = (operator: Operator): FunctionRow =>
  nullWhen(
    operator.divides ? "the divisor is zero, or a decimal overflows" : "the result overflows",
    infallible(specialised(signatureOf(operator), localCode(operator, true))),
  )

const unary = (code: (a: string, type: DataType) => string): FunctionRow => ({
  ...specialised(takes([param.numeric], likeFirst), ({ result }) => ({
    isCompact: true,
    inline: ([a], bind) =>
      rangeChecked(`(${code(a, result)})`, result, `${bind(() => overflowOf(result))}()`),
  })),
  // Only these types have a least value with no opposite.
  canFail: ({ result }) => result.kind === "int" || result.kind === "bigint",
})

export const arithmetic = scalarTable({
  plus: infix(operators.plus),
  minus: infix(operators.minus),
  times: infix(operators.times),
  div: infix(operators.div),
  mod: infix(operators.mod),
  pmod: specialised(signatureOf(operators.pmod), localCode(operators.pmod, false)),
  negate: unary((a) => `-${a}`),
  abs: unary((a, { kind }) => (kind === "double" ? `Math.abs(${a})` : `${a} < 0 ? -${a} : ${a}`)),
  tryAdd: lenient(operators.plus),
  trySubtract: lenient(operators.minus),
  tryMultiply: lenient(operators.times),
  tryDivide: lenient(operators.div),
  tryMod: lenient(operators.mod),
})
