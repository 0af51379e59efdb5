import * as Effect from "effect/Effect"
import type * as Schedule from "effect/Schedule"
import type * as Scope from "effect/Scope"
import type { SparkError } from "../../../errors.js"
import type { Address } from "./address.js"
import type { CallFailure } from "./call-failure.js"
import { openChannel, type Channel } from "./channel.js"
import { defaultRetry, retryCalls } from "./retry.js"

interface ConnectionOptions {
  readonly address: Address
  readonly retry?: Schedule.Schedule<unknown, SparkError> | undefined
  readonly rootCertificates?: string | undefined
  readonly settings?: Readonly<Record<string, string>> | undefined
}

/** What a layer's sessions share, one after another. */
export interface Connection {
  readonly address: Address
  readonly channel: Channel
  readonly retry: Schedule.Schedule<unknown, CallFailure | SparkError>
  /** The user's own. */
  readonly settings: Readonly<Record<string, string>>
}

export const connect = ({
  address,
  retry,
  rootCertificates,
  settings = {},
}: ConnectionOptions): Effect.Effect<Connection, never, Scope.Scope> =>
  Effect.map(openChannel(address, rootCertificates), (channel) => ({
    address,
    channel,
    retry: retryCalls(address, retry ?? defaultRetry(channel)),
    settings,
  }))
