/** The work on one row, which may wait for calls. */
export class Task<Result = unknown> {
  outcome: { readonly result: Result } | { readonly error: unknown } | undefined
  hasCalled = false
  isAborted = false
  /** Stops the call that it is waiting for. */
  stopCall: (() => void) | undefined
}

export type Evaluate<Result> = (row: number, task: Task) => Promise<Result>

/** How many rows may be finished and not yet taken: so many at first, and one more for each taken. */
const [FIRST_AHEAD, MOST_AHEAD] = [256, 1024]

/** Rows that make no call count for less, so that calls which few rows reach still overlap. */
const weightOf = ({ hasCalled }: Task): number => (hasCalled ? 1 : 1 / 16)

/**
 * Works on up to `width` rows at once, starts the next as soon as any ends, and gives the results
 * in order. Of several failures the earliest row's counts, after the rows before it.
 */
export class RowWindow<Result> {
  readonly #width: number
  readonly #changed: () => void
  /** The rows that have been started and not taken, in order. */
  readonly #tasks: Task<Result>[] = []
  #input: { readonly evaluate: Evaluate<Result>; readonly length: number; row: number } | undefined
  #running = 0
  /** The weight of the rows that are finished and not taken. */
  #held = 0
  #ahead = FIRST_AHEAD
  #isStopped = false
  /** How many of the first rows have a result. */
  ready = 0

  constructor(width: number, changed: () => void) {
    this.#width = width
    this.#changed = changed
  }

  /** Whether it has started all the rows that it was given, and could start another. */
  get hasRoom(): boolean {
    return !this.#input && this.#canStart
  }

  /** The failure of the row after those that are ready, if it has failed. */
  get failure(): { readonly error: unknown } | undefined {
    const outcome = this.#tasks[this.ready]?.outcome
    return outcome && "error" in outcome ? outcome : undefined
  }

  get isEmpty(): boolean {
    return this.#tasks.length === 0
  }

  /** Takes more rows, once all that it was given have been started. */
  add(length: number, evaluate: Evaluate<Result>): void {
    if (length > 0) this.#input = { evaluate, length, row: 0 }
    this.#fill()
  }

  take(most = Infinity): Result[] {
    const taken = this.#tasks.splice(0, Math.min(most, this.ready))
    this.ready -= taken.length
    for (const task of taken) this.#held -= weightOf(task)
    this.#ahead = Math.min(this.#ahead + taken.length, MOST_AHEAD)
    this.#fill()
    return taken.map(({ outcome }) => (outcome as { result: Result }).result)
  }

  /** Starts no more rows, and aborts those under way from this one on. */
  stop(from = 0): void {
    this.#isStopped = true
    const unwanted = this.#tasks.splice(from)
    this.ready = Math.min(this.ready, from)
    for (const task of unwanted) task.isAborted = true
    for (const task of unwanted) task.stopCall?.()
  }

  get #canStart(): boolean {
    const hasSpace = this.#running + this.#held < this.#width + this.#ahead
    return hasSpace && this.#running < this.#width && !this.#isStopped
  }

  #fill(): void {
    while (this.#input && this.#canStart) {
      const [input, task] = [this.#input, new Task<Result>()]
      const row = input.row++
      if (input.row === input.length) this.#input = undefined
      this.#tasks.push(task)
      this.#running++
      input.evaluate(row, task).then(
        (result) => this.#settle(task, { result }),
        (error: unknown) => this.#settle(task, { error }),
      )
    }
  }

  #settle(task: Task<Result>, outcome: NonNullable<Task<Result>["outcome"]>): void {
    if (task.isAborted) return
    task.outcome = outcome
    this.#running--
    this.#held += weightOf(task)
    if ("error" in outcome) this.stop(this.#tasks.indexOf(task) + 1)
    while (this.#tasks[this.ready]?.outcome && !this.failure) this.ready++
    // The reader comes first: it may have all the rows that it wants.
    this.#changed()
    this.#fill()
  }
}
