import { HeapGuard } from "../../../data/heap.js"
import { EvaluationError } from "../../../errors.js"

/** What the steps of one action may hold on to, together. */
export class MemoryBudget {
  readonly limit: number
  readonly #parent: MemoryBudget | undefined
  readonly #heap = new HeapGuard()
  #used = 0

  constructor(limit: number, parent?: MemoryBudget) {
    this.limit = limit
    this.#parent = parent
  }

  /** Call before keeping `bytes` more. `step` names the holder, such as "sort". */
  reserve(bytes: number, step: string): void {
    const error =
      this.#add(bytes) > this.limit ? this.#overLimit(step) : this.#heap.faultAfter(bytes, step)
    if (error) throw error
  }

  release(bytes: number): void {
    this.#add(-bytes)
  }

  /** A view of this budget for steps that may be stopped before they give back what they hold. */
  branch(): MemoryBudget {
    return new MemoryBudget(this.limit, this)
  }

  releaseAll(): void {
    this.release(this.#used)
  }

  #overLimit(step: string): EvaluationError {
    return new EvaluationError({
      reason: "memoryLimit",
      message:
        `The ${step} needs more than the memory limit of ${this.limit} bytes. Raise the layer's, ` +
        "as in Local.layer({ memoryLimit }), or have DuckDB (nullframe/duckdb) or the Spark engine " +
        "(nullframe/spark) run this step.",
    })
  }

  /** Gives what the whole action then holds. */
  #add(bytes: number): number {
    this.#used += bytes
    return this.#parent ? this.#parent.#add(bytes) : this.#used
  }
}
