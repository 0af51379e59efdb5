import type { Fields } from "../schema/data-type.js"
import type { Expr, UdfCall } from "./expression.js"
import type { Plan } from "./plan.js"

export function childrenOf(expr: Expr): readonly Expr[] {
  switch (expr._tag) {
    case "Column":
    case "Literal":
    case "Variable":
      return []
    case "HigherOrder":
      return [...expr.args, ...expr.lambdas.map(({ body }) => body)]
    case "In":
    case "Explode":
      return [expr.operand]
    case "Grouping":
      return [expr.key]
    case "When":
      return [...expr.branches.flatMap((each) => [each.condition, each.value]), expr.otherwise]
    case "Over":
      return [...expr.args, ...expr.partitionBy, ...expr.orderBy.map((each) => each.expr)]
    default:
      return expr.args
  }
}

const noParameters: Fields = []

/** The parameters that come into scope in the child at this position. */
export const parametersFor = (expr: Expr, position: number): Fields =>
  expr._tag === "HigherOrder" && position >= expr.args.length
    ? expr.lambdas[position - expr.args.length].parameters
    : noParameters

/** The parts of a condition that must all be true. */
export const conjunctsOf = (condition: Expr): readonly Expr[] =>
  condition._tag === "And" ? condition.args : [condition]

/** The depth and size of an expression that has these children. */
export function measure(children: readonly Expr[]): { depth: number; size: number } {
  let depth = 0
  let size = 1
  for (const child of children) {
    depth = Math.max(depth, child.depth)
    size += child.size
  }
  return { depth: depth + 1, size }
}

/** The inverse of {@link childrenOf}. */
export function withChildren(expr: Expr, children: readonly Expr[]): Expr {
  const measures = measure(children)
  switch (expr._tag) {
    case "Column":
    case "Literal":
    case "Variable":
      return expr
    case "HigherOrder": {
      const count = expr.args.length
      const lambdas = expr.lambdas.map((each, at) => ({ ...each, body: children[count + at] }))
      return { ...expr, ...measures, args: children.slice(0, count), lambdas }
    }
    case "In":
    case "Explode":
      return { ...expr, ...measures, operand: children[0] }
    case "Grouping":
      return children[0]._tag === "Column" ? { ...expr, key: children[0] } : expr
    case "When": {
      const branches = expr.branches.map((_, index) => ({
        condition: children[2 * index],
        value: children[2 * index + 1],
      }))
      return { ...expr, ...measures, branches, otherwise: children[children.length - 1] }
    }
    case "Over": {
      const firstOrdering = expr.args.length + expr.partitionBy.length
      return {
        ...expr,
        ...measures,
        args: children.slice(0, expr.args.length),
        partitionBy: children.slice(expr.args.length, firstOrdering),
        orderBy: expr.orderBy.map((each, at) => ({ ...each, expr: children[firstOrdering + at] })),
      }
    }
    default:
      return { ...expr, ...measures, args: children }
  }
}

/** Keeps the type and nullability, checks no limit, and returns `expr` itself if nothing changed. */
export function mapChildren(expr: Expr, transform: (child: Expr) => Expr): Expr {
  const children = childrenOf(expr)
  const mapped: Expr[] = []
  for (const child of children) mapped.push(transform(child))
  return mapped.every((child, at) => child === children[at]) ? expr : withChildren(expr, mapped)
}

/** Whether the test holds for the expression or for any part of it. */
export function someExpr(expr: Expr, test: (part: Expr) => boolean): boolean {
  if (test(expr)) return true
  for (const child of childrenOf(expr)) if (someExpr(child, test)) return true
  return false
}

export const hasUdf = (expr: Expr): boolean => someExpr(expr, (part) => part._tag === "Udf")

/** Whether the expression reads one of these parameters of a lambda. */
export const readsAny = (expr: Expr, parameters: Fields): boolean =>
  someExpr(expr, (part) => part._tag === "Variable" && parameters.includes(part.field))

/** The names of the columns that the expression reads, added to `names`. */
export function columnsOf(expr: Expr, names: Set<string> = new Set()): Set<string> {
  if (expr._tag === "Column") names.add(expr.field.name)
  else for (const child of childrenOf(expr)) columnsOf(child, names)
  return names
}

/** The same text for all expressions that read the same columns. */
export const subjectOf = (expr: Expr): string => JSON.stringify([...columnsOf(expr)].toSorted())

export function inputsOf(plan: Plan): readonly Plan[] {
  if (plan._tag === "Scan") return []
  return "input" in plan ? [plan.input] : [plan.left, plan.right]
}

/**
 * Visits inputs first, left before right, without recursion. A shared node is visited once, and
 * one that already has a result not at all.
 */
export function foldPlan<Result>(
  root: Plan,
  visit: (node: Plan, inputs: readonly Result[]) => Result,
  results = new Map<Plan, Result>(),
): Result {
  const pending = results.has(root) ? [] : [root]
  while (pending.length > 0) {
    const node = pending[pending.length - 1]
    const inputs = inputsOf(node)
    const unvisited = inputs.find((input) => !results.has(input))
    if (unvisited) {
      pending.push(unvisited)
    } else {
      const inputResults = inputs.map((input) => results.get(input) as Result)
      results.set(node, visit(node, inputResults))
      pending.pop()
    }
  }
  return results.get(root) as Result
}

/** Every node once, each after its inputs. */
export function nodesOf(root: Plan): Plan[] {
  const nodes: Plan[] = []
  foldPlan(root, (node) => nodes.push(node))
  return nodes
}

/**
 * Works out a value for each node from those that read it. `pass` gives what a node hands to one of
 * its inputs, and `merge` joins what several readers hand to one node.
 */
export function propagateDown<Value>(
  root: Plan,
  first: Value,
  pass: (node: Plan, value: Value, position: number) => Value,
  merge: (one: Value, other: Value) => Value,
): Map<Plan, Value> {
  const values = new Map([[root, first]])
  for (const node of nodesOf(root).toReversed()) {
    inputsOf(node).forEach((input, position) => {
      const passed = pass(node, values.get(node)!, position)
      values.set(input, values.has(input) ? merge(values.get(input)!, passed) : passed)
    })
  }
  return values
}

/** The expressions that the node itself evaluates for each row. */
export function exprsOf(node: Plan): readonly Expr[] {
  if (node._tag === "Project") return node.exprs
  return "condition" in node && node.condition ? [node.condition] : []
}

export const isAsyncCall = ({ udf }: UdfCall): boolean => udf.concurrency !== undefined

/** The calls of async UDFs that the node itself makes. */
export function asyncCallsOf(node: Plan): UdfCall[] {
  const calls: UdfCall[] = []
  const visit = (expr: Expr): void => {
    if (expr._tag === "Udf" && isAsyncCall(expr)) calls.push(expr)
    for (const child of childrenOf(expr)) visit(child)
  }
  for (const expr of exprsOf(node)) visit(expr)
  return calls
}

export const isAsyncNode = (node: Plan): boolean => asyncCallsOf(node).length > 0
