import { execSync } from "node:child_process"
import { existsSync, readFileSync, writeFileSync } from "node:fs"
import { createRequire } from "node:module"

const folder = new URL("..", import.meta.url)
const stamp = new URL("node_modules/.installed-lock", folder)
const lockText = readFileSync(new URL("package-lock.json", folder), "utf8")
const versionOf = (name) => JSON.parse(lockText).packages[`node_modules/${name}`].version

// npm's own output goes to stderr, to keep stdout for the tables.
const npm = (command) =>
  execSync(`npm ${command} --ignore-scripts --no-audit --no-fund --loglevel=error`, {
    cwd: folder,
    stdio: ["ignore", process.stderr, process.stderr],
  })

function polarsBinary() {
  const libc = process.report.getReport().header.glibcVersionRuntime ? "-gnu" : "-musl"
  const suffix = { linux: libc, win32: "-msvc" }[process.platform] ?? ""
  return `nodejs-polars-${process.platform}-${process.arch}${suffix}`
}

export function installPeers() {
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lockText) return
  // `npm ci` refuses the lock, since Polars lists binaries that the registry lacks. Its binary is
  // named because it asks for Node 22, so that on Node 20, where it runs, npm would leave it out.
  npm(`install --no-save ${polarsBinary()}@${versionOf("nodejs-polars")}`)
  writeFileSync(stamp, lockText)
}

/** DuckDB is the project's own copy, since a process can load only one. */
export const peerVersions = () =>
  ["arquero", "nodejs-polars"]
    .map((name) => `${name} ${versionOf(name)}`)
    .concat(`@duckdb/node-api ${createRequire(folder)("@duckdb/node-api/package.json").version}`)
    .join(", ")
