import { once } from "node:events"
import { createServer } from "node:http"
import { setTimeout as sleep } from "node:timers/promises"
import { onTestFinished } from "vitest"

/** The URL of a server on loopback that goes when the test ends. */
export async function serve(handler, create = createServer) {
  const server = create(handler).listen(0, "127.0.0.1")
  await once(server, "listening")
  onTestFinished(() => {
    server.close()
    server.closeAllConnections?.()
  })
  return `http://127.0.0.1:${server.address().port}`
}

export async function* inChunks(content, size) {
  const bytes = Buffer.from(content)
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size)
}

/** Each pause is longer than any reader waits. */
export async function* withPauses(...parts) {
  for (const part of parts) {
    yield Buffer.from(part)
    await sleep(150)
  }
}

export async function* thenQuiet(...parts) {
  yield* parts
  await new Promise(() => {})
}

/** Waits until the count has stopped growing, and gives it. */
export async function settled(count) {
  for (let last; last !== count(); await sleep(300)) last = count()
  return count()
}
