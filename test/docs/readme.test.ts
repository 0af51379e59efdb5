import { mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { root, tsc } from "../support/process.js"

const unwrapped = (text) => text.replace(/\s+/g, " ").trim()

test("the README's mistakes give the compiler's errors that it quotes", async () => {
  const readme = readFileSync(join(root, "README.md"), "utf8")
  const [program, mistakes, quoted] = readme.match(/(?<=^```(?:ts|ts error|text)\n)[^]*?(?=^```)/gm)
  const folder = join(root, ".cache/readme")
  const config = {
    extends: "../../tsconfig.json",
    compilerOptions: { noUnusedLocals: false },
    include: ["*.ts"],
  }
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config))
  writeFileSync(join(folder, "people.ts"), program + mistakes)
  const report = await tsc(["-p", folder]).catch(({ cause }) => cause.stdout)
  expect(unwrapped(report.replace(/^\S+: error /gm, ""))).toBe(unwrapped(quoted))
})
