// @module-tag long
import { expect, test } from "vitest"
import { tool } from "../support/process.js"
import { checkBirdstrikes } from "./birdstrikes.js"

test("the movies example prints its schema and its table", async () => {
  const printed = await tool("tsx", ["docs/examples/movies.ts"])
  expect(printed).toContain(" |-- genre: string (nullable = false)")
  expect(printed).toContain(" |-- score: double (nullable = true)")
  expect(printed).toMatch(/\| +Drama\| +789\|.*\n\| +Comedy\| +675\|/)
})

test("the birdstrikes example writes Parquet", () => checkBirdstrikes("local.ts", (file) => file))
