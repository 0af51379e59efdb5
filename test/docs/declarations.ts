import { readFileSync } from "node:fs"
import { globSync } from "tinyglobby"
import ts from "typescript-5"
import { root } from "../support/process.js"

export const statementsOf = (pattern) =>
  globSync(pattern, { cwd: root, absolute: true })
    .toSorted()
    .flatMap(
      (path) =>
        ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true)
          .statements,
    )

/** A declaration's doc comment, as Markdown. */
export const docOf = (node) =>
  (node.jsDoc?.at(-1).getText() ?? "")
    .replace(/^\/\*\*|\*\/$|^ *\* ?(?!\/)/gm, "")
    .replace(/\{@link (\w+)\}/g, "`$1`")
    .trim()

const declarations = statementsOf(["src/dsl/**/*.ts", "src/actions/show.ts"])

const aliases = new Map(
  declarations.filter(ts.isTypeAliasDeclaration).map((alias) => [alias.name.text, alias.type]),
)

/** The members that an interface declares itself, each overload apart. */
export const membersOf = (name) =>
  declarations.find((each) => ts.isInterfaceDeclaration(each) && each.name.text === name).members

/** The lists of names that a rest parameter stands for, if its type spells them out. */
function namedLists(type, typeParameters) {
  if (ts.isTypeReferenceNode(type)) {
    const name = type.typeName.getText()
    const meant =
      typeParameters.find((each) => each.name.text === name)?.constraint ?? aliases.get(name)
    if (name === "AsInts") return namedLists(type.typeArguments[0], typeParameters)
    return meant ? namedLists(meant, typeParameters) : []
  }
  if (ts.isTypeOperatorNode(type)) return namedLists(type.type, typeParameters)
  if (ts.isUnionTypeNode(type))
    return type.types.flatMap((each) => namedLists(each, typeParameters))
  if (!ts.isTupleTypeNode(type) || !type.elements.every(ts.isNamedTupleMember)) return []
  return [type.elements.map(({ name, questionToken }) => name.text + (questionToken ? "?" : ""))]
}

/** Each way to write the arguments, such as `text, width, pad?`. */
export function parameterLists({ parameters, typeParameters = [] }) {
  const rest = parameters.find((each) => each.dotDotDotToken)
  const names = parameters
    .filter((each) => each !== rest && each.name.text !== "this")
    .map((each) => each.name.text + (each.initializer || each.questionToken ? "?" : ""))
  if (!rest) return [names]
  const lists = namedLists(rest.type, typeParameters)
  if (lists.length === 0) return [[...names, `...${rest.name.text}`]]
  if (lists[0].length > 0) return lists.map((list) => [...names, ...list])
  return [[...names, ...lists.at(-1).map((name) => name.replace(/\??$/, "?"))]]
}
