import { isPlainObject, isPromise } from "../data/builtins.js"
import { describeValue } from "../data/describe-value.js"
import { refuse } from "../errors.js"
import type { Expr } from "../plan/expression.js"
import { column } from "../plan/expression-builders.js"
import type { Body } from "../plan/higher-order.js"
import type { NamedExpr } from "../plan/nodes.js"
import { definitionOf } from "../plan/udf-key.js"
import type { Fields } from "../schema/data-type.js"
import { fieldNamed, namesOf, quoted } from "../schema/fields.js"
import { ColumnBuilder } from "./column-builder.js"
import { running } from "./mistakes/callback-trace.js"
import { watched } from "./mistakes/watch-callback.js"
import { ExprHolder, exprOf } from "./operands.js"

interface Scope {
  readonly fields: Fields
}

const has = ({ fields }: Scope, name: string | symbol): boolean =>
  fields.some((field) => field.name === name)

const get = ({ fields }: Scope, name: string | symbol): unknown =>
  typeof name === "string" ? new ColumnBuilder(column(fieldNamed(fields, name))) : undefined

/** A proxy makes only the columns that are read, refuses a misspelt one, and inherits no names. */
const columnAccess: ProxyHandler<Scope> = {
  get,
  has,
  ownKeys({ fields }) {
    if (running.trace) running.trace.listed = true
    return namesOf(fields)
  },
  getOwnPropertyDescriptor: (scope, name) =>
    has(scope, name)
      ? { get: () => get(scope, name), enumerable: true, configurable: true }
      : undefined,
}

export const columnsOf = (fields: Fields): Readonly<Record<string, unknown>> =>
  new Proxy({ fields }, columnAccess) as never

function checkResult(verb: string, result: unknown): unknown {
  if (isPromise(result)) {
    refuse(`The callback of ${verb} cannot be async. Await what it needs before the call.`)
  }
  if (result !== undefined) return result
  return refuse(
    `The callback of ${verb} returned nothing. To return an object, write (c) => ({ name: … }).`,
  )
}

/**
 * Runs a verb's callback on the columns of one frame, or of the two sides of a join. `take` converts
 * its result while the check for mistakes is still on, so that the returned columns count as used.
 */
export function runCallback<Result>(
  verb: string,
  callback: unknown,
  scopes: readonly Fields[],
  take: (result: unknown) => Result,
  args: () => unknown[] = () => scopes.map(columnsOf),
): Result {
  if (typeof callback !== "function") {
    refuse(`${verb} takes a callback that gets the columns, as in (c) => c.age.gt(17).`)
  }
  return watched(verb, callback as () => unknown, scopes, () =>
    take(checkResult(verb, callback(...args()))),
  )
}

/** A callback such as that of `F.transform`, which gets its parameters as columns. */
export function lambdaBody(caller: string, callback: unknown): Body {
  if (typeof callback !== "function") {
    refuse(`${caller} takes a callback, as in (x) => x.gt(0), not ${describeGiven(callback)}.`)
  }
  function take(result: unknown): Expr {
    if (result === undefined) {
      refuse(
        `The callback of ${caller} returned nothing. For a struct's field, write x.getField("a").`,
      )
    }
    if (isPlainObject(result) || Array.isArray(result)) {
      refuse(`The callback of ${caller} must give one column. Make it with F.struct or F.array.`)
    }
    return exprOf(checkResult(caller, result))
  }
  // In `F.transform(c.tags, shout)`, a UDF gets no more than it declares.
  const count = definitionOf(callback)?.parameters.length
  return (...variables) =>
    watched(caller, callback as () => unknown, running.trace?.scopes ?? [], () =>
      take(callback(...variables.slice(0, count).map((each) => new ColumnBuilder(each)))),
    )
}

const describeGiven = (given: unknown): string =>
  given instanceof ExprHolder ? "a column" : describeValue(given)

/** The entries of an object whose keys are column names. */
export function entriesOf(given: unknown, caller: string, example: string): [string, unknown][] {
  if (isPlainObject(given)) return Object.entries(given)
  return refuse(`${caller} needs an object such as ${example}, not ${describeGiven(given)}.`)
}

function namedIn(verb: string, result: unknown): NamedExpr[] {
  if (result instanceof ExprHolder && !Object.hasOwn(result, "unused")) {
    refuse('In an object literal, write the name __proto__ in brackets: { ["__proto__"]: … }.')
  }
  return entriesOf(result, verb, "{ total: c.price.times(2) }").map(([name, value]) =>
    value === undefined
      ? refuse(`${verb} has no value for ${quoted(name)}. For nulls, write F.lit(null, "int").`)
      : [name, exprOf(value)],
  )
}

/** The columns that a callback names. */
export const namedExprs = (verb: string, callback: unknown, fields: Fields): NamedExpr[] =>
  runCallback(verb, callback, [fields], (result) => namedIn(verb, result))

export const columnName = (name: unknown, caller: string): string =>
  typeof name === "string"
    ? name
    : refuse(`${caller} takes a column name as a string, not ${describeValue(name)}.`)
