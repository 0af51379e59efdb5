import { execFileSync, spawn } from "node:child_process"
import { once } from "node:events"
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs"
import { createServer } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"

const DEBIAN = "/usr/lib/postgresql"

/** Debian keeps the server's programs off the PATH. */
function program(name) {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN) : []
  return versions.map((version) => join(DEBIAN, version, "bin", name)).findLast(existsSync) ?? name
}

/** PostgreSQL refuses to run as root. */
const NOBODY = 65534
const owner = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1")
  await once(probe, "listening")
  const { port } = probe.address()
  await once(probe.close(), "close")
  return port
}

/** Starts a server of its own on loopback, and points `pg` at it. */
export async function setup() {
  const folder = mkdtempSync(join(tmpdir(), "nullframe-postgres-"))
  if (owner) chownSync(folder, owner.uid, owner.gid)
  const options = { ...owner, cwd: folder }
  const cluster = ["-D", folder, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-locale", "-N"]
  execFileSync(program("initdb"), cluster, options)

  const port = String(await freePort())
  const settings = ["-D", folder, "-h", "127.0.0.1", "-p", port, "-k", "", "-F"]
  const server = spawn(program("postgres"), settings, options)
  let log = ""
  await new Promise((resolve, reject) => {
    server.stderr.on("data", (text) => (log += text).includes("ready to accept") && resolve())
    server.on("exit", () => reject(new Error(`PostgreSQL did not start:\n${log}`)))
  })
  Object.assign(process.env, { PGHOST: "127.0.0.1", PGPORT: port, PGUSER: "postgres" })

  return async () => {
    server.kill("SIGINT")
    await once(server, "exit")
    rmSync(folder, { recursive: true })
  }
}
