import * as Effect from "effect/Effect"
import { isRefusal, type CallFailure } from "./call-failure.js"
import type { Channel } from "./channel.js"
import { Config, type ConfigOperation, type Sender } from "./methods.js"
import type { KeyValue } from "./plan-messages.js"

/** What the server said of each key: a value, or that it would not. A key in neither has no value. */
interface Answers {
  readonly values: ReadonlyMap<string, string>
  readonly refusals: ReadonlyMap<string, CallFailure>
}

/** The settings of one session, of which a service may keep some from being read or changed. */
export interface SessionConfig {
  /** The values in force, defaults included. */
  readonly get: (keys: readonly string[]) => Effect.Effect<Answers, CallFailure>
  /** Only the values that have been set. */
  readonly getExplicit: (keys: readonly string[]) => Effect.Effect<Answers, CallFailure>
  /** A key without a value is unset. */
  readonly set: (
    values: ReadonlyMap<string, string | undefined>,
  ) => Effect.Effect<Answers, CallFailure>
}

export function sessionConfig(channel: Channel, sender: Sender): SessionConfig {
  /** One refused key fails the whole call, so then each is asked for by itself. */
  const ask = Effect.fnUntraced(function* (
    keys: readonly string[],
    operationOf: (keys: readonly string[]) => ConfigOperation,
  ) {
    const values = new Map<string, string>()
    const refusals = new Map<string, CallFailure>()
    const note = ({ key = "", value }: KeyValue): unknown =>
      value !== undefined && values.set(key, value)
    const call = (some: readonly string[]): Effect.Effect<unknown, CallFailure> =>
      channel.call(Config, { ...sender, operation: operationOf(some) }).pipe(
        Effect.map(({ pairs = [] }) => pairs.forEach(note)),
        Effect.catchIf(isRefusal, (refusal): Effect.Effect<unknown, CallFailure> =>
          some.length === 1
            ? Effect.sync(() => refusals.set(some[0], refusal))
            : Effect.forEach(some, (key) => call([key]), { concurrency: 8 }),
        ),
      )
    if (keys.length > 0) yield* call(keys)
    return { values, refusals }
  })

  return {
    get: (all) => ask(all, (keys) => ({ getOption: { keys } })),
    getExplicit: (all) =>
      ask(all, (keys) => ({ getWithDefault: { pairs: keys.map((key) => ({ key })) } })),
    set: Effect.fnUntraced(function* (values) {
      const all = [...values.keys()]
      const isUnset = (key: string): boolean => values.get(key) === undefined
      yield* ask(all.filter(isUnset), (keys) => ({ unset: { keys } }))
      return yield* ask(
        all.filter((key) => !isUnset(key)),
        (keys) => ({ set: { pairs: keys.map((key) => ({ key, value: values.get(key) })) } }),
      )
    }),
  }
}
