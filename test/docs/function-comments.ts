import { readFileSync } from "node:fs"
import { globSync } from "tinyglobby"
import ts from "typescript-5"
import { root } from "../support/process.js"

const statementsOf = (pattern) =>
  globSync(pattern, { cwd: root, absolute: true })
    .toSorted()
    .flatMap(
      (path) =>
        ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true)
          .statements,
    )

/** The first paragraph of a doc comment. */
const summaryOf = (node) =>
  (node.jsDoc?.at(-1).getText() ?? "")
    .replace(/^\/\*\*|\*\/$|^ *\* ?(?!\/)/gm, "")
    .trim()
    .split("\n\n")[0]
    .replace(/\{@link (\w+)\}/g, "`$1`")
    .replace(/\s+/g, " ")

const aliases = new Map(
  statementsOf("src/dsl/**/*.ts")
    .filter(ts.isTypeAliasDeclaration)
    .map((alias) => [alias.name.text, alias.type]),
)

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
function parameterLists({ parameters, typeParameters = [] }) {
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

const functions = new Map()
for (const statement of statementsOf("src/dsl/functions/*.ts")) {
  const [variable] = statement.declarationList?.declarations ?? []
  const [name, value] = variable
    ? [variable.name.text, variable.initializer]
    : [statement.name?.text, statement]
  if (!statement.jsDoc || !(ts.isIdentifier(value) || ts.isFunctionLike(value))) continue
  const lists = ts.isIdentifier(value) ? functions.get(value.text).lists : parameterLists(value)
  const earlier = functions.get(name) ?? { lists: [], summaries: [] }
  functions.set(name, {
    lists: [...earlier.lists, ...lists],
    summaries: [...earlier.summaries, summaryOf(statement)],
  })
}

const { members } = statementsOf("src/dsl/column.ts").find(
  ({ name }) => name?.text === "ColumnMethods",
)
const methods = new Map(
  members.map((method) => [
    method.name.text,
    { lists: parameterLists(method), summaries: [summaryOf(method)] },
  ]),
)

export const methodNames = [...methods.keys()]

/** How a function is called, in `F` and as a method of a column `x`, and what its comment says. */
export function commentOf(name, isInF) {
  const [inF, method] = [isInF ? functions.get(name) : undefined, methods.get(name)]
  const written = (owner, found) =>
    found?.lists.map((list) => `${owner}.${name}(${list.join(", ")})`) ?? []
  return {
    calls: [...new Set([...written("F", inF), ...written("x", method)])],
    summary: (inF ?? method)?.summaries.join(" "),
  }
}
