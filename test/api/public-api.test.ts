// @module-tag long
// After a deliberate change to the API: npm run generate
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor"
import { expect, test } from "vitest"
import { root } from "../support/process.js"
import { entries, manifest } from "./entries.js"

const reports = join(root, ".cache/api")

function declarationsOf({ name, types }) {
  const compilerOptions = { module: "NodeNext", target: "ES2023", skipLibCheck: true, types: [] }
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: manifest,
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: types,
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: reports,
        reportTempFolder: reports,
        // A change to any type that a row type rests on is a change to the API.
        includeForgottenExports: name === "nullframe",
      },
    },
  })
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => (message.handled = true),
  })
  const lines = readFileSync(join(reports, `${name}.api.md`), "utf8").split(/\r?\n/)
  return `${lines.filter((line) => !/^(\s*\/\/|```|## |> |$)/.test(line)).join("\n")}\n`
}

test.each(entries)("$name exports what its snapshot says", async (entry) => {
  await expect(declarationsOf(entry)).toMatchFileSnapshot(`snapshots/${entry.name}.txt`)
})
