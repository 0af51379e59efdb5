import ts from "typescript-5"
import { docOf, membersOf, parameterLists, statementsOf } from "./declarations.js"

/** The first paragraph of a doc comment. */
const summaryOf = (node) => docOf(node).split("\n\n")[0].replace(/\s+/g, " ")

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

const methods = new Map(
  membersOf("ColumnMethods").map((method) => [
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
