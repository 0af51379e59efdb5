import tokenize from "js-tokens"

// A loose parser for the text of a callback, which is known to be valid JavaScript. A full one
// would add over 100 KB to a user's bundle. It keeps expressions and variables, and skips the rest.

/** A name and every value that the text gives it. `undefined` is one that cannot be seen. */
export type Binding = (Node | undefined)[]

interface Scope {
  readonly bindings: Map<string, Binding>
  readonly outer: Scope | undefined
}

/**
 * A piece of code. `op` is an operator, or `name`, `literal`, `parameter`, `call`,
 * `function`, `test`, `[]` and `{}` for literals, or `.` for any member: `c.a` is `c` and `"a"`.
 */
export interface Node {
  readonly op: string
  readonly parts: readonly Node[]
  /** The text of a name or a literal, or the position of a parameter. */
  readonly text?: string | undefined
  readonly scope: Scope
}

const levels = [
  "??",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== != === !==",
  "< > <= >= in of instanceof",
  "<< >> >>>",
  "+ -",
  "* / %",
  "**",
]
const precedences = new Map(levels.flatMap((ops, at) => ops.split(" ").map((op) => [op, at + 1])))
const prefixes = /^(?:[!~+-]|\+\+|--|\.\.\.|typeof|void|delete|await|yield)$/
const assignments = /^(?:[-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)?=$/
const skipped = /^(?:[;:]|else|do|try|finally|return|throw|case|default|break|continue)$/

export function bindingOf({ op, text = "", scope }: Node): Binding | undefined {
  let each: Scope | undefined = op === "name" ? scope : undefined
  while (each && !each.bindings.has(text)) each = each.outer
  return each?.bindings.get(text)
}

class Parser {
  readonly nodes: Node[] = []
  readonly #tokens: { type: string; value: string }[]
  #at = 0
  #scope: Scope = { bindings: new Map(), outer: undefined }

  constructor(text: string) {
    this.#tokens = [...tokenize(text)].filter(({ type }) => !/Space|Comment|Terminator/.test(type))
  }

  get #next(): string {
    return this.#tokens[this.#at]?.value ?? ""
  }

  /** Throws past the last token, which ends every loop on text that this does not understand. */
  #take(): string {
    return this.#tokens[this.#at++].value
  }

  #skip(token: string): boolean {
    return this.#next === token && this.#take() === token
  }

  #node(op: string, parts: readonly Node[], text?: string): Node {
    const node = { op, parts, text, scope: this.#scope }
    this.nodes.push(node)
    return node
  }

  #until<Item>(end: string, item: () => Item): Item[] {
    const items: Item[] = []
    while (!this.#skip(end)) if (!this.#skip(",")) items.push(item())
    return items
  }

  #inScope(parse: () => void): void {
    const outer = this.#scope
    this.#scope = { bindings: new Map(), outer }
    parse()
    this.#scope = outer
  }

  #declare({ op, parts, text = "" }: Node, value: Node | undefined): void {
    const { bindings } = this.#scope
    if (op === "name") bindings.set(text, [...(bindings.get(text) ?? []), value])
    else if (op === ":") this.#declare(parts[1], value && this.#node(".", [value, parts[0]]))
    else if (op === "=" || op === "...") this.#declare(parts[0], op === "=" ? value : undefined)
    else {
      const items = value?.op === "[]" ? value.parts : []
      parts.forEach((part, at) => this.#declare(part, op === "{}" ? value : items[at]))
    }
  }

  #statement(): void {
    const word = this.#next
    if (skipped.test(word)) this.#take()
    else if (this.#skip("{")) this.#inScope(() => this.#until("}", () => this.#statement()))
    else if (/^(?:if|while|switch|for|catch)$/.test(word)) this.#header()
    else if (/^(?:const|let|var)$/.test(word)) this.#declarations()
    else this.sequence()
  }

  #header(): void {
    const word = this.#take()
    if (word === "for") {
      this.#inScope(() => {
        this.#take()
        this.#until(")", () => this.#statement())
        this.#statement()
      })
    } else if (word !== "catch") this.#node("test", [this.#primary()])
    else if (this.#next === "(") this.#declare(this.#primary(), undefined)
  }

  #declarations(): void {
    const isVar = this.#take() === "var"
    do {
      const pattern = this.#primary()
      const value = this.#skip("=") ? this.#expression() : undefined
      // A var may be the same variable as one outside its block.
      if (isVar) this.#node("=", [{ ...pattern, scope: this.#scope.outer ?? this.#scope }, pattern])
      this.#declare(pattern, value)
      if (this.#skip("of") || this.#skip("in")) this.sequence()
    } while (this.#skip(","))
  }

  #function(parameters: readonly Node[], isOutermost = false): Node {
    this.#inScope(() => {
      parameters.forEach((parameter, at) =>
        this.#declare(parameter, isOutermost ? this.#node("parameter", [], `${at}`) : undefined),
      )
      if (this.#next === "{") this.#statement()
      else this.#expression()
    })
    return this.#node("function", [])
  }

  #parameters(): Node[] {
    this.#take()
    return this.#until(")", () => this.#expression())
  }

  #property(): Node {
    if (this.#next === "...") return this.#expression()
    const word = this.#take()
    const key =
      word === "["
        ? this.#until("]", () => this.#expression())[0]
        : this.#node("literal", [], word.replace(/^["'](.*).$/, "$1"))
    if (this.#next === "(") return this.#function(this.#parameters())
    if (this.#skip(":")) return this.#node(":", [key, this.#expression()])
    if (this.#skip("=")) this.#expression()
    return this.#node(":", [key, this.#node("name", [], word)])
  }

  #primary(): Node {
    const [{ type }, isFirst] = [this.#tokens[this.#at], this.#at === 0]
    const word = this.#take()
    if (word === "[")
      return this.#node(
        "[]",
        this.#until("]", () => this.#expression()),
      )
    if (word === "{")
      return this.#node(
        "{}",
        this.#until("}", () => this.#property()),
      )
    if (word === "(") {
      const items = this.#until(")", () => this.#expression())
      if (this.#skip("=>")) return this.#function(items, isFirst)
      return items.length === 1 ? items[0] : this.#node(",", items)
    }
    if (word === "function") {
      this.#skip("*")
      if (this.#next !== "(") this.#declare(this.#node("name", [], this.#take()), undefined)
      return this.#function(this.#parameters(), isFirst)
    }
    if (word === "new") return this.#primary()
    if (word === "async" && /^[(\w$]/.test(this.#next)) return this.#primary()
    if (type === "Punctuator" || word === "class") throw new SyntaxError(word)
    if (type === "TemplateHead") {
      do this.sequence()
      while (this.#take().endsWith("${"))
    }
    if (type !== "IdentifierName" || /^(?:true|false|null|undefined)$/.test(word)) {
      return this.#node("literal", [], word)
    }
    const name = this.#node("name", [], word)
    return this.#skip("=>") ? this.#function([name], isFirst) : name
  }

  #unary(): Node {
    if (prefixes.test(this.#next)) return this.#node(this.#take(), [this.#unary()])
    for (let node = this.#primary(); ;) {
      const isOptional = this.#skip("?.")
      if (this.#next === "(") node = this.#node("call", [node, ...this.#parameters()])
      else if (this.#skip("["))
        node = this.#node(".", [node, ...this.#until("]", () => this.sequence())])
      else if (isOptional || this.#skip("."))
        node = this.#node(
          ".",
          [node, this.#node("literal", [], this.#take())],
          isOptional ? "?." : ".",
        )
      else if (this.#next.startsWith("`")) node = this.#node("call", [node, this.#primary()])
      else if (!this.#skip("++") && !this.#skip("--")) return node
    }
  }

  #binary(least: number): Node {
    for (let left = this.#unary(); ;) {
      const precedence = precedences.get(this.#next) ?? 0
      if (precedence < least) return left
      left = this.#node(this.#take(), [left, this.#binary(precedence + 1)])
    }
  }

  #expression(): Node {
    const left = this.#binary(1)
    if (assignments.test(this.#next)) return this.#node(this.#take(), [left, this.#expression()])
    if (!this.#skip("?")) return left
    const ifTrue = this.#expression()
    this.#take()
    return this.#node("?", [left, ifTrue, this.#expression()])
  }

  sequence(): Node {
    const items = [this.#expression()]
    while (this.#skip(",")) items.push(this.#expression())
    return items.length === 1 ? items[0] : this.#node(",", items)
  }
}

function addAssignment(target: Node, value: Node | undefined): void {
  if (target.op === "name") bindingOf(target)?.push(value)
  else if (target.op !== ".") for (const part of target.parts) addAssignment(part, undefined)
}

/** Every node of a function's text, or none if the text cannot be read, as a bound function's. */
export function parse(text: string): readonly Node[] {
  // A method's text, such as `on(l, r) { … }`, lacks only the keyword.
  const parser = new Parser(
    /^(?!function\b|async\b)[\w$]+\s*\(/.test(text) ? `function ${text}` : text,
  )
  try {
    parser.sequence()
  } catch {
    return []
  }
  for (const node of parser.nodes) if (assignments.test(node.op)) addAssignment(node.parts[0], node)
  return parser.nodes
}
