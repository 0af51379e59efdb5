// Reads the results that Apache Spark keeps for its own SQL tests (Apache-2.0, by the Spark
// contributors).
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { DataFrame, schema } from "nullframe"
import { sparkGolden } from "../support/public-data.js"

const textOf = (file) => readFileSync(join(sparkGolden, file), "utf8")

/** Each statement of a `.sql.out` file, with its result's schema and lines, or its error class. */
function statementsOfOutput(text) {
  return text
    .split(/^-- !query\n/m)
    .slice(1)
    .map((block) => {
      const [sql, schemaText, output] = block.split(/^-- !query (?:schema|output)\n/m)
      const errorClass = /"errorClass" : "(.*?)"/.exec(output)?.[1]
      const rows = output.split("\n").flatMap((line) => (line ? [line.split("\t")] : []))
      return { sql: sql.trim(), schemaText: schemaText.trim(), errorClass, rows }
    })
}

const cellsOfLine = (line) =>
  line
    .split("|")
    .slice(1, -1)
    .map((cell) => cell.trim())

/** Each example of the page on null semantics: a statement and the box under it. */
const statementsOfPage = (text) =>
  Array.from(text.matchAll(/^(SELECT[^+]*)\+-.*\n.*\n.*\n((?:\|.*\n)*)/gm), ([, sql, box]) => ({
    sql: sql.trim().replace(/;$/, ""),
    rows: box
      .split("\n")
      .slice(0, -1)
      .map((line) => cellsOfLine(line).map((cell) => (cell === "null" ? "NULL" : cell))),
  }))

export const statementsOf = (file) =>
  (file.endsWith(".md") ? statementsOfPage : statementsOfOutput)(textOf(file))

/** The table of people that the page's examples read. */
export function peopleOf(file) {
  const rows = textOf(file)
    .match(/^\|\d{3}\|.*$/gm)
    .map(cellsOfLine)
    .map(([, name, age]) => ({ name, age: age === "NULL" ? null : Number(age) }))
  return DataFrame.fromRows(schema({ name: "string", age: "int?" }), rows)
}
