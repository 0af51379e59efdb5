import { execFile } from "node:child_process"
import { statSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { figure, printHeader, printRow, verdict } from "../support/report.mjs"
import { megabytes, writeSales } from "../support/sales-file.mjs"
import { scratchPath } from "../support/scratch.mjs"
import { scaled, wantsCase } from "../support/settings.mjs"

/** What counts as flat memory. */
const TOLERANCE = 1.25

const files = [1, 10].map((times) => {
  const input = scratchPath(`${times}.csv`)
  return { input, rows: writeSales(input, times * scaled(250e6)) }
})

async function peakOf(job, { input, rows }) {
  const script = fileURLToPath(new URL("../support/streams-job.mjs", import.meta.url))
  const env = { ...process.env, BENCH_JOB: JSON.stringify({ ...job, input }) }
  const flags = [script, ...process.argv.slice(2)]
  const run = JSON.parse((await promisify(execFile)(process.execPath, flags, { env })).stdout)
  const isRight = job.direction === "upload" ? run.rows === rows : run.bytes > rows
  if (!isRight) throw new Error(`The ${job.format} ${job.direction} gave a wrong result.`)
  return run.peakBytes
}

printHeader(
  "Streams",
  "Each run is a new process that holds the server and its client. Sizes are of the rows as CSV.",
  ["work", ...files.map(({ input }) => `peak at ${megabytes(statSync(input).size)}`), "growth"],
)
for (const job of [
  { direction: "upload", format: "csv" },
  { direction: "upload", format: "json", options: { lines: false } },
  { direction: "upload", format: "arrow" },
  { direction: "download", format: "csv" },
  { direction: "download", format: "parquet" },
]) {
  const name = `${job.format} ${job.direction}`
  if (!wantsCase(name)) continue
  const [small, large] = [await peakOf(job, files[0]), await peakOf(job, files[1])]
  const growth = `${figure(large / small)}× (at most ${TOLERANCE}: ${verdict(large / small <= TOLERANCE)})`
  printRow([name, megabytes(small), megabytes(large), growth])
}
