import { refuse } from "../../errors.js"
import { quotingErrors, quotedSql } from "./complaints.js"
import { entryOf } from "./entry-of.js"
import { calls, failures, levels, parts, rules } from "./grammar.js"
import { tokenAt, type Token } from "./tokens.js"

export const MAX_SQL_LENGTH = 100_000
/** How many operands, parts and operators' right sides may stand inside one another. */
export const MAX_SQL_DEPTH = 200

type Steps = readonly string[]
type Rule = Readonly<Partial<Record<string, Steps>>>

/** Gives what an action makes of its values. `span` is the text that they were read from. */
export type Act = (action: string, values: unknown[], span: string) => unknown

/** Follows the grammar through one text. */
class Parser {
  readonly #text: string
  readonly #act: Act
  #next: Token
  /** Where the last token that was read ends. */
  #end = 0
  #depth = 0

  constructor(text: string, act: Act) {
    this.#text = text
    this.#act = act
    this.#next = tokenAt(text, 0)
  }

  #advance(): void {
    this.#end = this.#next.end
    this.#next = tokenAt(this.#text, this.#end)
  }

  #fail(sentence: string, at: number): never {
    const rest = this.#text.slice(at)
    const said = tokenAt(rest, 0).kind === "#unclosed" ? failures.unclosed : sentence
    const place = rest === "" ? `the end of ${quotedSql(this.#text)}` : quotedSql(rest)
    return refuse(`${said}, at ${place}.`)
  }

  #choose(rule: Rule, values: unknown[]): Steps {
    const { key, kind, text } = this.#next
    const byKey = entryOf(rule, key)
    const steps = byKey ?? rule[kind]
    if (!steps) return rule[""]!
    if (!byKey) values.push(text)
    this.#advance()
    return steps
  }

  #part(rule: Rule): unknown {
    const [values, { start }] = [[], this.#next]
    return this.follow(this.#choose(rule, values), values, start)
  }

  #level(operators: Rule): unknown {
    const { start } = this.#next
    let left = this.#part(parts.operand)
    for (let steps; (steps = entryOf(operators, this.#next.key));) {
      this.#advance()
      left = this.follow(steps, [left], start)
    }
    return left
  }

  #list(values: unknown[]): void {
    for (let key; key !== ")"; this.#advance()) {
      values.push(this.#level(levels.expression))
      key = this.#next.key
      if (key !== "," && key !== ")") this.#fail(failures.more, this.#next.start)
    }
  }

  /** Takes the steps of a form that began at `start`, and gives its first value. */
  follow(steps: Steps, given: unknown[], start: number): unknown {
    if (++this.#depth > MAX_SQL_DEPTH) {
      this.#fail(`SQL text can be nested ${MAX_SQL_DEPTH} deep, and this is deeper`, start)
    }
    let values = given
    const pending = steps.toReversed()
    for (let step, rule; (step = pending.pop());) {
      const name = step.slice(1)
      if ((rule = entryOf<Rule>(levels, step))) values.push(this.#level(rule))
      else if ((rule = entryOf<Rule>(parts, step))) values.push(this.#part(rule))
      else if ((rule = entryOf<Rule>(rules, step))) {
        pending.push(...this.#choose(rule, values).toReversed())
      } else if (step === "list") this.#list(values)
      else if (step === "call") {
        const special = entryOf<Steps>(calls, String(values[0]).toLowerCase())
        pending.push(...(special ?? ["arguments"]).toReversed())
      } else if (step.startsWith("@")) {
        const span = this.#text.slice(start, this.#end)
        values = [quotingErrors(span, () => this.#act(name, values, span))]
      } else if (/^[?!]\w/.test(step)) {
        this.#fail(entryOf<string>(failures, name)!, step[0] === "?" ? this.#next.start : start)
      } else if (this.#next.key === step) this.#advance()
      else this.#fail(`Expected ${step}`, this.#next.start)
    }
    this.#depth--
    return values[0]
  }
}

/** Reads the whole text as one of the grammar's levels or parts. */
export function parse(text: string, step: string, act: Act): unknown {
  if (text.length > MAX_SQL_LENGTH) {
    refuse(
      `SQL text can have ${MAX_SQL_LENGTH} characters, and ${quotedSql(text)} has ${text.length}. ` +
        "Pass a long list as a parameter: id IN (:ids).",
    )
  }
  return new Parser(text, act).follow([step, "end"], [], 0)
}
