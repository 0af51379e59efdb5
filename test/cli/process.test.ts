// @module-tag long
import { spawnSync } from "node:child_process"
import { readFileSync, writeFileSync } from "node:fs"
import { once } from "node:events"
import { createServer } from "node:net"
import { join } from "node:path"
import { DataFrame, schema } from "nullframe"
import { read, write } from "nullframe/io"
import { expect, test } from "vitest"
import { folderWith, logged, packageFile } from "../io/support.js"
import { root, tsc } from "../support/process.js"
import { rowsOf } from "../support/run.js"
import { command, nullframe, scratch } from "./command.js"

test("the printed schema of each format compiles, and reads the file", async () => {
  const flat = { zip: "string", ["__proto__"]: "int?", 'a "b"\u2028*/c': "date" }
  const row = { zip: "01234", ["__proto__"]: 1, 'a "b"\u2028*/c': "2024-03-25" }
  const list = { type: { array: { struct: { n: "double?" } } }, nullable: true }
  for (const format of ["csv", "json", "parquet", "arrow"]) {
    const spec = format === "csv" ? flat : { ...flat, list }
    const rows = [
      { ...row, list: [{ n: 0.5 }, {}] },
      { ...row, ["__proto__"]: null },
    ]
    const frame = DataFrame.fromRows(schema(spec), rows)
    const path = join(scratch, `my-table.${format}`)
    await logged(write[format](frame, path))
    const { status, stdout, stderr } = nullframe(["infer", path])
    expect([status, stderr]).toEqual([0, ""])
    writeFileSync(`${path}.ts`, stdout)
    const { MyTable } = await import(`${path}.ts`)
    expect(MyTable.fields).toEqual(schema(spec).fields)
    expect(await rowsOf(read[format](MyTable, path))).toEqual(await rowsOf(frame))
  }
  const config = { extends: "../../tsconfig.json", include: ["*.ts"] }
  writeFileSync(join(scratch, "tsconfig.json"), JSON.stringify(config))
  expect(await tsc(["-p", scratch])).toBe("")
})

test("infer --json keeps notes out of the JSON", () => {
  const { status, stdout, stderr } = nullframe(
    ["infer", "-", "--json"],
    "a;b\n1;01/02/2024\n;3/4/2024\n",
  )
  expect([status, JSON.parse(stdout)]).toEqual([
    0,
    { a: { type: "int", nullable: true }, b: { type: "string", nullable: false } },
  ])
  expect(stderr).toMatch(/"01\/02\/2024".*--date-order/)
})

test("options that were needed are shown beside the schema", () => {
  const { stdout } = nullframe(
    ["infer", "-", "--date-order", "dmy", "--no-header"],
    "01/02/2024,1\n",
  )
  expect(stdout).toContain('{ dateOrder: "dmy", header: false }')
  expect(stdout).toContain('_c0: "date"')
})

test("--skip-bad-rows reports each and goes on", () => {
  const { status, stdout, stderr } = nullframe(
    ["infer", "-", "--skip-bad-rows"],
    "a,b\n1,2\nx\n3,4\n",
  )
  expect([status, stdout]).toEqual([0, expect.stringMatching(/onBadRow.*a: "int"/s)])
  expect(stderr).toMatch(/line 3.*"x".*Skipped 1 bad row\./s)
})

test("profile shows types, nulls and their share, and no progress in a pipe", () => {
  const { status, stdout, stderr } = nullframe([
    "profile",
    packageFile("vega-datasets/data/birdstrikes.csv"),
  ])
  expect([status, stderr]).toEqual([0, ""])
  expect(stdout).toContain("10,000 rows, 14 columns")
  expect(stdout).toMatch(/^Speed IAS in knots +int\? +2,836 +28\.4% +█{6}░{14} +122 +0 +350$/m)
})

test("a name cannot steer the terminal", () => {
  const { stdout } = nullframe(["profile", "-"], "\x1b[2Ja,b\n1,2\n")
  expect(stdout).toContain("\\u001b[2Ja")
  expect(stdout).not.toContain("\x1b")
})

const hasScript = spawnSync("script", ["--version"]).status === 0

test.runIf(hasScript)("a terminal shows progress through a long file, and then clears it", () => {
  const folder = folderWith({ "long.csv": `a,b\n${"1,2\n".repeat(500_000)}` })
  const line = [...command, "profile", join(folder, "long.csv")]
    .map((word) => `'${word}'`)
    .join(" ")
  const { stdout } = spawnSync("script", ["-qec", line, "/dev/null"], {
    cwd: root,
    encoding: "utf8",
  })
  const shares = Array.from(stdout.matchAll(/Reading \S+ (\d+)%/g), ([, share]) => Number(share))
  expect(shares.length).toBeGreaterThan(3)
  expect(shares).toEqual(shares.toSorted((a, b) => a - b))
  expect(stdout).toContain(`100%\r\x1b[K${folder}`)
})

const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"))

test.each([
  [["--help"], "profile"],
  [["infer", "--help"], "--json"],
  [["profile", "-h"], "Usage: nullframe profile"],
  [["--version"], version],
])("%j exits with 0", (args, text) => {
  expect(nullframe(args)).toEqual({ status: 0, stdout: expect.stringContaining(text), stderr: "" })
})

test.each([
  [[], "", 2, /Name a command/],
  [["infer"], "", 2, /needs a file/],
  [["infer", "-", "--wat"], "", 2, /--wat/],
  [["infer", "-", "--date-order", "x"], "", 2, /--date-order must be/],
  [["infer", "-", "--trim"], '{"a":1}', 2, /does not apply to json/],
  [["infer", "--spark", "sc://127.0.0.1"], "", 2, /a URL and one table/],
  [
    ["infer", "--spark", "sc://127.0.0.1", "t", "--trim"],
    "",
    2,
    /--trim does not apply to a table/,
  ],
  [["infer", "-", "--no-scan"], "", 2, /only to infer --spark/],
  [["profile", "--spark", "sc://127.0.0.1", "t", "--no-scan"], "", 2, /only to infer --spark/],
  [["infer", "missing.csv"], "", 1, /missing\.csv: no such file/],
  [["infer", "-"], "[]", 1, /no columns/],
  [["profile", "-"], "a,b\n1,2\n3\n", 1, /line 3.*--pad-short-rows/],
])("%j fails with one line", (args, input, code, message) => {
  const { status, stdout, stderr } = nullframe(args, input)
  expect([status, stdout, stderr.trimEnd().split("\n").length]).toEqual([code, "", 1])
  expect(stderr).toMatch(message)
})

test("a Spark that cannot be reached is an error, and no mistake shows the token", async () => {
  const server = createServer().listen(0, "127.0.0.1")
  await once(server, "listening")
  const url = `sc://127.0.0.1:${server.address().port}/;token=s3cret`
  await once(server.close(), "close")
  for (const [args, code, message] of [
    [["infer", "--spark", url, "t"], 1, /cannot be reached/],
    [["infer", "--spark", `${url};oops`, "t"], 1, /not name=value/],
    [["infer", "--spark", url.slice(5), "t"], 2, /a URL and one table/],
    [["infer", "--spark", "t", url], 2, /right after --spark/],
    [["--spark", "infer", url, "t"], 2, /right after --spark/],
    [["infer", url], 2, /right after --spark/],
  ]) {
    const { status, stdout, stderr } = nullframe(args)
    expect([status, stdout, stderr]).toEqual([code, "", expect.stringMatching(message)])
    expect(stderr).not.toContain("s3cret")
  }
})
