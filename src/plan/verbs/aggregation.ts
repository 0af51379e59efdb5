import { refuse } from "../../errors.js"
import { sortMaps } from "../../functions/scalar/maps.js"
import { holdsMap, types, type Fields, type NamedField } from "../../schema/data-type.js"
import { nameSupply, namesOf, quoted, withNullability } from "../../schema/fields.js"
import type { AggregateExpr, ColumnRef, Expr, GroupingExpr } from "../expression.js"
import { aggregate, call, column } from "../expression-builders.js"
import * as nodes from "../nodes.js"
import type { AggregateCall, GroupingSets, Plan } from "../plan.js"
import { rederive } from "../rederive.js"
import { ExprCache } from "../same-expr.js"
import { unwidened } from "../widening.js"
import { select } from "./columns.js"
import { siteOf } from "./extract.js"
import { checkOwnColumn, checkScope, checkUnique } from "./scope.js"
import { passThrough, Staging } from "./staging.js"

/** Maps with the same entries are one group, in whatever order they hold them. */
function withSortedMaps(input: Plan, keys: Fields): Plan {
  const names = namesOf(keys.filter(({ type }) => holdsMap(type)))
  if (names.length === 0) return input
  return nodes.project(
    input,
    passThrough(input.schema).map(([name, own]) => [
      name,
      names.includes(name) ? call(sortMaps, [own]) : own,
    ]),
  )
}

/** Collects one Aggregate node from the expressions that are computed from its columns. */
export class Aggregation {
  readonly #input: Plan
  readonly #staging: Staging
  readonly #sets: GroupingSets["sets"] | undefined
  /** Each key of the input, and what it is in the result. */
  readonly #keys: Map<NamedField, NamedField>
  readonly #calls: AggregateCall[] = []
  readonly #results = new ExprCache<NamedField>()
  readonly #flags = new Map<string, NamedField>()
  readonly #freshName: (wanted: string) => string

  constructor(input: Plan, keys: Fields, sets?: GroupingSets["sets"]) {
    this.#input = input
    this.#staging = new Staging(input)
    this.#sets = sets
    this.#keys = new Map(keys.map((key) => [key, sets ? withNullability(key, true) : key]))
    this.#freshName = nameSupply(namesOf(keys))
  }

  /** The same expression over the node's columns. With a `filter`, only the rows that pass count. */
  lower([name, expr]: nodes.NamedExpr, filter?: Expr): Expr {
    const filterName = filter && this.#staging.columnFor(filter, name)
    return rederive(expr, (part) => {
      if (part._tag === "Aggregate") return column(this.#resultOf(part, name, filterName))
      if (part._tag === "Grouping") return column(this.#flagFor(part))
      return part._tag === "Column" ? column(this.#keyFor(part)) : undefined
    })
  }

  #keyFor(ref: ColumnRef): NamedField {
    checkOwnColumn(this.#input.schema, ref)
    return (
      this.#keys.get(ref.field) ??
      refuse(
        `The column ${quoted(ref.field.name)} is neither grouped nor aggregated. ` +
          "Add it to groupBy, or wrap it in an aggregate such as F.first.",
      )
    )
  }

  #flagFor({ key }: GroupingExpr): NamedField {
    if (!this.#sets || !this.#keys.has(key.field)) {
      refuse("grouping takes one of the keys of a rollup or cube.")
    }
    const { name } = key.field
    const flag = this.#flags.get(name) ?? {
      name: this.#freshName("grouping"),
      type: types.int,
      nullable: false,
    }
    this.#flags.set(name, flag)
    return flag
  }

  #resultOf(given: AggregateExpr, wanted: string, filter: string | undefined): NamedField {
    for (const arg of given.args) {
      if (checkScope(this.#input.schema, arg)) {
        refuse(
          `${given.fn.name} cannot take a window or explode. Compute it first, with withColumn.`,
        )
      }
    }
    return this.#results.valueFor(given, () => this.#addCall(given, wanted, filter), filter)
  }

  #addCall(given: AggregateExpr, wanted: string, filter: string | undefined): NamedField {
    const mayBeEmpty = this.#keys.size === 0 || this.#sets !== undefined || filter !== undefined
    const expr = aggregate(given.fn, given.args.map(unwidened), mayBeEmpty)
    const field = { name: this.#freshName(wanted), type: expr.type, nullable: expr.nullable }
    const args = expr.args.map((arg) => this.#staging.columnFor(arg, wanted))
    this.#calls.push({ field, fn: expr.fn, args, site: siteOf(expr), filter })
    return field
  }

  /** The keys, then the lowered columns. */
  finish(lowered: readonly nodes.NamedExpr[]): Plan {
    const keys = [...this.#keys.values()]
    const columns = [...passThrough(keys), ...lowered]
    checkUnique(
      columns.map(([name]) => name),
      "The keys come out by themselves, so give each aggregate a name of its own.",
    )
    const flags = [...this.#flags].map(([key, { name }]) => ({ name, key }))
    const node = nodes.aggregate(
      withSortedMaps(this.#staging.plan, keys),
      namesOf(keys),
      this.#calls,
      this.#sets && { sets: this.#sets, flags },
    )
    // The expressions were lowered before the node was made, and hold the fields made for them.
    const schema = [...keys, ...this.#calls.map(({ field }) => field), ...this.#flags.values()]
    const isFinal =
      columns.length === schema.length &&
      columns.every(
        ([name, expr], at) =>
          expr._tag === "Column" &&
          expr.field === schema[at] &&
          name === schema[at].name &&
          expr.nullable === schema[at].nullable,
      )
    return isFinal ? node : select({ ...node, schema }, columns)
  }
}
