import { spawn } from "node:child_process"
import { once } from "node:events"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { afterAll, expect, onTestFinished, test } from "vitest"
import { snippetsIn, writeSnippets } from "../docs/snippets.js"
import { corrected } from "./changes.js"
import { builds, environment, runIn } from "./checkout.js"

const scratch = mkdtempSync(join(tmpdir(), "nullframe-release-"))
afterAll(() => rmSync(scratch, { recursive: true }))

/** What the released build gives, and then what today's does. */
const onBoth = async (run) => [await run(builds.released), await run(builds.current)]

test("the released snippets print what they did", async () => {
  const local = snippetsIn(builds.released).filter(({ needsSpark }) => !needsSpark)
  const [before, now] = await onBoth(async (build) => {
    const paths = writeSnippets(join(build, "snippets"), local).map(({ path }) => path)
    return JSON.parse(await runIn(build, ["programs/run-snippets.ts", ...paths]))
  })
  expect(before.length).toBeGreaterThan(50)
  const expected = local.map(({ place }, at) => ({
    place,
    threw: null,
    printed: (corrected.find((change) => change.place === place) ?? before[at]).printed,
  }))
  expect(local.map(({ place }, at) => ({ place, ...now[at] }))).toEqual(expected)
})

test.each(["movies.ts", "birdstrikes/local.ts"])(
  "the example %s prints what it did",
  async (file) => {
    const written = join(scratch, "strikes.parquet")
    const [before, now] = await onBoth((build) => runIn(build, [`docs/examples/${file}`, written]))
    expect(before).toContain("+--")
    expect(now).toBe(before)
  },
)

test("the HTTP service answers as it did", async () => {
  const [before, now] = await onBoth(async (cwd) => {
    const service = spawn(process.execPath, ["--import", "tsx", "docs/examples/http-service.ts"], {
      cwd,
      env: { ...environment, PORT: "0" },
      stdio: ["ignore", "pipe", "inherit"],
    })
    onTestFinished(() => void service.kill())
    const [url] = /http\S+/.exec(String(await once(service.stdout, "data")))
    const post = async (rows) => {
      const body = `country,quantity,price,discount\n${rows}`
      const response = await fetch(`${url}/revenue`, { method: "POST", body })
      return [response.status, await response.json()]
    }
    return [await post("PT,2,10.5,1\n,1,3,\n"), await post("PT,two,1,\n")]
  })
  expect(before.map(([status]) => status)).toEqual([200, 400])
  expect(now).toEqual(before)
})

test("files that the release wrote, in every format and codec, are read whole", async () => {
  const written = await runIn(builds.released, ["programs/files.ts", "write", scratch])
  expect(written.match(/: \d{3} rows$/gm)).toHaveLength(18)
  expect(await runIn(builds.current, ["programs/files.ts", "read", scratch])).toBe(written)
})
