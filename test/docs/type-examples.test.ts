// A type's doc comment gives each example as a list item: - `Input` → `Output`. The output may go on
// a line of its own. The compiler checks the examples in a copy of src, where each is appended to
// its own file, so that it can name the types that the file does not export.

import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import ts from "typescript-5"
import { expect, test } from "vitest"
import { root, tsc } from "../support/process.js"

const folder = join(root, ".cache/type-examples")

/** The types that an example may name, though its file does not import them. */
const vocabulary = {
  "effect/BigDecimal": "BigDecimal",
  "effect/Option": "Option",
  nullframe:
    "Advice Aggregate AnyField Column Entry NoFacts Numeric Operand Proves Schema TwiceProblem UsesAggregate",
}

const example = /^ \* - `(.+?)`(?:\n \*  )? → (`+)(.+)\2$/gm

const contains = (node, isWanted) =>
  isWanted(node) || Boolean(ts.forEachChild(node, (child) => contains(child, isWanted)))

/** An alias that branches or maps, or that hands its parameters on to another type. */
const computes = ({ type, typeParameters }) =>
  contains(type, (node) => ts.isConditionalTypeNode(node) || ts.isMappedTypeNode(node)) ||
  (typeParameters && (ts.isTypeReferenceNode(type) || ts.isIndexedAccessTypeNode(type)))

function read(path) {
  const text = readFileSync(join(root, path), "utf8")
  const { statements } = ts.createSourceFile(path, text, ts.ScriptTarget.Latest)
  const names = statements
    .flatMap((statement) => statement.importClause?.namedBindings?.elements ?? [statement])
    .map(({ name }) => name?.text)
  const examples = [...text.matchAll(example)].map(([, input, , output]) => ({ input, output }))
  const algorithms = statements.filter(ts.isTypeAliasDeclaration).filter(computes)
  return { path, text, names, examples, algorithms }
}

const filesIn = (path) => readdirSync(join(root, path)).map((name) => read(`${path}/${name}`))

const dslFiles = filesIn("src/dsl/types")
const files = [...dslFiles, ...filesIn("src/dsl/sql/types")]

// Two such functions are assignable only if their types are identical.
const probe = (type) => `<Probe>() => Probe extends [${type}] ? 1 : 2`

function withChecks({ text, names, examples }) {
  const imports = Object.entries(vocabulary).map(([from, words]) => {
    const missing = words.split(" ").filter((word) => !names.includes(word))
    return `import type { ${missing.join(", ")} } from "${from}"`
  })
  const checks = examples.map(
    ({ input, output }) => `null! as (${probe(input)}) satisfies ${probe(output)}`,
  )
  return [text, ...imports, ...checks].join("\n")
}

test("each type algorithm in dsl/types has a sentence, and an example of itself", () => {
  const lacking = dslFiles.flatMap(({ path, text, algorithms }) =>
    algorithms
      .filter(({ name, pos }) => {
        const comment = new RegExp(String.raw`/\*\*\n \* [^-][^]*\n \* - \`${name.text}[<[]`)
        return !comment.test(text.slice(pos, name.pos))
      })
      .map(({ name }) => `${name.text} in ${path}`),
  )
  expect(dslFiles.flatMap(({ algorithms }) => algorithms).length).toBeGreaterThan(250)
  expect(lacking).toEqual([])
})

test("each example is written so that it is checked", () => {
  const unread = files.flatMap(({ text }) =>
    (text.replace(example, "").match(/^ \* - `.*|.*→.*/gm) ?? []).map((line) => line.trim()),
  )
  expect(unread).toEqual([])
})

test("each example's input is exactly its output", async () => {
  rmSync(folder, { recursive: true, force: true })
  cpSync(join(root, "src"), join(folder, "src"), { recursive: true })
  for (const file of files) writeFileSync(join(folder, file.path), withChecks(file))
  const config = JSON.parse(readFileSync(join(root, "tsconfig.json"), "utf8"))
  Object.assign(config.compilerOptions, { noUnusedLocals: false, noErrorTruncation: true })
  const include = files.map(({ path }) => path)
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ ...config, include }))
  expect(await tsc(["-p", folder])).toBe("")
})
