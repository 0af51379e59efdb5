import * as Effect from "effect/Effect"
import { SparkError } from "../../errors.js"

/** Loads code that needs optional dependencies, which `npm install --omit=optional` leaves out. */
export const importOptional = <Module>(
  packages: readonly string[],
  load: () => Promise<Module>,
): Effect.Effect<Module, SparkError> =>
  Effect.tryPromise({
    try: load,
    catch: (cause) =>
      new SparkError({
        cause,
        message:
          `The Spark engine cannot load ${packages.join(" and ")}, which nullframe lists as optional. ` +
          `Install without --omit=optional, or run: npm install ${packages.join(" ")}. ${cause}`,
      }),
  })
