import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { root } from "../support/process.js"
import { compile, writeSnippets } from "./snippets.js"

const unwrapped = (text) => text.replace(/\s+/g, " ").trim()

test("the README's mistakes give the compiler's errors that it quotes", async () => {
  const readme = readFileSync(join(root, "README.md"), "utf8")
  const [program, mistakes, quoted] = readme.match(/(?<=^```(?:ts|ts error|text)\n)[^]*?(?=^```)/gm)
  const folder = join(root, ".cache/readme")
  writeSnippets(folder, [{ place: "people", code: program + mistakes }])
  const report = await compile(folder)
  expect(unwrapped(report.replace(/^\S+: error /gm, ""))).toBe(unwrapped(quoted))
})
