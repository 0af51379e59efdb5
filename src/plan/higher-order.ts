import { refuse } from "../errors.js"
import {
  arrayType,
  fieldName,
  someType,
  typeName,
  types,
  type Field,
  type NamedField,
} from "../schema/data-type.js"
import { accumulatorFor, checkHolds } from "./accumulator.js"
import type { Expr, HigherOrder, Lambda, Variable } from "./expression.js"
import { asCondition } from "./expression-builders.js"
import { checkedMeasure, checkLambdaDepth } from "./limits.js"
import { isPresentIfTrue } from "./narrowing.js"
import { mapChildren, readsAny, someExpr } from "./traverse.js"
import { widen } from "./widening.js"

// The functions that take a callback for an array's elements.

type Name = HigherOrder["name"]

/** Gives a lambda's body for its variables. */
export type Body = (...variables: Variable[]) => Expr

export const variable = (field: NamedField): Variable => ({
  _tag: "Variable",
  field,
  type: field.type,
  nullable: field.nullable,
  depth: 1,
  size: 1,
})

function checkOneRow(name: Name, { parameters, body }: Lambda): void {
  someExpr(body, (part) => {
    if (part._tag === "Explode") {
      refuse(`F.explode makes rows, which the callback of F.${name} cannot. Explode its result.`)
    }
    if ((part._tag === "Aggregate" || part._tag === "Over") && readsAny(part, parameters)) {
      refuse(
        `${part.fn.name} works on rows, so it cannot take a parameter of F.${name}'s callback. ` +
          "To combine the elements of one array, use F.aggregate, or explode the array first.",
      )
    }
    return false
  })
}

/** How many lambdas are being built, each inside the last. */
let nesting = 0

/** The parameters of a nested lambda are numbered, as in `x2`, so that none hides another. */
function lambda(name: Name, fields: Readonly<Record<string, Field>>, bodyFor: Body): Lambda {
  const suffix = ++nesting > 1 ? nesting : ""
  try {
    const parameters = Object.entries(fields).map(([role, { type, nullable }]) => ({
      name: `${role}${suffix}`,
      type,
      nullable,
    }))
    const made = { parameters, body: bodyFor(...parameters.map(variable)) }
    checkOneRow(name, made)
    checkLambdaDepth(`F.${name}`, made.body)
    return made
  } finally {
    nesting--
  }
}

export const higherOrder = (
  name: Name,
  args: readonly Expr[],
  lambdas: readonly Lambda[],
  { type, nullable }: Field,
): HigherOrder => ({
  _tag: "HigherOrder",
  name,
  args,
  lambdas,
  type,
  nullable: nullable || args[0].nullable,
  ...checkedMeasure([...args, ...lambdas.map(({ body }) => body)]),
})

const elementOf = (name: Name, { type }: Expr): Field =>
  type.kind === "array" ? type.element : refuse(`F.${name} takes an array, not ${typeName(type)}.`)

/** A lambda of an element and its index. It has no parameter for an index that it does not read. */
function indexed(name: Name, array: Expr, bodyFor: Body): Lambda {
  const fields = { x: elementOf(name, array), i: { type: types.int, nullable: false } }
  const { parameters, body } = lambda(name, fields, bodyFor)
  const [element, index] = parameters
  return { parameters: readsAny(body, [index]) ? parameters : [element], body }
}

const asTest =
  (name: Name, bodyFor: Body): Body =>
  (...variables) =>
    asCondition(bodyFor(...variables), `F.${name}`)

const arrayOf = (element: Field): Field => ({ type: arrayType(element), nullable: false })

export const transformWith = (array: Expr, mapping: Lambda): HigherOrder =>
  higherOrder("transform", [array], [mapping], arrayOf(mapping.body))

export const transform = (array: Expr, bodyFor: Body): HigherOrder =>
  transformWith(array, indexed("transform", array, bodyFor))

/**
 * The compiler cannot tell the elements of nested filters apart, so it may take an inner one for
 * narrowed. Only `eqNullSafe`, whose proof goes by nullability, would carry that into a row type.
 */
function checkInnerFilters(test: Expr, element: NamedField): void {
  const isUnsure = (part: Expr): boolean =>
    part._tag === "HigherOrder" &&
    part.name === "filter" &&
    elementOf("filter", part).nullable &&
    readsAny(part.lambdas[0].body, [element])
  const comparesOne = (part: Expr): boolean =>
    part._tag === "Call" && part.fn.comparison === "<=>" && someExpr(part, isUnsure)
  if (someExpr(test, comparesOne)) {
    refuse(
      "In the test of F.filter, eqNullSafe cannot take another F.filter that reads the element, " +
        "as the compiler would lose track of its nulls. Write the test with eq and isNull.",
    )
  }
}

export function filter(array: Expr, bodyFor: Body): HigherOrder {
  const test = indexed("filter", array, asTest("filter", bodyFor))
  const [element] = test.parameters
  const nullable = element.nullable && !isPresentIfTrue(test.body, element)
  if (nullable) checkInnerFilters(test.body, element)
  return higherOrder("filter", [array], [test], arrayOf({ type: element.type, nullable }))
}

const quantifier =
  (name: Name) =>
  (array: Expr, bodyFor: Body): HigherOrder => {
    const test = lambda(name, { x: elementOf(name, array) }, asTest(name, bodyFor))
    return higherOrder(name, [array], [test], test.body)
  }

export const exists = quantifier("exists")

export const forall = quantifier("forall")

/** Calls `merge` a second time if the first call shows that the accumulator must be wider. */
export function fold(array: Expr, zero: Expr, merge: Body, finish?: Body): HigherOrder {
  const x = elementOf("aggregate", array)
  if (someType(zero.type, ({ kind }) => kind === "null")) {
    refuse('The null that F.aggregate starts from has no type. Give it one: F.lit(null, "int").')
  }
  const first = lambda("aggregate", { acc: zero, x }, merge)
  const acc = accumulatorFor(zero, first.body)
  const { parameters, body } =
    fieldName(acc) === fieldName(zero) ? first : lambda("aggregate", { acc, x }, merge)
  checkHolds(acc, body)
  const args = [array, widen(zero, acc.type)]
  const merging = { parameters, body: widen(body, acc.type) }
  if (!finish) return higherOrder("aggregate", args, [merging], acc)
  const finishing = lambda("aggregate", { acc }, finish)
  return higherOrder("aggregate", args, [merging, finishing], finishing.body)
}

/** The lambda's body, with an expression in the place of its accumulator. */
function inlined({ parameters: [accumulator], body }: Lambda, value: Expr): Expr {
  const replaced = (part: Expr): Expr =>
    part._tag === "Variable" && part.field === accumulator ? value : mapChildren(part, replaced)
  return replaced(body)
}

/** The parts whose nulls can reach the result. The only variables in them are elements. */
export function nullSources({ name, args, lambdas }: HigherOrder): readonly Expr[] {
  const [[array, zero], [first, finish]] = [args, lambdas]
  if (name === "transform" || name === "filter") return args
  if (name !== "aggregate") return [array, first.body]
  if (!finish) return [...args, inlined(first, zero)]
  return [array, inlined(finish, higherOrder(name, args, [first], finish.parameters[0]))]
}

/** Derives an expression again, with the parts replaced for which `replace` has an answer. */
export type Rederive = (expr: Expr, replace: (part: Expr) => Expr | undefined) => Expr

/** The lambda's body, for other variables. */
export const applied =
  ({ parameters, body }: Lambda, rederive: Rederive) =>
  (...values: Expr[]): Expr =>
    rederive(body, (part) =>
      part._tag === "Variable" ? values[parameters.indexOf(part.field)] : undefined,
    )

/** The same call, with the types of its variables worked out again from its arguments. */
export function rebuilt({ name, args, lambdas }: HigherOrder, rederive: Rederive): HigherOrder {
  const [array, zero] = args.map((arg) => rederive(arg, () => undefined))
  const [body, finish] = lambdas.map((each) => applied(each, rederive))
  return name === "aggregate"
    ? fold(array, zero, body, finish)
    : { transform, filter, exists, forall }[name](array, body)
}
