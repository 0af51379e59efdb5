import * as Layer from "effect/Layer"
import { checkCount } from "../../arity.js"
import { describeValue } from "../../data/describe-value.js"
import { checkOptions, flagOf } from "../../data/options.js"
import { refuse } from "../../errors.js"
import { CurrentEngine } from "../service.js"
import { makeLocalEngine, type Options } from "./local-engine.js"

export type { Options, Progress } from "./local-engine.js"

/**
 * The in-process engine with settings of your own. Actions use it with its defaults when no
 * layer is provided.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, Local, schema } from "nullframe"
 *
 * const numbers = DataFrame.fromRows(schema({ n: "int" }), [{ n: 2 }, { n: 1 }])
 * const limited = Local.layer({ memoryLimit: 256 * 2 ** 20 })
 * await Effect.runPromise(numbers.orderBy("n").show().pipe(Effect.provide(limited)))
 * ```
 */
export function layer(options: Options = {}): Layer.Layer<never> {
  checkCount("Local.layer", arguments, 1)
  checkOptions(options, "Local.layer", ["memoryLimit", "onProgress", "optimize"])
  flagOf(options.optimize, "optimize")
  if (options.memoryLimit !== undefined && !(options.memoryLimit > 0)) {
    refuse("memoryLimit is a number of bytes above 0, or Infinity for no limit.")
  }
  if (options.onProgress && typeof options.onProgress !== "function") {
    refuse(`The option onProgress must be a function, not ${describeValue(options.onProgress)}.`)
  }
  return Layer.succeed(CurrentEngine, makeLocalEngine(options))
}
