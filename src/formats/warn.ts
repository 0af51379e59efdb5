import * as Effect from "effect/Effect"

/** Lets plain code warn through the running fiber's logger, once for each message. */
export const warner: Effect.Effect<(message: string) => void> = Effect.map(
  Effect.context(),
  (context) => {
    const said = new Set<string>()
    return (message) => {
      if (!said.has(message)) Effect.runForkWith(context)(Effect.logWarning(message))
      said.add(message)
    }
  },
)
