import { cpSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { globSync } from "tinyglobby"
import ts from "typescript-5"
import { afterAll, expect, test } from "vitest"
import { snippetsIn, writeSnippets } from "../docs/snippets.js"
import { compilers, makeProject } from "../editor/project.js"
import { tool } from "../support/process.js"
import { nowLegal } from "./changes.js"
import { builds } from "./checkout.js"

const project = makeProject()
afterAll(project.remove)

const folders = "types-test test/effect-schema test/behaviour/worked-examples docs/examples"
for (const folder of folders.split(" ")) {
  cpSync(join(builds.released, folder), join(project.folder, folder), { recursive: true })
}
writeSnippets(join(project.folder, "snippets"), snippetsIn(builds.released))

for (const { file, code } of nowLegal) {
  const lines = readFileSync(join(project.folder, file), "utf8").split("\n")
  const expectation = lines.indexOf(code) - 1
  if (!lines[expectation]?.includes("@ts-expect-error")) throw new Error(`No error is at ${code}.`)
  project.write(file, lines.with(expectation, "").join("\n"))
}

const found = (...patterns) => globSync(patterns, { cwd: project.folder })
const clean = { status: 0, output: "" }

test.for(Object.entries(compilers))("the released type tests hold on TypeScript %s", ([, each]) => {
  const files = found("types-test/*.test-d.ts")
  expect(files).toHaveLength(17)
  for (const flag of [false, true]) {
    const options = { exactOptionalPropertyTypes: flag, noUncheckedIndexedAccess: flag }
    expect(project.compile(each, files, options)).toEqual(clean)
  }
})

test("and under tsd, which holds each type to be the very same", async () => {
  project.compile(compilers[7], found("types-test/support.ts"))
  const args = [
    "--typings",
    "node_modules/nullframe/dist/index.d.ts",
    "--files",
    "types-test/*-d.ts",
  ]
  expect(await tool("tsd", args, { cwd: project.folder })).toBe("")
})

test.for(Object.entries(compilers))(
  "the released examples and snippets compile on TypeScript %s",
  ([, compiler]) => {
    const files = found("docs/examples/**/*.ts", "snippets/*.ts")
    expect(files.length).toBeGreaterThan(50)
    expect(project.compile(compiler, files, { types: ["node"] })).toEqual(clean)
  },
)

test("every name that the release exports is still there", () => {
  const { exports } = JSON.parse(readFileSync(join(builds.released, "package.json"), "utf8"))
  const imports = Object.keys(exports)
    .filter((entry) => exports[entry].types)
    .flatMap((entry) =>
      exportedNames(join(builds.released, exports[entry].types)).map((name) => [
        `nullframe${entry.slice(1)}`,
        name,
      ]),
    )
  expect(imports.length).toBeGreaterThan(200)
  const lines = imports.map(
    ([entry, name], at) => `export type { ${name} as _${at} } from "${entry}"`,
  )
  expect(project.compile(compilers[7], [project.write("names.ts", lines.join("\n"))])).toEqual(
    clean,
  )
})

function exportedNames(file) {
  const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, types: [] })
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(program.getSourceFile(file))
  return checker.getExportsOfModule(module).map(({ name }) => name)
}
