import ts from "typescript-5"

// A comment after a statement, on its line or the next, can state its type: `// DataFrame<{ … }>`,
// or `// { … }` and `// Rows of { … }` for a row. This turns each into a check for the compiler.

const comment =
  /^(?: *\/\/(?! DataFrame<| \{| Rows of \{).*)?\n? *\/\/ (?:Rows of )?(DataFrame<\{|\{)/
const whole = /^(?:DataFrame<\{.*\}>|\{.*\})/

/** A frame's own type, its row or its columns. `any` and `never` are the same as nothing else. */
const prelude = `
type Same_<A, B> = 0 extends 1 & A ? never : [A, B] extends [B, A] ? true : never
type Stated_<A, B> =
  | Same_<A, B>
  | Same_<import("nullframe").Row<A>, B>
  | Same_<import("nullframe").ShapeOf<A>, B>
`

/** The type that the comment at the start of `text` states, which may run over several lines. */
function statedIn(text) {
  const found = comment.exec(text)
  if (!found) return undefined
  const [lines] = /^.*(?:\n *\/\/.*)*/.exec(text.slice(found[0].length - found[1].length))
  const type = whole.exec(lines.replace(/\n *\/\//g, ""))?.[0]
  return type
    ?.replace(/\bDataFrame</g, 'import("nullframe").$&')
    .replace(/\b(?:Option|BigDecimal)\b/g, 'import("effect/$&").$&')
}

/** The statement, with a name for its type. What is printed is a value, so it has none. */
function named(node) {
  const text = node.getText()
  if (ts.isTypeAliasDeclaration(node)) return [text, node.name.text]
  if (ts.isVariableStatement(node)) {
    const [{ name }] = node.declarationList.declarations
    return ts.isIdentifier(name) ? [text, `typeof ${name.text}`] : undefined
  }
  if (!ts.isExpressionStatement(node) || text.startsWith("console.")) return undefined
  return [`const value${node.pos} = ${text}`, `typeof value${node.pos}`]
}

/** The code, which now compiles only if each type that it states is right. Lines stay where they are. */
export function checkingStatedTypes(code) {
  if (!/\/\/.*\{/.test(code)) return code
  let [checked, from] = ["", 0]
  ts.createSourceFile("snippet.ts", code, ts.ScriptTarget.Latest, true).forEachChild(
    function visit(node) {
      const [text, type] = named(node) ?? []
      const stated = type && statedIn(code.slice(node.end))
      if (!stated) return node.forEachChild(visit)
      checked += `${code.slice(from, node.getStart())}${text}; true satisfies Stated_<${type}, ${stated}>;`
      from = node.end
      return undefined
    },
  )
  return checked + code.slice(from) + prelude
}
