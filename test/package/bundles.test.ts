import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs"
import { join } from "node:path"
import { promisify } from "node:util"
import { DuckDBInstance } from "@duckdb/node-api"
import { build } from "esbuild"
import { write } from "nullframe/io"
import { afterAll, beforeAll, describe, expect, test } from "vitest"
import webpack from "webpack"
import { output, root } from "../support/process.js"
import { run } from "../support/run.js"
import { openPage } from "./browser.js"
import { installInto, pack, scratchFolder } from "./consumer.js"
import { frame } from "./programs/every-format.js"

const project = scratchFolder()
/** Where the bundles go, with no node_modules above it. */
const deployed = scratchFolder()
const brotli = join(project, "brotli.parquet")

beforeAll(async () => {
  await installInto(project, await pack(project), "--omit=optional")
  cpSync(join(root, "test/package/programs"), project, { recursive: true })
  const plain = join(project, "plain.parquet")
  await run(write.parquet(frame, plain))
  const duckDb = await (await DuckDBInstance.create()).connect()
  await duckDb.run(`COPY (FROM '${plain}') TO '${brotli}' (COMPRESSION brotli)`)
})

afterAll(() => [project, deployed].forEach((folder) => rmSync(folder, { recursive: true })))

async function withEsbuild(program, outfile, options) {
  const entryPoints = [join(project, program)]
  const result = await build({ entryPoints, outfile, bundle: true, ...options })
  expect(result.warnings).toEqual([])
  return result
}

async function withWebpack(program, folder, target) {
  const stats = await promisify(webpack)({
    context: project,
    entry: `./${program}`,
    target,
    output: { path: folder },
    // Minifying takes a minute, and the size is not in question here.
    mode: "production",
    optimization: { minimize: false },
    performance: false,
  })
  expect(stats.toJson({ all: false, errors: true, warnings: true })).toMatchObject({
    errors: [],
    warnings: [],
  })
}

/** The one file that the bundler makes. */
async function bundled(name, bundleInto) {
  const folder = join(deployed, name.replace(/\W+/g, "-"))
  mkdirSync(folder)
  await bundleInto(folder)
  const files = readdirSync(folder)
  expect(files).toHaveLength(1)
  return { folder, file: join(folder, files[0]) }
}

const inBytes = [
  "brotli",
  ...["csv", "json"].flatMap((format) =>
    ["", " stream", " gzip"].map((how) => `${format} text${how}`),
  ),
  ...["none", "snappy", "gzip", "zstd", "lz4"].map((codec) => `parquet ${codec}`),
  ...["none", "zstd", "lz4"].flatMap((codec) => [`arrow ${codec}`, `arrow ${codec} stream`]),
  "€é",
]

const forNode = (name, format) => (folder) =>
  withEsbuild("server.js", join(folder, name), { platform: "node", format })

test.each([
  ["esbuild as an ES module", forNode("main.mjs", "esm")],
  ["esbuild as CommonJS", forNode("main.cjs", "cjs")],
  ["webpack", (folder) => withWebpack("server.js", folder, "node")],
])("one file from %s reads and writes every format and codec", async (name, bundleInto) => {
  const { folder, file } = await bundled(name, bundleInto)
  mkdirSync(join(folder, "out"))
  const printed = await output(process.execPath, [file, brotli], { cwd: folder })
  const passed = JSON.parse(printed.trim().split("\n").at(-1))
  const written = readdirSync(join(folder, "out")).map((each) => `file ${each}`)
  expect(written).toHaveLength(10)
  expect(passed.toSorted()).toEqual([...inBytes, ...written].toSorted())
})

test.each([
  ["esbuild", (folder) => withEsbuild("page.js", join(folder, "main.js"), { format: "esm" })],
  ["webpack", (folder) => withWebpack("page.js", folder, "web")],
])("a page from %s reads and encodes every format and codec", async (name, bundleInto) => {
  const { file } = await bundled(`page ${name}`, bundleInto)
  const page = await openPage({
    "/main.js": readFileSync(file),
    "/brotli.parquet": readFileSync(brotli),
  })
  expect(await page.evaluate("result")).toEqual([
    ...inBytes,
    expect.stringMatching(/^IoError: Cannot read rows.csv: .*no file system/),
    expect.stringMatching(/^IoError: Cannot write rows.csv: .*no file system/),
  ])
})

test("a program of one filter stays small", async () => {
  const file = join(deployed, "one-filter.mjs")
  const options = { format: "esm", minify: true, metafile: true }
  const { metafile } = await withEsbuild("one-filter.js", file, options)
  const [{ bytes, inputs }] = Object.values(metafile.outputs)
  expect(await output(process.execPath, [file])).toBe('[{"n":2}]\n')
  expect(
    Object.keys(inputs).filter((path) => /arrow\/(ipc|builder)|flatbuffers/.test(path)),
  ).toEqual([])
  expect(bytes).toBeLessThan(600_000)
})

describe("without the optional dependencies", () => {
  const runProgram = (program) => {
    const imports = `
      import { Effect } from "effect"
      import { DataFrame, schema } from "nullframe"
      import * as DuckDb from "nullframe/duckdb"
      import * as Spark from "nullframe/spark"
      const frame = DataFrame.fromRows(schema({ n: "int" }), [{ n: 1 }])`
    writeFileSync(join(project, "engines.js"), `${imports}\n${program}`)
    return output(process.execPath, ["engines.js"], { cwd: project })
  }

  test("the Spark engine says what to install", async () => {
    expect(existsSync(join(project, "node_modules/@grpc/grpc-js"))).toBe(false)
    const printed = await runProgram(`
      const count = frame.count().pipe(Effect.provide(Spark.layer({ url: "sc://127.0.0.1:1" })))
      const { _tag, message } = await Effect.runPromise(Effect.flip(count))
      console.log(_tag, message)`)
    expect(printed).toMatch(/^SparkError .*npm install @grpc\/grpc-js @bufbuild\/protobuf/)
  })

  test("and so does the DuckDB engine", async () => {
    expect(existsSync(join(project, "node_modules/@duckdb"))).toBe(false)
    const printed = await runProgram(`
      const count = frame.count().pipe(Effect.provide(DuckDb.layer()))
      const { _tag, message } = await Effect.runPromise(Effect.flip(count))
      console.log(_tag, message)`)
    expect(printed).toMatch(/^IoError .*npm install @duckdb\/node-api/)
  })

  test("Spark's SQL can still be read", async () => {
    expect(await runProgram("console.log(Spark.toSql(frame))")).toContain("SELECT")
  })
})
