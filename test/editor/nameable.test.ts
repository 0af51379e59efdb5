// @module-tag long
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { F } from "nullframe"
import ts from "typescript-5"
import { afterAll, expect, test } from "vitest"
import { moduleBehind } from "../api/entries.js"
import { compilerOptions, compilers, makeProject } from "./project.js"

const project = makeProject()
afterAll(project.remove)

const { exports } = JSON.parse(readFileSync(join(project.library, "package.json"), "utf8"))
const entries = Object.keys(exports).filter((entry) => exports[entry].types)
const fileOf = (entry) => join(project.library, exports[entry].types)
const program = ts.createProgram(
  entries.map(fileOf),
  ts.convertCompilerOptionsFromJson(compilerOptions, project.folder).options,
)
const checker = program.getTypeChecker()

const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol

const membersOf = (module) =>
  checker
    .getExportsOfModule(module)
    .map(resolved)
    .flatMap((symbol) => {
      const module = moduleBehind(checker, symbol)
      return module ? membersOf(module) : [symbol]
    })

const exportsOf = (entry) =>
  membersOf(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry))))

const isOurs = (symbol) =>
  symbol.flags & (ts.SymbolFlags.Type & ~ts.SymbolFlags.TypeParameter) &&
  symbol.declarations?.[0].getSourceFile().fileName.startsWith(project.library)

/** The library's types that a node spells out. */
function mentions(node, found = []) {
  const name =
    (ts.isTypeReferenceNode(node) && node.typeName) ||
    (ts.isExpressionWithTypeArguments(node) &&
      ts.isIdentifier(node.expression) &&
      node.expression) ||
    (ts.isImportTypeNode(node) && node.qualifier)
  const symbol = name && checker.getSymbolAtLocation(name)
  if (symbol && isOurs(resolved(symbol))) found.push(resolved(symbol))
  ts.forEachChild(node, (child) => void mentions(child, found))
  return found
}

/** A user's declarations can spell out an alias that is private to its file, unless it recurs. */
const canBeInlined = (symbol, [declaration] = symbol.declarations) =>
  ts.isTypeAliasDeclaration(declaration) &&
  !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) &&
  !mentions(declaration).includes(symbol)

/** A type that reads SQL text is shown by its name until all that it is given is known, and then is gone. */
function waitsForAll(declaration) {
  const { type, typeParameters = [] } = declaration
  if (!ts.isTypeAliasDeclaration(declaration) || !ts.isConditionalTypeNode(type)) return false
  const checked = type.checkType.elements?.map((each) => each.getText()) ?? []
  return (
    checked.some((each) => each.startsWith("Inside<")) &&
    typeParameters.every(({ name }) => checked.includes(name.text))
  )
}

test.for(entries)("every type in a signature of %s can be imported", (entry) => {
  const nameable = new Set([...exportsOf("."), ...exportsOf(entry)])
  const reached = new Set(exportsOf(entry))
  const hidden = new Set()
  for (const { declarations } of reached) {
    for (const declaration of declarations.filter((each) => !waitsForAll(each))) {
      for (const symbol of mentions(declaration)) {
        reached.add(symbol)
        const isDetail = ts.isTypeAliasDeclaration(declaration) && canBeInlined(symbol)
        if (!nameable.has(symbol) && !isDetail) hidden.add(symbol)
      }
    }
  }
  const places = [...hidden].map(({ name, declarations: [declaration] }) =>
    `${name} in ${declaration.getSourceFile().fileName}`.replace(`${project.library}/dist/`, ""),
  )
  expect(places).toEqual([])
})

test.for(Object.entries(compilers))(
  "TypeScript %s can declare a user's export of F, and of each of its functions",
  ([, compiler]) => {
    const lines = Object.keys(F).map((name) => `export const ${name}Again = F.${name}`)
    lines.push("export const all = F", "export const { sqrt, coalesce } = F")
    const file = project.write("again.ts", ['import { F } from "nullframe"', ...lines].join("\n"))
    const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true }
    expect(project.compile(compiler, [file], emit)).toEqual({ status: 0, output: "" })
  },
)

test.for(entries)("every export of %s has a doc comment", (entry) => {
  const bare = exportsOf(entry).filter(
    (symbol) => symbol.getDocumentationComment(checker).length === 0,
  )
  expect(bare.map(({ name }) => name)).toEqual([])
})
