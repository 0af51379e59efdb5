import * as grpc from "@grpc/grpc-js"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Address } from "./address.js"
import type { CallFailure } from "./call-failure.js"

/** The socket to the server, which gRPC opens again whenever it drops. */
interface Transport {
  /** Waits for the handshake. A refused connection is left to the first call, whose failure says why. */
  readonly client: Effect.Effect<grpc.Client, CallFailure>
  /** Whether any handshake has succeeded, which shows that the address is right. */
  readonly hasAnswered: () => boolean
}

const HANDSHAKE_MILLIS = 10_000

const channelOptions = ({ keepalive }: Address): grpc.ChannelOptions => ({
  "grpc.max_receive_message_length": -1,
  "grpc.initial_reconnect_backoff_ms": 100,
  "grpc.max_reconnect_backoff_ms": 1000,
  // A server may come back at another address.
  "grpc.dns_min_time_between_resolutions_ms": 1000,
  ...(keepalive && {
    "grpc.keepalive_time_ms": keepalive.timeMillis,
    "grpc.keepalive_timeout_ms": keepalive.timeoutMillis,
    "grpc.keepalive_permit_without_calls": Number(keepalive.withoutCalls),
  }),
  "grpc.use_local_subchannel_pool": 1,
  "grpc.enable_retries": 0,
  "grpc-node.flow_control_window": 2 ** 20,
})

/** Whether the server accepted the connection. */
const handshake = (client: grpc.Client): Effect.Effect<boolean, CallFailure> =>
  Effect.callback((resume) => {
    const { READY, TRANSIENT_FAILURE, SHUTDOWN } = grpc.connectivityState
    const deadline = Date.now() + HANDSHAKE_MILLIS
    const details = `no answer within ${HANDSHAKE_MILLIS / 1000} seconds`
    const check = (timedOut?: Error): void => {
      const channel = client.getChannel()
      const state = channel.getConnectivityState(channel.getConnectivityState(false) !== SHUTDOWN)
      if ([READY, TRANSIENT_FAILURE, SHUTDOWN].includes(state))
        resume(Effect.succeed(state === READY))
      else if (timedOut) resume(Effect.fail({ code: grpc.status.UNAVAILABLE, details }))
      else channel.watchConnectivityState(state, deadline, check)
    }
    check()
  })

/** In the order of their handshakes. On loopback a token may meet Spark itself, or a TLS proxy. */
function credentialsFor(
  { useTls, allowsPlain }: Address,
  rootCertificates: string | undefined,
): grpc.ChannelCredentials[] {
  const plain = grpc.credentials.createInsecure()
  if (!useTls) return [plain]
  const tls = grpc.credentials.createSsl(rootCertificates ? Buffer.from(rootCertificates) : null)
  return allowsPlain && !rootCertificates ? [plain, tls] : [tls]
}

export const openTransport = Effect.fnUntraced(function* (
  address: Address,
  rootCertificates: string | undefined,
): Effect.fn.Return<Transport, never, Scope.Scope> {
  const clients = credentialsFor(address, rootCertificates).map(
    // The scheme keeps a host named "unix" from being read as one.
    (each) => new grpc.Client(`dns:${address.endpoint}`, each, channelOptions(address)),
  )
  let answered: grpc.Client | undefined
  let isClosed = false
  yield* Effect.addFinalizer(() =>
    Effect.sync(() => {
      isClosed = true
      for (const each of clients) each.close()
    }),
  )
  const client = Effect.gen(function* () {
    for (const candidate of answered ? [answered] : clients) {
      if (!(yield* handshake(candidate)) || answered) continue
      answered = candidate
      // The other would go on dialling.
      for (const other of clients) if (other !== answered) other.close()
    }
    if (!isClosed) return answered ?? clients.at(-1)!
    const details = "the layer that opened this session has been released"
    return yield* Effect.fail<CallFailure>({ code: grpc.status.FAILED_PRECONDITION, details })
  })
  return { client, hasAnswered: () => answered !== undefined }
})
