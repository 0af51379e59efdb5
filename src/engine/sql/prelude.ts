import type { UdfCall } from "../../plan/expression.js"
import type { DataType, Fields, NamedField } from "../../schema/data-type.js"
import { arraysOf } from "../call-udf.js"
import { passThrough } from "./clauses.js"
import type { Dialect } from "./dialect.js"
import type { Query, UdfColumn } from "./query.js"
import type { Output, Step } from "./step.js"

/** The SQL of an expression, safe to use as an operand. */
export interface Fragment {
  readonly sql: string
  /** 0 for a column or a literal. */
  readonly depth: number
  /** How many of the prelude's stages must have run before it can be evaluated. */
  readonly stage: number
}

export function compose(
  parts: readonly Fragment[],
  write: (operands: string[]) => string,
): Fragment {
  let [depth, stage] = [0, 0]
  for (const part of parts)
    [depth, stage] = [Math.max(depth, part.depth), Math.max(stage, part.stage)]
  return { sql: write(parts.map(({ sql }) => sql)), depth: depth + 1, stage }
}

/** Longer SQL is computed once, as a function's SQL may repeat its operands. */
const MAX_LENGTH = 4000

export const isLong = ({ depth, sql }: Fragment): boolean => depth > 0 && sql.length > MAX_LENGTH

interface PendingUdf {
  readonly call: UdfCall
  readonly args: readonly Fragment[]
  readonly guard: Fragment | undefined
  readonly levels: number
  readonly column: string | undefined
}

/** Columns that depend only on earlier stages, and so can be computed together. */
interface Stage {
  readonly values: (Output & Fragment)[]
  readonly udfs: UdfColumn[]
}

export const deepest = (fragments: readonly Fragment[]): number =>
  fragments.reduce((depth, each) => Math.max(depth, each.depth), 0)

const sqlOfUdfs = (udfs: readonly UdfColumn[]): string[] =>
  udfs.flatMap(({ args, guard = "" }) => [...args, guard])

/** Errs towards keeping a column, should its quoted name also occur inside a string. */
function readBy(dialect: Dialect, texts: readonly string[], { columns, order }: Step): Fields {
  const text = [...texts, ...order.map((key) => dialect.identifier(key.name))].join()
  return columns.filter(({ name }) => text.includes(dialect.identifier(name)))
}

/** The columns that must be computed, in steps of their own, before some expressions can be. */
export class Prelude {
  readonly #query: Query
  readonly #stages: Stage[] = []
  readonly #unguarded = new Map<UdfCall, Fragment>()
  readonly dialect: Dialect

  constructor(query: Query, dialect = query.dialect) {
    this.#query = query
    this.dialect = dialect
  }

  get isEmpty(): boolean {
    return this.#stages.length === 0
  }

  /** A name for a lambda's parameter, which hides no column and no other parameter. */
  variableName(prefix: string): string {
    return this.#query.freshName(prefix)
  }

  #addColumn(prefix: string, type: DataType, after: number): [Stage, NamedField, Fragment] {
    const field = { name: this.#query.freshName(prefix), type, nullable: true }
    const reference = { sql: this.dialect.identifier(field.name), depth: 0, stage: after + 1 }
    return [(this.#stages[after] ??= { values: [], udfs: [] }), field, reference]
  }

  addValue(value: Fragment, type: DataType): Fragment {
    const [stage, field, reference] = this.#addColumn("_value", type, value.stage)
    stage.values.push({ ...value, field })
    return reference
  }

  /** The column of this very call, if it is already made for every row. */
  resultOf(call: UdfCall): Fragment | undefined {
    return this.#unguarded.get(call)
  }

  addUdf({ call, args, guard, levels, column }: PendingUdf): Fragment {
    const after = Math.max(guard?.stage ?? 0, ...args.map(({ stage }) => stage))
    const [stage, field, reference] = this.#addColumn("_udf", arraysOf(call.type, levels), after)
    stage.udfs.push({
      field,
      call,
      args: args.map(({ sql }) => sql),
      guard: guard?.sql,
      levels,
      column,
    })
    if (!guard) this.#unguarded.set(call, reference)
    return reference
  }

  /** Adds the steps after `input`. Only the columns that `finalSql` reads are carried to the end. */
  after(input: Step, finalSql: readonly string[]): Step {
    const { dialect } = this
    const sqlOfStage = this.#stages.map(({ values, udfs }) =>
      [...values.map(({ sql }) => sql), ...sqlOfUdfs(udfs)].join(),
    )
    return this.#stages.reduce((step, { values, udfs }, index) => {
      const later = [...sqlOfStage.slice(index + 1), ...finalSql]
      if (values.length > 0) {
        const carried = passThrough(dialect, readBy(dialect, [...later, ...sqlOfUdfs(udfs)], step))
        step = this.#query.select(step, [...carried, ...values], { depth: deepest(values) })
      }
      return udfs.length > 0
        ? this.#query.udfStep(this.#query, step, udfs, readBy(dialect, later, step))
        : step
    }, input)
  }
}
