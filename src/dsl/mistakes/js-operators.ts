import { isColumnMethod } from "../column-builder.js"
import { bindingOf, parse, type Binding, type Node } from "./js-parser.js"

// Finds JavaScript's operators on columns in a callback's text. It follows values from the
// callback's parameters and goes by no variable's name, so minified text reads the same.

/**
 * What a piece of code gives, as far as the text shows. A `result` is that of a call on a column,
 * and a `helper` that of a call on `c`. `picked` is `c[name]`, which guards test though it is always
 * there. A `local` is anything else that the callback holds.
 */
type Value = "scope" | "column" | "result" | "helper" | "picked" | "local" | "literal" | undefined

const advice = {
  "&&": "Write p.and(q), or F.and(p, q).",
  "||": "Write p.or(q) for conditions, or F.coalesce(a, b) for a fallback.",
  "??": "Write F.coalesce(a, b).",
  "!": "Write p.not(), or a.isNull() to test for null.",
  "?:": "Write F.when(p, x).otherwise(y).",
  if: "Write F.when(p, x).otherwise(y).",
  "=== null": "Write a.isNull() or a.isNotNull(), or F.coalesce(a, b) for a fallback.",
  "===": "Write a.eq(b) or a.neq(b).",
}

type Operator = keyof typeof advice

/** One operator whose operand is a column, or may be. */
export interface Finding {
  readonly operator: Operator
  readonly advice: string
  readonly operand: Exclude<Value, "scope" | "literal" | undefined>
  /** For a `result`, the name after the last dot of what is called: `isnull` in `F.isnull(c.a)`. */
  readonly callee: string | undefined
}

/** What a callback's text says. */
export interface Reading {
  readonly findings: readonly Finding[]
  /** Whether it sets columns aside to choose among them, so that some go unused. */
  readonly choosesColumns: boolean
}

const isLogical = (op: string): boolean => /^(?:&&|\|\||\?\?)=?$/.test(op)
const isEquality = (op: string): boolean => /^[=!]==?$/.test(op)
const isUndefined = ({ op, text }: Node): boolean => op === "void" || text === "undefined"
const isBoolean = ({ op, text, parts }: Node): boolean =>
  op === "!" ? parts[0].op === "literal" : text === "true" || text === "false"
const mayBeColumn = (value: Value): boolean => /column|result|helper|picked/.test(`${value}`)

/** The node that gives the value, past `(a, b)` and `a = b`. */
const lastOf = (node: Node): Node =>
  node.op === "," || node.op === "=" ? lastOf(node.parts.at(-1) ?? node.parts[0]) : node

const memberName = ({ op, parts }: Node): string | undefined =>
  op === "." && parts[1].op === "literal" ? parts[1].text : undefined

const within = (node: Node): Node[] => [node, ...node.parts.flatMap(within)]

/** The `a` of `(_a = a) != null ? _a : b`, which is what compilers make of `a ?? b`. */
function loweredNullish({ op, parts: [test, ...branches] }: Node): Node | undefined {
  const stored = op === "?" ? within(test).find((part) => part.op === "=") : undefined
  return stored && branches.some(({ text }) => text === stored.parts[0].text) ? stored : undefined
}

/** What a verb passes to its callback: the columns of a frame, or one column. */
export type Argument = "scope" | "column"

class Reader {
  readonly #args: readonly Argument[]
  readonly #known = new Map<Binding, Value>()
  readonly #pending = new Set<Binding>()
  readonly findings: Finding[] = []

  constructor(args: readonly Argument[]) {
    this.#args = args
  }

  #ofVariable(binding: Binding): Value {
    // A variable that is built on itself, as in `p = p.and(q)`, is what its other values are.
    if (this.#pending.has(binding)) return "column"
    if (this.#known.has(binding)) return this.#known.get(binding)
    this.#pending.add(binding)
    const value = this.#common(binding)
    this.#pending.delete(binding)
    if (this.#pending.size === 0) this.#known.set(binding, value)
    return value
  }

  #common(nodes: readonly (Node | undefined)[]): Value {
    const [first, ...others] = nodes.map((node) => this.valueOf(node))
    return others.every((value) => value === first) ? first : "local"
  }

  valueOf(given: Node | undefined): Value {
    if (!given) return "local"
    const node = lastOf(given)
    const { op, parts, text } = node
    if (op === "parameter") return this.#args[Number(text)]
    if (op === "literal" || op === "void" || isBoolean(node)) return "literal"
    if (op === "call") return this.#ofCall(node)
    if (op === "?" || isLogical(op)) {
      const value = this.#common(parts.slice(-2))
      return value === "local" && op !== "?" ? undefined : value
    }
    if (op === ".") {
      const owner = this.valueOf(parts[0])
      if (owner === "scope") return parts[1].op === "literal" ? "column" : "picked"
      return owner === "local" ? "local" : undefined
    }
    const binding = bindingOf(node)
    return op === "[]" || op === "{}" ? "local" : binding && this.#ofVariable(binding)
  }

  #ofCall({ parts: [given, ...args] }: Node): Value {
    const callee = lastOf(given)
    const owner = callee.op === "." ? this.valueOf(callee.parts[0]) : undefined
    const name = memberName(callee) ?? ""
    if (isColumnMethod(name) && mayBeColumn(owner)) {
      // A helper may give nothing, or a string, which has some of the same methods.
      const isOpen = callee.text === "?." || /With$|^substr$/.test(name)
      return isOpen && (owner === "result" || owner === "helper") ? owner : "column"
    }
    if (/^(?:Object|Reflect|Array)$/.test(callee.parts[0]?.text ?? "")) return "local"
    const values = args.map((arg) => this.valueOf(arg))
    if (values.includes("scope")) return "helper"
    // These two give a column without being given one.
    const isOfRows = name === "over" || (name === "count" && args.length === 0)
    return isOfRows || [owner, ...values].some(mayBeColumn) ? "result" : owner && "local"
  }

  #find(operator: Operator, given: Node): void {
    const operand = this.valueOf(given)
    if (!operand || operand === "scope" || operand === "literal") return
    const { op, parts } = lastOf(bindingOf(given)?.[0] ?? given)
    const callee = op === "call" ? memberName(lastOf(parts[0])) : undefined
    this.findings.push({ operator, advice: advice[operator], operand, callee })
  }

  /** In `if (flag && p)`, it is the `if` that tests `p`. */
  #test(operator: Operator, given: Node): void {
    const node = lastOf(given)
    if (isLogical(node.op)) this.#test(operator, node.parts[1])
    else this.#find(operator, node)
  }

  #compare([left, right]: readonly Node[]): void {
    for (const [one, other] of [
      [left, right],
      [right, left],
    ]) {
      const isNull = other.text === "null" || isUndefined(other)
      // Columns in variables can be told apart by identity, as in `[a, b].filter((x) => x !== a)`.
      if (one.op === "name" && this.valueOf(other) === "local") continue
      this.#find(isNull ? "=== null" : "===", one)
    }
  }

  read(node: Node): void {
    const { op, parts } = node
    const coalesced = loweredNullish(node)
    if (coalesced) this.#find("??", coalesced)
    else if (op === "?" || op === "test") this.#test(op === "?" ? "?:" : "if", parts[0])
    else if (op === "!") this.#test("!", parts[0])
    else if (op.startsWith("&&")) this.#test("&&", parts[0])
    else if (isEquality(op)) this.#compare(parts)
    else if (isLogical(op)) {
      // `optional(c) || true` is a default for a helper that may give nothing.
      const isDefault = isBoolean(parts[1]) && this.valueOf(parts[0]) === "helper"
      if (!isDefault) this.#find(op.startsWith("||") ? "||" : "??", parts[0])
    }
  }

  /** Whether a column goes into a variable, a table, or a call such as `atLeast(c.age, least)`. */
  setsAside(node: Node): boolean {
    const { op, parts } = node
    const holds = (part: Node | undefined): boolean =>
      part !== undefined &&
      (mayBeColumn(this.valueOf(part)) || (part.op !== "." && part.parts.some(holds)))
    if (op === "name") return bindingOf(node)?.some(holds) ?? false
    if (op === "=") return holds(parts[1])
    if (op === ".") return !mayBeColumn(this.valueOf(parts[0])) && holds(parts[0])
    if (op !== "call" || isColumnMethod(memberName(parts[0]) ?? "")) return false
    const args = parts.slice(1)
    return args.some(holds) && !args.every(holds)
  }
}

/** The test in `acc ? acc.and(p) : p`, and those that compilers write for `?.` and `??`. */
function harmless(node: Node): readonly Node[] {
  if (node.op !== "?") return []
  const [test, ...branches] = node.parts
  const tests = within(test)
  if (loweredNullish(node)) return tests
  const names = tests.filter(({ op }) => op === "name").map(({ text }) => text)
  const extendsTested = ({ op, parts }: Node): boolean =>
    op === "call" &&
    /^(?:and|or)$/.test(memberName(parts[0]) ?? "") &&
    [parts[0].parts[0], ...parts.slice(1)].some(
      ({ op, text }) => op === "name" && names.includes(text),
    )
  const isChain = branches.some(isUndefined) && tests.some(({ op }) => isEquality(op))
  return isChain || branches.some(extendsTested) ? [node, ...tests] : []
}

export function readCallback(text: string, args: readonly Argument[]): Reading {
  const nodes = parse(text)
  const reader = new Reader(args)
  // In the order of the text, so that each variable finds those before it worked out.
  const hasHelper = nodes.map((node) => reader.valueOf(node)).includes("helper")
  const exempt = new Set(nodes.flatMap(harmless))
  for (const node of nodes) if (!exempt.has(node)) reader.read(node)
  const setsAside = nodes.some((node) => reader.setsAside(node))
  const chooses = nodes.some(({ op }) => op === "?" || op === "test" || isLogical(op))
  return { findings: reader.findings, choosesColumns: setsAside && (chooses || !hasHelper) }
}
