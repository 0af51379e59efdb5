import { mkdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "vitest"
import { checkBirdstrikes } from "../docs/birdstrikes.js"
import { runSnippet, snippets, snippetsIn, writeSnippets } from "../docs/snippets.js"
import { extractRelease } from "../release/checkout.js"
import { root } from "../support/process.js"

const folder = join(root, ".cache/spark-snippets")
const needingSpark = snippets.filter((snippet) => snippet.needsSpark)

test.each(writeSnippets(folder, needingSpark))("$place runs", runSnippet)

const released = snippetsIn(extractRelease()).filter((snippet) => snippet.needsSpark)

test.each(writeSnippets(`${folder}-released`, released))("the released $place runs", runSnippet)

test("the birdstrikes example runs on Spark from the built package", () => {
  // With no `paths`, "nullframe" is found through the exports map, as a user's program finds it.
  const tsconfig = join(root, ".cache/built/tsconfig.json")
  mkdirSync(join(tsconfig, ".."), { recursive: true })
  writeFileSync(tsconfig, "{}")
  const env = { ...process.env, TSX_TSCONFIG_PATH: tsconfig }
  return checkBirdstrikes("spark.ts", (written) => `${written}/*.parquet`, env)
})
