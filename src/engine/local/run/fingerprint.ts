import { callCanFail } from "../../../plan/can-fail.js"
import type { Expr, UdfDefinition } from "../../../plan/expression.js"
import type { Plan, Scan } from "../../../plan/plan.js"
import { isRepeatable, takesFilters } from "../../../plan/source.js"
import { childrenOf, exprsOf, foldPlan } from "../../../plan/traverse.js"
import { fieldName, typeName, type Fields, type NamedField } from "../../../schema/data-type.js"
import type { Parameter } from "../compile/parameters.js"

/** A plan taken apart. Plans with equal tokens differ only in their parameters. */
interface Fingerprint {
  readonly tokens: unknown[]
  /** Every source, and every expression but a column: inputs first, and then from the top down. */
  readonly parameters: Parameter[]
  /** The place of the first use of each call of a UDF, and of each parameter of a lambda. */
  readonly firstUses: Map<number | NamedField, number>
}

/** A larger plan is seldom a request's, and would crowd the others out of the cache. */
const MAX_TOKENS = 4_000

const udfTokens = new WeakMap<UdfDefinition, string>()

/** Goes by the function's text, so that a closure made anew for each request still matches. */
function udfToken(udf: UdfDefinition): string {
  let token = udfTokens.get(udf)
  if (token === undefined) {
    const fields = [udf.result, ...udf.parameters].map(fieldName)
    token = JSON.stringify([
      udf.name,
      udf.lifted,
      udf.concurrency === undefined,
      fields,
      Function.prototype.toString.call(udf.fn),
    ])
    udfTokens.set(udf, token)
  }
  return token
}

function firstUse({ firstUses, tokens }: Fingerprint, used: number | NamedField): number {
  if (!firstUses.has(used)) firstUses.set(used, tokens.length)
  return firstUses.get(used)!
}

function addFields({ tokens }: Fingerprint, fields: Fields): void {
  tokens.push(fields.length)
  for (const { name, type, nullable } of fields) tokens.push(name, typeName(type), nullable)
}

function addExpr(fingerprint: Fingerprint, expr: Expr): void {
  const { tokens } = fingerprint
  tokens.push(expr._tag, typeName(expr.type), expr.nullable)
  if (expr._tag === "Column") return void tokens.push(expr.field.name)
  fingerprint.parameters.push(expr)
  if (expr._tag === "Literal") tokens.push(expr.value === null)
  else if (expr._tag === "Call") tokens.push(expr.fn.name, expr.fn.detail, callCanFail(expr))
  else if (expr._tag === "Udf") tokens.push(udfToken(expr.udf), firstUse(fingerprint, expr.callId))
  else if (expr._tag === "In") tokens.push(expr.list.length === 0, expr.list.includes(null))
  else if (expr._tag === "Variable") tokens.push(firstUse(fingerprint, expr.field))
  else if (expr._tag === "HigherOrder") {
    tokens.push(expr.name)
    for (const field of expr.lambdas.flatMap(({ parameters }) => parameters)) {
      tokens.push(firstUse(fingerprint, field), fieldName(field))
    }
  }
  const children = childrenOf(expr)
  tokens.push(children.length)
  for (const child of children) addExpr(fingerprint, child)
}

function addScan(fingerprint: Fingerprint, { source, schema }: Scan): void {
  const { parameters, tokens } = fingerprint
  parameters.push(source)
  tokens.push(source._tag, isRepeatable(source), takesFilters(source))
  if (source._tag !== "Rows") return
  tokens.push(source.onBadRow !== undefined, source.coerce)
  // Every field of a row is checked, also where another engine has pruned the scan.
  addFields(fingerprint, source.fields.length === schema.length ? [] : source.fields)
}

/** Takes in all of a value, so that a setting added to a node cannot be forgotten here. */
function addSetting(fingerprint: Fingerprint, key: string, value: unknown): void {
  fingerprint.tokens.push(key)
  if (typeof value !== "object" || value === null || value instanceof Uint8Array || key === "fn") {
    return void fingerprint.tokens.push(value)
  }
  const entries = Object.entries(value)
  fingerprint.tokens.push(Object, entries.length)
  for (const [name, part] of entries) addSetting(fingerprint, name, part)
}

/** What every node has, or what {@link addNode} takes in by itself. */
const notSettings = new Set([
  "_tag",
  "schema",
  "depth",
  "input",
  "left",
  "right",
  "condition",
  "exprs",
])

function addNode(fingerprint: Fingerprint, node: Plan): void {
  addFields(fingerprint, node.schema)
  if (node._tag === "Scan") return addScan(fingerprint, node)
  for (const expr of exprsOf(node)) addExpr(fingerprint, expr)
  for (const [key, value] of Object.entries(node)) {
    if (!notSettings.has(key)) addSetting(fingerprint, key, value)
  }
}

/** `undefined` for a plan that is too large to keep. */
export function fingerprintOf(plan: Plan): Fingerprint | undefined {
  const fingerprint: Fingerprint = { tokens: [], parameters: [], firstUses: new Map() }
  // Each node is known by the place of its first token, which tells a shared input from its twin.
  foldPlan<number>(plan, (node, inputs) => {
    const place = fingerprint.tokens.length
    if (place > MAX_TOKENS) return place
    fingerprint.tokens.push(node._tag, inputs[0], inputs[1])
    addNode(fingerprint, node)
    return place
  })
  return fingerprint.tokens.length > MAX_TOKENS ? undefined : fingerprint
}
