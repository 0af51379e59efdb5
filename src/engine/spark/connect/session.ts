import { randomUUID } from "node:crypto"
import { crc32 } from "node:zlib"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { SparkError } from "../../../errors.js"
import { isSessionLoss, type CallFailure } from "./call-failure.js"
import type { Channel } from "./channel.js"
import type { Operation } from "./command-messages.js"
import { configure } from "./configure.js"
import type { Connection } from "./connection.js"
import { bestEffort, execute } from "./execute.js"
import * as Methods from "./methods.js"
import type { ValueOf } from "./protobuf.js"
import { explainFailure } from "./server-error.js"

/** One Spark session. Everything that it holds on the cluster goes when its scope closes. */
export interface Session {
  /** The folder that holds its files on each executor. */
  readonly folder: string
  readonly execute: (operation: Operation) => Stream.Stream<Methods.ExecuteResponse, SparkError>
  /** Sends an artifact, unless one of that name has been sent. */
  readonly upload: (name: string, bytes: Uint8Array) => Effect.Effect<void, SparkError>
}

/** A session, as the code that replaces a lost one sees it. */
export interface WatchedSession extends Session {
  /** Asks the server whether it still has the session. */
  readonly check: Effect.Effect<void, SparkError>
  /** Set once a call has found that the session is lost. Every later call fails with this. */
  readonly loss: () => SparkError | undefined
}

const OLDEST_SPARK = 4
const CHUNK_BYTES = 2 ** 20
const HEARTBEAT_MILLIS = 5 * 60_000

function artifactRequests(
  sender: Methods.Sender,
  name: string,
  bytes: Uint8Array,
): ValueOf<typeof Methods.AddArtifacts.request>[] {
  // Spark never closes a chunked artifact that ends with its first chunk.
  const numChunks = Math.max(2, Math.ceil(bytes.length / CHUNK_BYTES))
  const [initialChunk, ...others] = Array.from({ length: numChunks }, (_, index) => {
    const data = bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES)
    return { data, crc: crc32(data) }
  })
  return [
    { ...sender, beginChunk: { name, totalBytes: bytes.length, numChunks, initialChunk } },
    ...others.map((chunk) => ({ ...sender, chunk })),
  ]
}

const ping = (channel: Channel, sender: Methods.Sender): Effect.Effect<unknown, CallFailure> =>
  channel.call(Methods.Config, { ...sender, operation: { get: {} } })

/** Spark ends a session that has been idle for an hour. The timer keeps no process alive. */
const keepAlive = (
  channel: Channel,
  sender: Methods.Sender,
): Effect.Effect<unknown, never, Scope.Scope> => {
  const beat = bestEffort(ping(channel, sender))
  return Effect.acquireRelease(
    Effect.sync(() => setInterval(() => Effect.runFork(beat), HEARTBEAT_MILLIS).unref()),
    (timer) => Effect.sync(() => clearInterval(timer)),
  )
}

/** Any call starts a session. This one also finds a server that is too old. */
const start = Effect.fnUntraced(function* ({ address, channel }: Connection) {
  const newcomer: Methods.Sender = {
    sessionId: address.sessionId ?? randomUUID(),
    userContext: { userId: address.userId ?? "" },
    clientType: address.userAgent ?? "nullframe",
  }
  const reply = yield* channel.call(Methods.AnalyzePlan, { ...newcomer, sparkVersion: {} })
  // A session that the connection string names is someone else's to end.
  if (address.sessionId === undefined) {
    yield* Effect.addFinalizer(() => bestEffort(channel.call(Methods.ReleaseSession, newcomer)))
  }
  const version = reply.sparkVersion?.version ?? ""
  if (Number.parseInt(version) < OLDEST_SPARK) {
    const message = `The server at ${address.endpoint} runs Spark ${version}, and nullframe needs ${OLDEST_SPARK}.0 or later.`
    return yield* new SparkError({ message })
  }
  const sender = { ...newcomer, clientObservedServerSideSessionId: reply.serverSideSessionId }
  return { sender, version }
})

/** Tries once. A `SparkError` says that the server is unfit, and another try would not help. */
export const openSession = Effect.fnUntraced(function* (
  connection: Connection,
): Effect.fn.Return<WatchedSession, CallFailure | SparkError, Scope.Scope> {
  const { address, channel, retry } = connection
  const { sender, version } = yield* start(connection)
  const obstacleTo = yield* configure(connection, sender, version)
  yield* keepAlive(channel, sender)

  let loss: SparkError | undefined
  function fail(failure: CallFailure): Effect.Effect<never, SparkError> {
    if (!isSessionLoss(failure)) {
      return Effect.flatMap(explainFailure(channel, sender, address, failure), Effect.fail)
    }
    // An action moves on to a new session, so only a cached frame leads back to this one.
    const message = `The Spark session at ${address.endpoint} was lost, and with it the rows of a cached frame. Call cache() again on the frame that it was made from.`
    return Effect.fail((loss ??= new SparkError({ message, errorClass: failure.errorClass })))
  }
  const persist = <Reply>(
    call: Effect.Effect<Reply, CallFailure>,
  ): Effect.Effect<Reply, SparkError> =>
    Effect.suspend(() => loss ?? Effect.catch(Effect.retry(call, retry), fail))

  const uploaded = new Set<string>()
  return {
    folder: sender.clientObservedServerSideSessionId ?? ".",
    loss: () => loss,
    check: Effect.asVoid(persist(ping(channel, sender))),
    execute: (operation) =>
      Stream.suspend(() => {
        const obstacle = loss ?? obstacleTo(operation)
        if (obstacle) return Stream.fail(obstacle)
        return Stream.catch(execute(channel, sender, operation, retry), (failure) =>
          Stream.fromEffect(fail(failure)),
        )
      }),
    upload: Effect.fnUntraced(function* (name, bytes) {
      if (uploaded.has(name)) return
      const requests = artifactRequests(sender, name, bytes)
      const { artifacts } = yield* persist(channel.send(Methods.AddArtifacts, requests))
      if (!artifacts?.[0].isCrcSuccessful) {
        yield* new SparkError({ message: `${name} was damaged on its way to Spark. Try again.` })
      }
      uploaded.add(name)
    }),
  }
})
