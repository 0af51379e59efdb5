import ts from "typescript-5"
import { expect, test } from "vitest"
import { root } from "../support/process.js"
import { entries, moduleBehind } from "./entries.js"

const program = ts.createProgram(
  entries.map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] },
)
const checker = program.getTypeChecker()

const isDocumented = (symbol) => symbol.getDocumentationComment(checker).length > 0

const isOwnMethod = ({ name, declarations: [first] }) =>
  /^[a-z]/.test(name) &&
  ts.isMethodSignature(first) &&
  first.getSourceFile().fileName.startsWith(`${root}dist/`)

/** Each export, with the members of namespaces and the methods of interfaces, and its hover. */
const hoversOf = (module, path) =>
  checker.getExportsOfModule(module).flatMap((exported) => {
    const isAlias = exported.flags & ts.SymbolFlags.Alias
    const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported
    const name = `${path}.${exported.name}`
    const inner = moduleBehind(checker, symbol)
    if (inner) return hoversOf(inner, name)
    const isInterface = symbol.flags & ts.SymbolFlags.Interface
    const members = isInterface ? checker.getDeclaredTypeOfSymbol(symbol).getProperties() : []
    const methods = members.filter((member) => member.declarations && isOwnMethod(member))
    return [
      { name, documented: isDocumented(symbol) },
      ...methods.map((each) => ({ name: `${name}.${each.name}`, documented: isDocumented(each) })),
    ]
  })

test.each(entries)("every export of $name has a doc comment", ({ name, types }) => {
  const hovers = hoversOf(checker.getSymbolAtLocation(program.getSourceFile(types)), name)
  expect(hovers.length).toBeGreaterThan(2)
  expect(hovers.filter(({ documented }) => !documented).map((hover) => hover.name)).toEqual([])
})
