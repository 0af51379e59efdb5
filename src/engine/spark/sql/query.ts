import { sqlIdentifier } from "../dialect/spark-syntax.js"
import type { UdfDefinition } from "../../../plan/expression.js"
import type { SortKey } from "../../../plan/plan.js"
import type { Fields } from "../../../schema/data-type.js"
import { selectList, type Output, type Step } from "./step.js"

/** Spark plans by recursion, in time that grows faster than the plan, so a long one is cut. */
const MAX_WEIGHT = 64

/** Expressions this many levels deep weigh as much as one step. */
const LEVELS_PER_WEIGHT = 4

/** One call of a UDF, as the runner on an executor is told of it. */
export interface UdfRequest {
  readonly udf: UdfDefinition
  /** Whether a flag comes before the arguments, and says if the row reaches the call. */
  readonly guarded: boolean
  /** The column that is being computed, for errors. */
  readonly column: string | undefined
}

/** The shell command that answers these requests on an executor, in lines of `width` values. */
export type UdfCommand = (requests: readonly UdfRequest[], width: number) => string

interface Cte {
  readonly reads: readonly Step[]
  readonly columns: Fields
  readonly order?: readonly SortKey[]
  readonly lines: readonly string[]
  /** Of its deepest expression. */
  readonly depth?: number | undefined
}

interface SelectOptions {
  /** What follows FROM. */
  readonly clauses?: readonly string[]
  readonly depth?: number
}

/** Makes the steps of one query, and names that clash with none of the user's. */
export class Query {
  readonly #taken: ReadonlySet<string>
  readonly #viewSuffix: string
  readonly #made = new Set<string>()
  readonly #counts = new Map<string, number>()
  readonly checkpoints: Step[] = []
  readonly udfCommand: UdfCommand

  constructor(taken: ReadonlySet<string>, udfCommand: UdfCommand, viewSuffix: string) {
    this.#viewSuffix = viewSuffix
    this.#taken = taken
    this.udfCommand = udfCommand
  }

  freshName(prefix: string): string {
    let count = this.#counts.get(prefix) ?? 0
    while (this.#taken.has(`${prefix}${++count}`));
    this.#counts.set(prefix, count)
    this.#made.add(`${prefix}${count}`)
    return `${prefix}${count}`
  }

  viewName(prefix: string): string {
    return this.freshName(prefix) + this.#viewSuffix
  }

  cte({ reads, columns, order = [], lines, depth = 0 }: Cte): Step {
    const weight = reads.reduce((sum, step) => sum + step.weight, 1 + depth / LEVELS_PER_WEIGHT)
    const isCheckpoint = weight > MAX_WEIGHT
    const definition = { sql: lines.join("\n  "), reads, isCheckpoint }
    const name = isCheckpoint ? this.viewName("step") : this.freshName("step")
    const step = { name, columns, order, definition, weight: isCheckpoint ? 0 : weight }
    if (isCheckpoint) this.checkpoints.push(step)
    return step
  }

  /** A SELECT that keeps the rows' order, by adding any sort key that the outputs leave out. */
  select(from: Step, outputs: readonly Output[], options: SelectOptions = {}): Step {
    const all = [...outputs]
    const order = from.order.map((key) => {
      const sql = sqlIdentifier(key.name)
      const passed = all.find((output) => output.sql === sql)
      if (passed) return { ...key, name: passed.field.name }
      const name = this.#made.has(key.name) ? key.name : this.freshName("_order")
      all.push({ field: { ...from.columns.find((each) => each.name === key.name)!, name }, sql })
      return { ...key, name }
    })
    const { clauses = [], depth } = options
    const lines = [`SELECT${selectList(all, from)}`, `FROM ${from.name}`, ...clauses]
    return this.cte({ reads: [from], columns: all.map(({ field }) => field), order, lines, depth })
  }
}
