import { existsSync, writeFileSync } from "node:fs"
import { inspect } from "node:util"
import { Option } from "effect"
import { udf } from "nullframe"
import { digest } from "./fixtures/digest.cjs"
import { allFields } from "./fixtures/edges.js"
import words from "./fixtures/words.json" with { type: "json" }

const forEachType = (make) =>
  Object.fromEntries(Object.entries(allFields).map(([name, field]) => [name, make(field)]))

export const same = forEachType((field) => udf([field], field, (value) => value))

/** Shows what the function was given, which two faults that cancel out would hide from `same`. */
export const seen = forEachType((field) =>
  udf.nullAware([field], "string", (value) => inspect(value, { depth: 9, maxArrayLength: 999 })),
)

let calls = 0
/** Gives 1 and 2 in turn, so that a second call for a row would give 2. */
export const alternating = udf(["int"], "int", () => (calls++ % 2) + 1)

export const processOf = udf(["int"], { array: "int" }, () => [process.pid, process.ppid])

const prefix = await Promise.resolve(`${words.greeting} `)
export const greet = udf(["string"], "string", (name) => prefix + digest(name))

export const chatty = udf(["int"], "int", (n) => {
  console.log("1\t2\t.")
  process.stdout.write("more\n")
  return n + 1
})

export const reciprocal = udf(["int"], "double", function reciprocal(n) {
  if (n === 0) throw new RangeError("no\tzero\n${x}")
  return 1 / n
})

export const wrongType = udf(["int"], "int", () => "one", { name: "wrongType" })
export const noneForPlain = udf(["int"], "int", () => Option.none(), { name: "noneForPlain" })
export const quits = udf(["int"], "int", (n) => (n === 3 ? process.exit(0) : n))

const pause = (millis) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, millis)

/** Leaves its process id in the folder, and takes a tenth of a second a row. */
export const slow = udf(["string", "string"], "int", (folder) => {
  writeFileSync(`${folder}/${process.pid}`, "")
  pause(100)
  return 1
})

/** At its first try on the given row, names its executor in the file and waits for it to die. */
export const stalls = udf(["int", "int", "string"], "long", (n, row, file) => {
  if (n === row && !existsSync(file)) {
    const executor = process.ppid
    writeFileSync(file, String(executor))
    while (process.ppid === executor) pause(50)
  }
  return 2 * n
})
