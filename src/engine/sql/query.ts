import type { UdfCall } from "../../plan/expression.js"
import type { Plan, Scan, SortKey, Window } from "../../plan/plan.js"
import type { Fields, NamedField } from "../../schema/data-type.js"
import { selectList } from "./clauses.js"
import type { Dialect } from "./dialect.js"
import { columnNames, foldCase, respellings, tableNames } from "./names.js"
import type { Output, Step } from "./step.js"

/** Expressions this many levels deep weigh as much as one step. */
const LEVELS_PER_WEIGHT = 4

/** A column that a UDF computes. `args` and `guard` are SQL. */
export interface UdfColumn {
  readonly field: NamedField
  readonly call: UdfCall
  readonly args: readonly string[]
  readonly guard: string | undefined
  /** For a call inside lambdas: the levels of arrays around its arguments, guard and result. */
  readonly levels: number
  readonly column: string | undefined
}

/** Adds the steps that give the UDFs' columns and the carried ones, with the rows in order. */
export type UdfStep = (
  query: Query,
  input: Step,
  udfs: readonly UdfColumn[],
  carried: Fields,
) => Step

/** The database that a query is for: its dialect, and what depends on the connection to it. */
export interface Target {
  readonly dialect: Dialect
  readonly scanStep: (query: Query, scan: Scan) => Step
  readonly udfStep: UdfStep
  /** Adds the random number of each row, for `sample`. SQL has no standard way to seed one. */
  readonly drawStep?: (query: Query, node: Window, input: Step) => Step
  /** SQL for a number that rises from row to row, where a window would not keep them as read. */
  readonly readPosition?: string | undefined
  /** Whether the database tells `a` from `A`. If not, one of them gets another name in the SQL. */
  readonly isCaseSensitive?: boolean | undefined
  /** Ends the name of each relation that is sent beside the SQL. */
  readonly viewSuffix: string
}

interface Cte {
  readonly reads: readonly Step[]
  readonly columns: Fields
  readonly order?: readonly SortKey[]
  readonly lines: readonly string[]
  /** The depth of its deepest expression. */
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
  readonly #spellings: ReadonlyMap<string, string>
  readonly #viewSuffix: string
  readonly #made = new Set<string>()
  readonly #counts = new Map<string, number>()
  readonly checkpoints: Step[] = []
  readonly dialect: Dialect
  readonly udfStep: UdfStep
  readonly readPosition: string | undefined

  constructor(plan: Plan, target: Target) {
    const { dialect, udfStep, readPosition, isCaseSensitive, viewSuffix } = target
    const columns = columnNames(plan)
    this.#viewSuffix = viewSuffix
    this.#taken = new Set([...columns, ...tableNames(plan)].map(foldCase))
    this.#spellings = isCaseSensitive ? new Map() : respellings(columns)
    this.dialect = { ...dialect, identifier: (name) => dialect.identifier(this.spelling(name)) }
    this.udfStep = udfStep
    this.readPosition = readPosition
  }

  /** What the database calls a column. */
  spelling(name: string): string {
    return this.#spellings.get(name) ?? name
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
    const isCheckpoint = weight > this.dialect.limits.weight
    const definition = { sql: lines.join("\n  "), reads, isCheckpoint }
    const name = isCheckpoint ? this.viewName("step") : this.freshName("step")
    const step = { name, columns, order, definition, weight: isCheckpoint ? 0 : weight }
    if (isCheckpoint) this.checkpoints.push(step)
    return step
  }

  /** A SELECT that keeps the rows' order, by adding any sort key that the outputs leave out. */
  select(from: Step, outputs: readonly Output[], options: SelectOptions = {}): Step {
    const { dialect } = this
    const all = [...outputs]
    const order = from.order.map((key) => {
      const sql = dialect.identifier(key.name)
      const passed = all.find((output) => output.sql === sql)
      if (passed) return { ...key, name: passed.field.name }
      const name = this.#made.has(key.name) ? key.name : this.freshName("_order")
      all.push({ field: { ...from.columns.find((each) => each.name === key.name)!, name }, sql })
      return { ...key, name }
    })
    const { clauses = [], depth } = options
    const lines = [`SELECT${selectList(dialect, all, from)}`, `FROM ${from.name}`, ...clauses]
    return this.cte({ reads: [from], columns: all.map(({ field }) => field), order, lines, depth })
  }
}
