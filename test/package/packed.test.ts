import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join, resolve } from "node:path"
import { build } from "esbuild"
import { afterAll, beforeAll, describe, expect, test } from "vitest"
import { output, tool } from "../support/process.js"
import { openPage } from "./browser.js"
import { installInto, pack, runMovies, scratchFolder } from "./consumer.js"

const folder = scratchFolder()
const installed = join(folder, "node_modules/nullframe")
const nodeOf = (major) => join(folder, `node_modules/node-${major}/bin/node`)
let tarball

const pipeline = `
  const isEven = udf(["int"], "boolean", (n) => n % 2 === 0)
  const frame = DataFrame.fromRows(schema({ n: "int?" }), [{ n: 2 }, { n: null }])
    .withColumn("even", (c) => isEven(c.n))
  const answer = Effect.runSync(
    frame.collectNullable().pipe(
      Effect.map(JSON.stringify),
      Effect.catch((error) => Effect.succeed(error._tag + ": " + error.message)),
    ),
  )`
const imports = `
  import * as Effect from "effect/Effect"
  import { DataFrame, schema, udf } from "nullframe"`
const rows = '[{"n":2,"even":true},{"n":null,"even":null}]'
const forbidden = /^EvaluationError: .*code generation is forbidden/

beforeAll(async () => {
  tarball = await pack(folder)
  const binaries = `node-${process.platform === "darwin" && process.arch === "arm64" ? "bin-" : ""}${process.platform}-${process.arch}`
  const runtimes = [20, 24].map((major) => `node-${major}@npm:${binaries}@${major}`)
  await installInto(folder, tarball, ...runtimes, "@duckdb/node-api")
  writeFileSync(join(folder, "pipeline.js"), `${imports}${pipeline}\nconsole.log(answer)`)
})

afterAll(() => rmSync(folder, { recursive: true }))

describe.each([20, 24])("on Node %i", (major) => {
  const node = (...args) => output(nodeOf(major), args, { cwd: folder })

  test("the example runs", async () => {
    expect(await node("--version")).toMatch(`v${major}.`)
    expect(await runMovies(folder, nodeOf(major))).toMatch(/\| +Drama\| +789\|/)
  })

  test("every entry loads through require", async () => {
    const { exports } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"))
    const script = `
      for (const entry of ${JSON.stringify(Object.keys(exports))}) require("nullframe" + entry.slice(1))
      const Effect = require("effect/Effect")
      const { DataFrame, schema, udf } = require("nullframe")
      ${pipeline}
      console.log(answer)`
    expect((await node("--input-type=commonjs", "-e", script)).trim()).toBe(rows)
  })

  test("Parquet is written and read with every codec", async () => {
    const script = `${imports}
      import { read, write } from "nullframe/io"
      const Numbers = schema({ n: "int?" })
      for (const compression of ["snappy", "gzip", "zstd", "lz4"]) {
        const frame = DataFrame.fromRows(Numbers, [{ n: 1 }, {}])
        await Effect.runPromise(write.parquet(frame, "n.parquet", { compression, overwrite: true }))
        console.log(JSON.stringify(await Effect.runPromise(read.parquet(Numbers, "n.parquet").collectNullable())))
      }`
    expect(await node("--input-type=module", "-e", script)).toBe('[{"n":1},{"n":null}]\n'.repeat(4))
  })

  test("DuckDB is loaded by its layer alone, and runs a pipeline", async () => {
    const script = `${imports}
      import * as DuckDb from "nullframe/duckdb"
      import "nullframe/io"
      import "nullframe/testing"
      const isLoaded = () => process.report.getReport().sharedObjects.some((path) => /duckdb/.test(path))
      const before = isLoaded()
      const frame = DataFrame.fromRows(schema({ n: "int" }), [{ n: 2 }, { n: 1 }]).orderBy("n")
      const rows = await Effect.runPromise(Effect.provide(frame.collect(), DuckDb.layer()))
      console.log(JSON.stringify([before, isLoaded(), rows]))`
    expect(await node("--input-type=module", "-e", script)).toBe('[false,true,[{"n":1},{"n":2}]]\n')
  })

  test.each(["cjs", "esm"])("a %s bundle finds the DuckDB that is beside it", async (format) => {
    const contents = `${imports}
      import * as DuckDb from "nullframe/duckdb"
      const frame = DataFrame.fromRows(schema({ n: "int" }), [{ n: 2 }, { n: 2 }]).distinct()
      Effect.runPromise(Effect.provide(frame.collect(), DuckDb.layer())).then(console.log)`
    const outfile = join(folder, format === "cjs" ? "bundle.cjs" : "bundle.mjs")
    const stdin = { contents, resolveDir: folder }
    await build({ stdin, outfile, format, bundle: true, platform: "node" })
    expect(await node(outfile)).toBe("[ { n: 2 } ]\n")
  })

  test("the error says so where code generation is forbidden", async () => {
    expect(await node("--disallow-code-generation-from-strings", "pipeline.js")).toMatch(forbidden)
  })
})

test("the command line is installed", async () => {
  writeFileSync(join(folder, "ages.csv"), "name,age\nluisa,21\nmiguel,\n")
  const printed = await output("node_modules/.bin/nullframe", ["infer", "ages.csv"], {
    cwd: folder,
  })
  expect(printed).toContain('age: "int?"')
})

test("source maps lead to sources in the package", () => {
  for (const map of ["index.js.map", "index.d.ts.map"]) {
    const { sources } = JSON.parse(readFileSync(join(installed, "dist", map), "utf8"))
    expect(existsSync(resolve(installed, "dist", sources[0]))).toBe(true)
  }
})

test("publint finds nothing", async () => {
  expect(await tool("publint", ["run", tarball, "--strict"])).toContain("All good")
})

test("the types resolve as the code does", async () => {
  expect(await tool("attw", [tarball, "--profile", "esm-only"])).toContain("ESM")
})

describe("in a browser", () => {
  const bundle = () =>
    build({
      stdin: {
        contents: `${imports}${pipeline}\ndocument.body.textContent = answer`,
        resolveDir: folder,
      },
      bundle: true,
      platform: "browser",
      format: "esm",
      write: false,
      metafile: true,
    })

  async function pageText(headers) {
    const page = await openPage({ "/main.js": (await bundle()).outputFiles[0].text }, headers)
    return page.textContent("body")
  }

  test("the root entry brings no file format and no other engine", async () => {
    const sources = Object.keys((await bundle()).metafile.inputs).flatMap((input) =>
      input.includes("nullframe/dist/")
        ? JSON.parse(readFileSync(`${resolve(input)}.map`, "utf8")).sources
        : [input],
    )
    expect(sources.some((path) => path.includes("../src/dsl/"))).toBe(true)
    expect(
      sources.filter((path) =>
        /\.\.\/src\/(io|(engine\/)?(spark|duckdb))\/|grpc|hyparquet/.test(path),
      ),
    ).toEqual([])
  })

  test("a pipeline runs", async () => {
    expect(await pageText({})).toBe(rows)
  })

  test("the error says so where a content security policy forbids code generation", async () => {
    expect(await pageText({ "content-security-policy": "script-src 'self'" })).toMatch(forbidden)
  })
})
