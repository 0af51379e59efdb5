import { refuse } from "../../errors.js"
import { memoize } from "../../functions/memoize.js"
import type { Expr } from "../../plan/expression.js"
import { formatExpr } from "../../plan/format.js"
import type { Fields } from "../../schema/data-type.js"
import { readCallback, type Argument, type Finding, type Reading } from "./js-operators.js"
import { running, type Trace } from "./callback-trace.js"
import { warnOnce } from "../../warn-once.js"

// JavaScript's `&&`, `||`, `!`, `?:`, `??` and `===` cannot be overloaded, and take a column for an
// object like any other. Two things give them away: the callback's text, and the columns it drops.

const MOST_READINGS = 1_000
const QUOTED_CHARACTERS = 160

/** The verbs whose callbacks get more than the columns of one frame. */
const argumentsOf: Partial<Record<string, readonly Argument[]>> = {
  join: ["scope", "scope"],
  mapColumns: ["column", "scope"],
}

const argumentsFor = (verb: string): readonly Argument[] =>
  argumentsOf[verb] ?? (verb.startsWith("F.") ? ["column", "column"] : ["scope"])

/** Cached by the verb and the text, not by the function, which each request creates anew. */
const readingOf = memoize((key: string): Reading => {
  const [verb] = key.split(" ", 1)
  return readCallback(key.slice(verb.length + 1), argumentsFor(verb))
}, MOST_READINGS)

const mayHoldOperator = /[?!]|&&|\|\||==|\b(?:if|while|switch)\b/

/** What the callback made and did not use, apart from constants, parameters and listed columns. */
function droppedIn({ columns, listed }: Trace): Expr[] {
  const dropped: Expr[] = []
  for (const { unused } of columns) {
    if (!unused || unused._tag === "Literal" || unused._tag === "Variable") continue
    if (!(listed && unused._tag === "Column")) dropped.push(unused)
  }
  return dropped
}

const isCertain = ({ operand, callee = "" }: Finding, { called }: Trace): boolean =>
  operand === "column" || (operand === "result" && called.includes(callee))

/** `||` and `??` keep their left side, and never compute their right. The others drop their operand. */
function isLikely({ operator, operand }: Finding, trace: Trace, hasDropped: boolean): boolean {
  if (operand === "local") return operator === "&&" && hasDropped
  if (operator !== "||" && operator !== "??") return hasDropped
  if (operand === "result") return operator === "||" || trace.called.length > 0
  return operand === "picked" || (operator === "||" && trace.columns.length > 0)
}

function judge(verb: string, trace: Trace): void {
  const dropped = droppedIn(trace)
  if (dropped.length === 0 && !mayHoldOperator.test(trace.text)) return
  const { findings, choosesColumns } = readingOf(`${verb} ${trace.text}`)
  const say = (what: string): string => {
    const text = trace.text.replace(/\s+/g, " ")
    const cut = text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text
    return `The callback of ${verb} ${what}\n  ${cut}`
  }
  const uses = ({ operator, advice }: Finding): string =>
    `JavaScript's ${operator} on a column, which does not look at its rows. ${advice}`

  const certain = findings.find((finding) => isCertain(finding, trace))
  if (certain) refuse(say(`uses ${uses(certain)}`))
  const likely = findings.find((finding) => isLikely(finding, trace, dropped.length > 0))
  // In a helper, whose text is out of sight, an operator drops a condition or gives a boolean.
  const suspect = dropped.find(({ type }) => trace.tookBoolean || type.kind === "boolean")
  if (likely) warnOnce(say(`seems to use ${uses(likely)}`), trace.text)
  else if (suspect && !choosesColumns) {
    const spellings = "If &&, !, ?: or === met it, write and, not, F.when, isNull or eq instead."
    warnOnce(say(`made ${formatExpr(suspect)} and did not use it. ${spellings}`), trace.text)
  }
}

/** Runs a callback and takes its result, and then stops the mistakes that JavaScript lets through. */
export function watched<Result>(
  verb: string,
  callback: (...args: never[]) => unknown,
  scopes: readonly Fields[],
  run: () => Result,
): Result {
  const text = Function.prototype.toString.call(callback)
  const trace: Trace = { text, scopes, columns: [], called: [], tookBoolean: false, listed: false }
  const outer = running.trace
  running.trace = trace
  try {
    const result = run()
    judge(verb, trace)
    // The text of a lambda is a part of the outer callback's, which knows what `c` is.
    outer?.called.push(...trace.called)
    return result
  } finally {
    running.trace = outer
  }
}
