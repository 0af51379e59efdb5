// @module-tag long
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { root, tsc } from "../support/process.js"

/** The source files that stop compiling when the list of types gets one more. */
async function flaggedBy(edit) {
  const folder = join(root, ".cache", "new-type")
  rmSync(folder, { recursive: true, force: true })
  cpSync(join(root, "src"), join(folder, "src"), { recursive: true })
  const config = { extends: join(root, "tsconfig.json"), include: ["src"] }
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config))
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }')
  const path = join(folder, "src/schema/data-type.ts")
  writeFileSync(path, edit(readFileSync(path, "utf8")))
  const report = await tsc(["-p", "."], { cwd: folder }).catch(({ message }) => message)
  return [...new Set(report.match(/(?<=^src\/).*?(?=\.ts\()/gm))]
}

test("the compiler shows where a new type needs a decision", async () => {
  expect(await flaggedBy((text) => text)).toEqual([])
  const flagged = await flaggedBy((text) =>
    text.replace('  "timestamp",\n', '  "timestamp",\n  "time",\n'),
  )
  expect(flagged).toEqual(
    expect.arrayContaining([
      "arrow/read-data",
      "arrow/to-arrow",
      "data/compare",
      "data/decode",
      "data/encode",
      "data/vector",
      "engine/local/compile/code",
      "engine/local/kernels/key-filter",
      "formats/parquet/write-schema",
    ]),
  )
})
