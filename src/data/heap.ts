import { EvaluationError } from "../errors.js"

interface HeapStatistics {
  readonly used_heap_size: number
  readonly heap_size_limit: number
}

/** Asked for at run time, as this code also runs in browsers, which do not tell. */
const statistics = (): HeapStatistics | undefined =>
  globalThis.process?.getBuiltinModule?.("node:v8").getHeapStatistics()

/** V8's limit counts this much for new objects, where nothing stays. */
const YOUNG_BYTES = 48 * 2 ** 20

/** What V8 can hold before it ends the process. */
export function heapCapacity(): number {
  const limit = statistics()?.heap_size_limit ?? Infinity
  return Math.max(limit - YOUNG_BYTES, limit / 4)
}

/** V8 collects garbage before this share is in use, unless most of that is alive. */
const FULL_SHARE = 0.85

const CHECK_BYTES = 2 ** 20

/**
 * Stops a holder of rows just before the heap is gone. A limit alone cannot: sizes are estimates,
 * and other requests share the heap.
 */
export class HeapGuard {
  #unchecked = 0

  faultAfter(bytes: number, holder: string): EvaluationError | undefined {
    if ((this.#unchecked += bytes) < CHECK_BYTES) return undefined
    this.#unchecked = 0
    if ((statistics()?.used_heap_size ?? 0) <= FULL_SHARE * heapCapacity()) return undefined
    return new EvaluationError({
      reason: "memoryLimit",
      message:
        `The ${holder} needs more memory than JavaScript's heap has left. Raise Node's ` +
        "--max-old-space-size, hold fewer rows, or run the pipeline on the Spark engine (nullframe/spark).",
    })
  }
}
