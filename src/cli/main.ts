#!/usr/bin/env node
import { hasCode } from "../formats/failure.js"
import { run } from "./run.js"

// A reader such as `head` may leave before the output ends.
process.stdout.on("error", (error) => {
  if (!hasCode(error, "EPIPE")) throw error
})

process.exitCode = await run(process.argv.slice(2))
