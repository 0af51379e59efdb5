import { EvaluationError } from "../errors.js"

interface HeapStatistics {
  readonly used_heap_size: number
  readonly heap_size_limit: number
}

/** Asked for at run time, as this code also runs in browsers. Bun imitates the figures. */
function statistics(): HeapStatistics | undefined {
  const { process } = globalThis as Partial<typeof globalThis>
  return process?.versions?.bun
    ? undefined
    : process?.getBuiltinModule?.("node:v8").getHeapStatistics()
}

let capacity: number | undefined

/**
 * What V8 can hold before it ends the process. Its own figure counts up to 192 MB in which only new
 * objects live, and that matters where the flag has made the heap small.
 */
export function heapCapacity(): number {
  if (capacity !== undefined) return capacity
  const limit = statistics()?.heap_size_limit
  if (limit === undefined) return (capacity = Infinity)
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ")
  const megabytes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]
  return (capacity = Math.min(limit, Number(megabytes) * 2 ** 20 || Infinity))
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
