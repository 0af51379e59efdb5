// Runs each module in an empty folder, and prints what each logged or threw, as JSON.
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { format } from "node:util"

const outputs = []
for (const path of process.argv.slice(2)) {
  const lines = []
  console.log = console.warn = (...parts) => lines.push(format(...parts))
  const scratch = mkdtempSync(join(tmpdir(), "nullframe-snippet-"))
  process.chdir(scratch)
  const threw = await import(path).then(() => null, String)
  process.chdir(tmpdir())
  rmSync(scratch, { recursive: true })
  // Effect's logger stamps each line.
  outputs.push({ threw, printed: lines.join("\n").replace(/\[[\d:.]+\] (\w+) \(#\d+\)/g, "$1") })
}
process.stdout.write(JSON.stringify(outputs))
