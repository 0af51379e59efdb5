import { execFileSync } from "node:child_process"
import { cpSync, existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { output, root, tool } from "../support/process.js"

/** The commit that is released. Programs and files made with it must go on working. */
const RELEASE = "171250e"

/** Each build's folder. A program inside one imports that build as "nullframe". */
export const builds = {
  released: join(root, ".cache/release", RELEASE),
  current: join(root, ".cache/release/current"),
}

/** Takes the released commit out of git history, and gives its folder. */
export function extractRelease() {
  if (!existsSync(builds.released)) {
    const partial = `${builds.released}.partial`
    mkdirSync(partial, { recursive: true })
    const input = execFileSync("git", ["archive", RELEASE], { cwd: root, maxBuffer: 2 ** 28 })
    execFileSync("tar", ["-x", "-C", partial], { input })
    renameSync(partial, builds.released)
  }
  return builds.released
}

/** With no `paths`, "nullframe" is found through the exports map, as a user's program finds it. */
export const environment = {
  ...process.env,
  TSX_TSCONFIG_PATH: join(builds.current, "tsconfig.json"),
}

export const runIn = (build, args) => tool("tsx", args, { cwd: build, env: environment })

/** Builds the release with its own locked dependencies, and puts its programs beside both builds. */
export async function setup() {
  const cwd = extractRelease()
  for (const script of [".ci/install.mjs", ".ci/build.mjs"]) {
    await output(process.execPath, [script], { cwd })
  }
  cpSync(join(cwd, "docs/examples"), join(builds.current, "docs/examples"), { recursive: true })
  writeFileSync(environment.TSX_TSCONFIG_PATH, "{}")
  for (const build of Object.values(builds)) {
    cpSync(join(root, "test/release/programs"), join(build, "programs"), { recursive: true })
    cpSync(join(cwd, "test/arrow/every-type.ts"), join(build, "programs/every-type.ts"))
  }
}
