// Runs the commands that docs/deploying.md and docs/testing.md give for Bun, Deno and Jest.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { delimiter, join } from "node:path"
import { afterAll, beforeAll, expect, test } from "vitest"
import { output, root } from "../support/process.js"
import { installInto, pack, scratchFolder } from "./consumer.js"

const folder = scratchFolder()
const rows = [{ even: true }, { even: null }]
const expected = Array(4).fill(JSON.stringify([rows, rows]))

const imports = `import { Effect } from "effect"\nimport { answers } from "./runtime.js"\n`
const files = {
  "main.ts": `${imports}console.log(JSON.stringify(await Effect.runPromise(answers)))`,
  "main.test.ts": `${imports}test("answers", async () => {
    console.log(JSON.stringify(await Effect.runPromise(answers)))
  }, 60_000)`,
  "tsconfig.json": '{ "compilerOptions": { "module": "NodeNext", "isolatedModules": true } }',
}

beforeAll(async () => {
  const tools = ["bun@1", "deno@2", "jest@30", "ts-jest@29", "typescript@5"]
  await installInto(folder, await pack(folder), "@duckdb/node-api", ...tools)
  copyFileSync(join(root, "test/package/programs/runtime.js"), join(folder, "runtime.js"))
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text)
})

afterAll(() => rmSync(folder, { recursive: true }))

test.each([
  ["Bun", "deploying", /^bun .*/m],
  ["Deno", "deploying", /^deno .*/m],
  ["Jest", "testing", /^NODE_OPTIONS=.*/m],
])("%s reads and writes every format, locally and on DuckDB", async (_, page, line) => {
  const [command] = line.exec(readFileSync(join(root, `docs/${page}.md`), "utf8"))
  const PATH = join(folder, "node_modules/.bin") + delimiter + process.env.PATH
  const env = { ...process.env, PATH, DENO_NO_UPDATE_CHECK: "1" }
  expect(await output("sh", ["-c", command], { cwd: folder, env })).toContain(
    JSON.stringify(expected),
  )
})
