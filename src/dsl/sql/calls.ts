import { isPlainObject } from "../../data/builtins.js"
import { refuse } from "../../errors.js"
import { distinctForm } from "../../functions/aggregate/definition.js"
import type { ScalarFunction } from "../../functions/definition.js"
import { arraysZip, struct } from "../../functions/scalar/nested.js"
import { aggregate, call, widen } from "../../plan/expression-builders.js"
import type { NamedExpr } from "../../plan/nodes.js"
import { definitionOf } from "../../plan/udf-key.js"
import { checkUnique } from "../../plan/verbs/scope.js"
import { isNumeric, types } from "../../schema/data-type.js"
import { argumentCounts } from "../argument-counts.js"
import { columnOf } from "../column-builder.js"
import * as functions from "../functions/index.js"
import { exprOf } from "../operands.js"
import { complain } from "./complaints.js"
import { entryOf } from "./entry-of.js"
import { columnsOf, pathOf, type Item } from "./items.js"
import { callbackOnly, extractors, neverDistinct, snakeCase, synonyms, typeNames } from "./names.js"
import { choiceOf, operate } from "./operators.js"
import { ColumnSet, type Scope } from "./scope.js"
import { specOfText } from "./type-specs.js"

type Callable = (...args: never[]) => unknown

const namesInF = new Map(
  Object.keys(functions)
    .filter((name) => !callbackOnly.includes(name))
    .map((name) => [snakeCase(name), name as keyof typeof functions]),
)

function checkCount(
  name: string,
  { length }: readonly unknown[],
  least: number,
  most = least,
): void {
  if (length >= least && length <= most) return
  const range =
    most === least ? least : most === Infinity ? `${least} or more` : `${least} to ${most}`
  refuse(`${name} takes ${range} ${range === 1 ? "argument" : "arguments"}, not ${length}.`)
}

/** Calls a function of `F` by its name in snake case. A generator gives several columns. */
export function callF(name: string, args: readonly unknown[]): unknown {
  const nameInF = namesInF.get(name) ?? complain("noFunction")
  const fn: Callable = functions[nameInF]
  const { least, most } = argumentCounts(nameInF, fn)
  checkCount(name, args, least, most)
  const made = fn(...(args as never[]))
  if (!isPlainObject(made)) return made
  return new ColumnSet(Object.entries(made).map(([key, value]) => [key, exprOf(value)]))
}

function callNamed(
  make: (names: string[]) => ScalarFunction,
  members: readonly NamedExpr[],
): unknown {
  const names = members.map(([name]) => name)
  checkUnique(names, "Give one another name, with AS.")
  return columnOf(
    call(
      make(names),
      members.map(([, expr]) => expr),
    ),
  )
}

/** A member keeps the name of its column or field, and is otherwise named by its place. */
const membersOf = (items: readonly unknown[], byPlace: (at: number) => string): NamedExpr[] =>
  (items as Item[]).flatMap((item, at) => columnsOf(item, pathOf(item.span).at(-1) ?? byPlace(at)))

/** SQL's fractions are decimals, and its list of them is a call of `array`. */
function fractionsOf(given: unknown): unknown {
  if (Array.isArray(given)) return given
  const expr = exprOf(given)
  const parts = expr._tag === "Call" && expr.fn.name === "array" ? expr.args : [expr]
  const fractions = parts.map((part) => {
    const fraction = isNumeric(part.type) ? widen(part, types.double) : undefined
    return fraction?._tag === "Literal" && fraction.value !== null
      ? fraction.value
      : refuse("percentile takes a constant fraction, or an array(…) of them.")
  })
  return expr.type.kind === "array" ? fractions : fractions[0]
}

type Special = (args: readonly unknown[], name: string) => unknown

const convertingSecond =
  (convert: (arg: unknown) => unknown): Special =>
  (args, name) =>
    callF(name, args.length > 1 ? args.with(1, convert(args[1])) : args)

/** In SQL the characters come before the text. */
const charactersFirst: Special = (args, name) => callF(name, args.toReversed())

/** SQL says whether to ignore nulls in a second argument, and `F` in an option. */
const firstOrLast = convertingSecond((ignoreNulls) => ({ ignoreNulls }))

/** The functions whose arguments differ from those in `F`, or that `F` spells another way. */
const special: Readonly<Record<string, Special>> = {
  trim: charactersFirst,
  ltrim: charactersFirst,
  rtrim: charactersFirst,
  btrim: (args) => callF("trim", args),
  first: firstOrLast,
  last: firstOrLast,
  count: (args, name) => callF(name, args[0] instanceof ColumnSet && args.length === 1 ? [] : args),
  percentile: convertingSecond(fractionsOf),
  extract: ([unit, value]) =>
    callF(entryOf(extractors, unit as string) ?? complain("unit"), [value]),
  from_json: convertingSecond((arg) => (typeof arg === "string" ? specOfText(arg) : arg)),
  if(args, name) {
    checkCount(name, args, 3)
    return choiceOf(args)
  },
  mod(args, name) {
    checkCount(name, args, 2)
    return operate("mod", args)
  },
  struct: (items) =>
    callNamed(
      struct,
      membersOf(items, (at) => `col${at + 1}`),
    ),
  arrays_zip: (items) => callNamed(arraysZip, membersOf(items, String)),
  named_struct(args) {
    const names = args.filter((_, at) => at % 2 === 0)
    if (args.length % 2 === 1 || !names.every((name) => typeof name === "string")) {
      refuse("named_struct takes names and values in turn, as in named_struct('x', 1).")
    }
    return callNamed(
      struct,
      names.map((name, at) => [name, exprOf(args[2 * at + 1])]),
    )
  },
}

function udfNamed({ bindings }: Scope, written: string): Callable | undefined {
  const name = written.toLowerCase()
  const keys = Object.keys(bindings).filter(
    (key) => key.toLowerCase() === name && definitionOf(bindings[key]),
  )
  if (keys.length > 1 && !keys.includes(written)) complain("twoUdfs")
  return keys.length === 0 ? undefined : (bindings[keys.length > 1 ? written : keys[0]] as Callable)
}

function builtInName(written: string): string {
  const name = written.toLowerCase()
  return entryOf<string>(synonyms, name) ?? name
}

/** A UDF comes first, so that a function added to `F` never changes what a text means. */
export function callByName(scope: Scope, written: string, args: readonly unknown[]): unknown {
  const udf = udfNamed(scope, written)
  if (udf) return udf(...(args as never[]))
  const name = builtInName(written)
  const type = entryOf<string>(typeNames, name)
  if (!type) return entryOf(special, name)?.(args, name) ?? callF(name, args)
  checkCount(name, args, 1)
  return operate("cast", [args[0], type])
}

/** Where `DISTINCT` changes nothing, or where `F` has a function for it. */
const distinctForms: Readonly<Record<string, string>> = {
  count: "count_distinct",
  sum: "sum_distinct",
  collect_list: "collect_set",
  collect_set: "collect_set",
  min: "min",
  max: "max",
  bool_and: "bool_and",
  bool_or: "bool_or",
}

export function callDistinct(scope: Scope, written: string, args: readonly unknown[]): unknown {
  const name = builtInName(written)
  if (udfNamed(scope, written) || neverDistinct.some((each) => each === name)) complain("distinct")
  const form = entryOf(distinctForms, name)
  if (form) {
    const all = args.flatMap((arg) =>
      arg instanceof ColumnSet ? arg.columns.map(([, expr]) => columnOf(expr)) : [arg],
    )
    return callF(form, name === "count" ? all : args)
  }
  const plain = exprOf(callByName(scope, written, args))
  if (plain._tag !== "Aggregate") complain("distinct")
  return columnOf(aggregate(distinctForm(plain.fn), plain.args))
}

/** `first(x) IGNORE NULLS`, which only `first` and `last` take outside a window. */
export function callIgnoringNulls(written: string, args: readonly unknown[]): unknown {
  const name = builtInName(written)
  if (special[name] !== firstOrLast || args.length !== 1) complain("ignoreNulls")
  return firstOrLast([args[0], true], name)
}
