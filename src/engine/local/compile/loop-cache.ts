import { EvaluationError } from "../../../errors.js"
import { constants } from "./constants.js"

type CompiledLoop = (input: unknown, run: unknown, bound: readonly unknown[]) => unknown

/** The cache is bounded by the size of its keys, which follows the size of the code. */
const MAX_CHARACTERS = 2_000_000

/** In order of last use. A loop holds no data and no UDF, so the cache keeps none alive. */
const loops = new Map<string, CompiledLoop>()
let characters = 0
let serial = 0

function compile(source: string): CompiledLoop {
  try {
    // V8 shares what it has learnt between functions of the same text; the serial keeps them apart.
    const text = `"use strict"; // loop ${serial++}
const { ${Object.keys(constants).join(", ")} } = constants;
return (input, run, bound) => {\n${source}\n}`
    return new Function("constants", text)(constants) as CompiledLoop
  } catch (cause) {
    if (cause instanceof RangeError) {
      const message = "An expression is nested too deeply to compile. Split it with withColumn."
      throw new EvaluationError({ reason: "unsupported", message, cause })
    }
    if (!(cause instanceof EvalError)) throw cause
    throw new EvaluationError({
      reason: "unsupported",
      message:
        "The local engine generates code, and code generation is forbidden here. Allow " +
        "'unsafe-eval' in the Content-Security-Policy, or run Node without " +
        "--disallow-code-generation-from-strings.",
      cause,
    })
  }
}

/** The function for `source`. One that is already warm runs many times faster than a new one. */
export function cachedLoop(source: string, callees: string): CompiledLoop {
  const key = `${source}\0${callees}`
  const known = loops.get(key)
  const loop = known ?? compile(source)
  if (known) loops.delete(key)
  else characters += key.length
  loops.set(key, loop)
  for (const oldest of loops.keys()) {
    if (characters <= MAX_CHARACTERS) break
    loops.delete(oldest)
    characters -= oldest.length
  }
  return loop
}
