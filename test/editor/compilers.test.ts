// @module-tag long
import { cpSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { globSync } from "tinyglobby"
import { afterAll, expect, test } from "vitest"
import { root } from "../support/process.js"
import { compilers, makeProject } from "./project.js"

const project = makeProject()
afterAll(project.remove)

for (const folder of ["types-test", "test/effect-schema", "test/behaviour/worked-examples"]) {
  cpSync(join(root, folder), join(project.folder, folder), { recursive: true })
}

// Only tsd understands `expectError`.
const typeTests = globSync("types-test/*.test-d.ts", { cwd: root }).filter(
  (file) => !readFileSync(join(root, file), "utf8").includes("expectError"),
)

const cases = Object.entries(compilers).flatMap(([version, compiler]) =>
  [false, true].map((flags) => ({ version, compiler, flags })),
)

test.for(cases)("the types hold on TypeScript $version, with the two flags $flags", (each) => {
  const options = { exactOptionalPropertyTypes: each.flags, noUncheckedIndexedAccess: each.flags }
  expect(project.compile(each.compiler, typeTests, options)).toEqual({ status: 0, output: "" })
})

const user = `import type { DataFrame } from "nullframe"
import { adults, byDomain, tidy, users, withScore } from "./out/helpers.test-d.js"
export const a: DataFrame<{ domain: "string"; users: "long"; oldest: "int" }> = byDomain(users)
export const b: DataFrame<{ id: "int"; address: "string"; old: "string" }> = tidy(users)
export const c: DataFrame<{ age: "int"; score: "double?" }> = withScore(adults(users)).select("age", "score")
// @ts-expect-error: the types did not decay to any
export const d: typeof users = adults(users)`

test.for(Object.entries(compilers))(
  "TypeScript %s declares exported frames and helpers, and the declarations work",
  ([, compiler]) => {
    const emit = {
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: "types-test",
      outDir: "out",
    }
    const clean = { status: 0, output: "" }
    expect(project.compile(compiler, ["types-test/helpers.test-d.ts"], emit)).toEqual(clean)
    expect(project.compile(compiler, [project.write("user.ts", user)])).toEqual(clean)
  },
)
