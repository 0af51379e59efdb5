import { describeValue } from "../../data/describe-value.js"
import { refuse } from "../../errors.js"
import type { Expr } from "../../plan/expression.js"
import { column } from "../../plan/expression-builders.js"
import type { NamedExpr } from "../../plan/nodes.js"
import type { Fields } from "../../schema/data-type.js"
import { distinctFields, fieldNamed } from "../../schema/fields.js"
import { columnOf } from "../column-builder.js"
import { Unfinished } from "../operands.js"
import { complain } from "./complaints.js"

/** What the names in a text can mean. */
export interface Scope {
  /** The columns of one frame, or of the two sides of a join. */
  readonly sides: readonly Fields[]
  /** The values of parameters, and UDFs. */
  readonly bindings: Readonly<Record<string, unknown>>
}

/** Several columns as one value: `*`, `home.*`, a side of a join, or what a generator makes. */
export class ColumnSet extends Unfinished {
  readonly columns: readonly NamedExpr[]

  constructor(columns: readonly NamedExpr[]) {
    super("This stands for several columns, where one is needed.")
    this.columns = columns
  }
}

export const allOf = (fields: Fields): ColumnSet =>
  new ColumnSet(fields.map((field) => [field.name, column(field)]))

/** A side of a join, from which only the columns that the text names are made. */
export class Side extends Unfinished {
  readonly fields: Fields

  constructor(fields: Fields) {
    super("This is a side of the join. Name one of its columns, as in l.id.")
    this.fields = fields
  }
}

export const hasColumn = (fields: Fields, name: string): boolean =>
  fields.some((field) => field.name === name)

export const columnIn = (fields: Fields, name: string): Expr => column(fieldNamed(fields, name))

/** A column, or in a join `l` or `r`. There a bare name is a column that only one side has. */
export function valueNamed({ sides }: Scope, name: string): unknown {
  if (sides.length === 1) return columnOf(columnIn(sides[0], name))
  if (name === "l" || name === "r") return new Side(sides[name === "l" ? 0 : 1])
  if (sides.every((fields) => hasColumn(fields, name))) complain("ambiguous")
  return columnOf(columnIn(distinctFields(sides.flat()), name))
}

export function scopeOf(sides: readonly Fields[], bindings: unknown = {}): Scope {
  if (typeof bindings !== "object" || bindings === null || Array.isArray(bindings)) {
    refuse(
      "SQL text may be followed by one object of parameters and UDFs, such as { least: 1 }, " +
        `not ${describeValue(bindings)}.`,
    )
  }
  return { sides, bindings: bindings as Scope["bindings"] }
}
