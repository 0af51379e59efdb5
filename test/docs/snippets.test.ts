import { join } from "node:path"
import { expect, test } from "vitest"
import { root } from "../support/process.js"
import { compile, runSnippet, snippets, writeSnippets } from "./snippets.js"
import { checkingStatedTypes } from "./stated-types.js"

const checked = (snippet) => ({ ...snippet, code: checkingStatedTypes(snippet.code) })

const folder = join(root, ".cache/snippets")
const written = writeSnippets(folder, snippets.map(checked))

test("every code block in the manual and the doc comments compiles, with the types it states", async () => {
  expect(written.length).toBeGreaterThan(20)
  expect(await compile(folder)).toBe("")
})

test("a stated type that is wrong is a compile error", async () => {
  const start = `import { DataFrame, schema, type Row } from "nullframe"
const df = DataFrame.fromRows(schema({ a: "int?" }), [])\n`
  const statements = {
    right: 'df.na.drop() // DataFrame<{ a: "int" }>',
    wrongOnItsLine: 'df.na.drop() // DataFrame<{ a: "int?" }>',
    wrongOnTheNext: 'const kept = df.limit(1) // one row\n// DataFrame<{ a: "int" }>',
    wrongRow: "type A = Row<typeof df> // { a: number }",
    wrongRows: "df.na.drop()\n// Rows of { a: Option<number> }",
  }
  const probes = join(root, ".cache/stated-types")
  writeSnippets(
    probes,
    Object.entries(statements).map(([place, code]) => checked({ place, code: start + code })),
  )
  const failed = (await compile(probes)).match(/\w+(?=\.ts\(.*TS1360)/g)
  expect(failed).toEqual(["wrongOnItsLine", "wrongOnTheNext", "wrongRow", "wrongRows"])
})

test.each(written.filter((snippet) => !snippet.needsSpark))("$place runs", runSnippet)
