// What each action of the grammar makes at run time. `types/actions.ts` has the same for the compiler.

import { refuse } from "../../errors.js"
import { getField } from "../../functions/scalar/nested.js"
import { and, call, or } from "../../plan/expression-builders.js"
import { isNumeric, typeName } from "../../schema/data-type.js"
import { columnOf } from "../column-builder.js"
import type { ColumnMethods } from "../column.js"
import { exprOf } from "../operands.js"
import { callByName, callDistinct, callF, callIgnoringNulls } from "./calls.js"
import { complain } from "./complaints.js"
import { entryOf } from "./entry-of.js"
import type { Item } from "./items.js"
import { numberOf, refuseLiteralAfter, typedText } from "./literals.js"
import { withoutBrackets } from "./names.js"
import { choiceOf, choiceOn, compare, membership, operate, wholeQuotient } from "./operators.js"
import { parse } from "./parser.js"
import { allOf, columnIn, ColumnSet, hasColumn, Side, valueNamed, type Scope } from "./scope.js"
import { typeActions } from "./type-specs.js"

/** The grammar decides what the values are, so each action declares their types itself. */
type Action = (values: never, scope: Scope, span: string) => unknown

const method =
  (name: keyof ColumnMethods): Action =>
  (values: unknown[]) =>
    operate(name, values)

const comparison =
  (name: keyof ColumnMethods): Action =>
  (values: unknown[]) =>
    compare(name, values)

function column([name]: [string], scope: Scope): unknown {
  const bare = withoutBrackets.find((each) => each === name.toLowerCase())
  const isCall = bare !== undefined && !scope.sides.some((fields) => hasColumn(fields, name))
  return isCall ? callF(bare, []) : valueNamed(scope, name)
}

/** `l.id`, a struct's field, or a map's value for that key. */
function member([value, name]: [unknown, string]): unknown {
  if (value instanceof Side) return columnOf(columnIn(value.fields, name))
  return operate(exprOf(value).type.kind === "map" ? "getItem" : "getField", [value, name])
}

function members([value]: [unknown]): ColumnSet {
  const expr = exprOf(value)
  if (expr.type.kind !== "struct") refuse(`Only a struct has fields, not ${typeName(expr.type)}.`)
  return new ColumnSet(expr.type.fields.map(({ name }) => [name, call(getField(name), [expr])]))
}

/** Any other action is the function of that name. */
const actions: Readonly<Record<string, Action>> = {
  column,
  all: (_, { sides }) => (sides.length === 1 ? allOf(sides[0]) : complain("ambiguous")),
  member,
  members,
  getItem: method("getItem"),
  parameter([name]: [string], { bindings }) {
    const value = bindings[name]
    return value === undefined || typeof value === "function" ? complain("noParameter") : value
  },

  null: () => null,
  true: () => true,
  false: () => false,
  text: ([text]: [string]) => text,
  number: ([written]: [string]) => numberOf(written),
  negativeNumber: ([written]: [string]) => numberOf(`-${written}`),
  typedText: ([word, text]: [string, string]) => typedText(word, text),
  twoValues: ([word]: [string]) => refuseLiteralAfter(word),
  unit: ([word]: [string]) => word.toUpperCase(),

  plus: method("plus"),
  minus: method("minus"),
  times: method("times"),
  div: method("div"),
  wholeDiv: wholeQuotient,
  mod: method("mod"),
  positive: ([value]: [unknown]) =>
    isNumeric(exprOf(value).type) ? value : refuse("A + before a value takes a number."),

  eq: comparison("eq"),
  neq: comparison("neq"),
  lt: comparison("lt"),
  lte: comparison("lte"),
  gt: comparison("gt"),
  gte: comparison("gte"),
  between: comparison("between"),
  eqNullSafe: method("eqNullSafe"),
  isTrue: ([value]: [unknown]) => operate("eqNullSafe", [value, true]),
  isFalse: ([value]: [unknown]) => operate("eqNullSafe", [value, false]),
  isNull: method("isNull"),
  isNotNull: method("isNotNull"),
  in: membership,
  not: method("not"),
  and: (values: unknown[]) => columnOf(and(values.map(exprOf))),
  or: (values: unknown[]) => columnOf(or(values.map(exprOf))),
  case: choiceOf,
  caseOf: choiceOn,

  call: ([name, ...args]: [string], scope) => callByName(scope, name, args),
  distinct: ([name, ...args]: [string], scope) => callDistinct(scope, name, args),
  ignoringNulls: ([name, ...args]: [string]) => callIgnoringNulls(name, args),
  item: ([value, ...aliases]: [unknown], _, span): Item => ({ value, aliases, span }),

  cast: method("cast"),
  castCall: ([, ...values]: unknown[]) => operate("cast", values),
  tryCastCall: ([, ...values]: unknown[]) => operate("tryCast", values),
  ...typeActions,
}

/** What a text means in a scope, read as one of the grammar's levels or parts. */
export const evaluate = (text: string, step: string, scope: Scope): unknown =>
  parse(text, step, (name, values, span) => {
    const action = entryOf(actions, name)
    return action ? action(values as never, scope, span) : callF(name, values)
  })
