import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { format } from "node:util"
import { globSync } from "tinyglobby"
import { expect, vi } from "vitest"
import { root, tsc } from "../support/process.js"

// A "ts" block, and the "text" block straight after it, if any, which is what it must print.
const blocks = /^```ts( spark)?\n([^]*?)^```\n(?:\n```text\n([^]*?)^```$)?/gm

function snippetsOf(checkout, file) {
  const content = readFileSync(join(checkout, file), "utf8")
  const text = file.endsWith(".md") ? content : content.replace(/^ *\* ?/gm, "")
  return Array.from(text.matchAll(blocks), (found) => ({
    place: `${file}:${text.slice(0, found.index).split("\n").length}`,
    needsSpark: found[1] !== undefined,
    code: found[2],
    printed: found[3],
  }))
}

/** Every code block of a checkout's manual and of its doc comments, which frames.md only repeats. */
export const snippetsIn = (checkout) =>
  globSync(["README.md", "docs/*.md", "src/**/*.ts"], { cwd: checkout, ignore: ["docs/frames.md"] })
    .toSorted()
    .flatMap((file) => snippetsOf(checkout, file))

export const snippets = snippetsIn(root)

/** Writes each snippet as a module inside the checkout, where its imports resolve. */
export function writeSnippets(folder, chosen) {
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  return chosen.map((snippet) => {
    const path = join(folder, `${snippet.place.replace(/\W/g, "_")}.ts`)
    writeFileSync(path, `${snippet.code}\nexport {}\n`)
    return { ...snippet, path }
  })
}

/** What the compiler says of the modules in a folder, which is nothing if they compile. */
export function compile(folder) {
  const config = {
    extends: "../../tsconfig.json",
    compilerOptions: { noUnusedLocals: false, noUnusedParameters: false },
    include: ["*.ts"],
  }
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config))
  return tsc(["-p", folder]).catch(({ cause, message }) => cause.stdout || message)
}

/** Runs a written snippet in an empty folder, and checks what it prints where the page says. */
export async function runSnippet({ path, printed }) {
  const scratch = mkdtempSync(join(tmpdir(), "nullframe-snippet-"))
  const lines = []
  const log = vi
    .spyOn(console, "log")
    .mockImplementation((...parts) => lines.push(format(...parts)))
  process.chdir(scratch)
  try {
    await expect(import(path)).resolves.toBeDefined()
  } finally {
    process.chdir(root)
    log.mockRestore()
    rmSync(scratch, { recursive: true })
  }
  if (printed !== undefined) expect(lines.join("\n").trim()).toBe(printed.trim())
}
