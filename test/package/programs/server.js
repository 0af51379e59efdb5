import { readFileSync } from "node:fs"
import { Effect } from "effect"
import { read, write } from "nullframe/io"
import { check, checkBytes, frame, outputs, Rows } from "./every-format.js"

async function main(brotliPath) {
  const passed = await checkBytes(readFileSync(brotliPath))
  for (const [format, options] of outputs) {
    const name = `${format}.${options.compression ?? "gz"}`
    await Effect.runPromise(write[format](frame, `out/${name}`, options))
    passed.push(await check(`file ${name}`, read[format](Rows, `o*/**/${name}`)))
  }
  console.log(JSON.stringify(passed))
}

void main(process.argv[2])
