import { EvaluationError } from "../../../errors.js"

/** What the steps of one action may hold on to, together. */
export class MemoryBudget {
  readonly #limit: number
  #used = 0

  constructor(limit: number) {
    this.#limit = limit
  }

  /** Call before keeping `bytes` more. `step` names the holder, such as "sort". */
  reserve(bytes: number, step: string): void {
    this.#used += bytes
    if (this.#used <= this.#limit) return
    throw new EvaluationError({
      reason: "memoryLimit",
      message:
        `The ${step} needs more than the memory limit of ${this.#limit} bytes. Raise it with ` +
        "Local.layer({ memoryLimit }), or run the pipeline on the Spark engine (nullframe/spark).",
    })
  }

  release(bytes: number): void {
    this.#used -= bytes
  }
}
