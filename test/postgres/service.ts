import { spawn } from "node:child_process"
import { once } from "node:events"
import { readFileSync } from "node:fs"
import { createServer } from "node:http"
import pg from "pg"
import { root } from "../support/process.js"

const example = `${root}docs/examples/orders-service`

async function connect(database) {
  const client = new pg.Client({ database })
  await client.connect()
  return client
}

/** Knows every parcel but those whose code ends in 5. A test may replace `answer`. */
async function startCarrier() {
  const usual = (code, response) =>
    code.endsWith("5") ? response.writeHead(404).end() : response.end(`depot ${code}`)
  const carrier = { usual, answer: usual }
  const server = createServer((request, response) =>
    carrier.answer(request.url.split("/").at(-1), response),
  ).listen(0, "127.0.0.1")
  await once(server, "listening")
  return Object.assign(carrier, { server, url: `http://127.0.0.1:${server.address().port}` })
}

/** The example as a process of its own in this time zone, with a new database and a carrier. */
export async function startService(zone) {
  const database = zone.replace(/\W/g, "_").toLowerCase()
  const admin = await connect("postgres")
  await admin.query(`CREATE DATABASE ${database}`).finally(() => admin.end())
  const client = await connect(database)
  await client.query(readFileSync(`${example}/tables.sql`, "utf8"))

  const carrier = await startCarrier()
  const settings = { TZ: zone, PORT: "0", PGDATABASE: database, PGAPPNAME: "orders" }
  const child = spawn(process.execPath, ["--import", "tsx", `${example}/server.ts`], {
    cwd: root,
    env: { ...process.env, ...settings, CARRIER_URL: carrier.url },
  })
  const service = { carrier, log: "" }
  child.stderr.on("data", (text) => (service.log += text))
  const [greeting] = await Promise.race([once(child.stdout, "data"), once(child, "close")])
  if (child.exitCode !== null) throw new Error(service.log)

  return Object.assign(service, {
    url: /http\S+/.exec(String(greeting))[0],
    query: async (sql) => (await client.query(sql)).rows,
    async stop() {
      child.kill()
      carrier.server.close().closeAllConnections()
      await client.end()
    },
  })
}
