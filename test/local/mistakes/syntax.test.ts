import { readFileSync } from "node:fs"
import { transformSync } from "esbuild"
import { globSync } from "tinyglobby"
import ts from "typescript-5"
import { expect, test } from "vitest"
import { parse } from "../../../src/dsl/mistakes/js-parser.js"
import { root } from "../../support/process.js"

const operators = ["&&", "||", "??", "===", "!==", "?", "!"]

function nodesIn(node, found = []) {
  found.push(node)
  ts.forEachChild(node, (child) => void nodesIn(child, found))
  return found
}

const operatorOf = (node) =>
  ts.isConditionalExpression(node)
    ? "?"
    : ts.tokenToString(node.operatorToken?.kind ?? node.operator)

test.each([false, true])(
  "it finds the operators that TypeScript does in our own tests, minify %s",
  (minify) => {
    const functions = globSync("test/{behaviour,property,io}/**/*.ts", {
      cwd: root,
      absolute: true,
    })
      .map((path) => transformSync(readFileSync(path, "utf8"), { loader: "ts", minify }).code)
      .flatMap((code) =>
        nodesIn(ts.createSourceFile("code.js", code, ts.ScriptTarget.Latest, true)),
      )
      .filter((node) => ts.isArrowFunction(node) || ts.isFunctionDeclaration(node))
      .map((node) => ({ node, parsed: parse(node.getText().replace(/^export /, "")) }))
    const read = functions.filter(({ parsed }) => parsed.length > 0)
    const sorted = (ops) =>
      ops
        .filter((op) => operators.includes(op))
        .toSorted()
        .join(" ")
    const misread = read.filter(
      ({ node, parsed }) =>
        sorted(parsed.map(({ op }) => op)) !== sorted(nodesIn(node).map(operatorOf)),
    )
    expect(misread.map(({ node }) => node.getText())).toEqual([])
    expect(read.length / functions.length).toBeGreaterThan(0.99)
    expect(read.length).toBeGreaterThan(1000)
  },
)

test.each(["function () { [native code] }", "(c) => (c.a &&", "", "(c) => class {}", "`${"])(
  "%j gives no operators, and no error",
  (text) => expect(parse(text).filter(({ op }) => operators.includes(op))).toEqual([]),
)
