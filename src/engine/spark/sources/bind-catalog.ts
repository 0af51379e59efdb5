import type { Schema } from "apache-arrow"
import * as Effect from "effect/Effect"
import { toArrowSchema } from "../../../arrow/to-arrow.js"
import { describeValue } from "../../../data/describe-value.js"
import { refuse, type SparkError } from "../../../errors.js"
import type { CatalogSource } from "../../../plan/source.js"
import type { Fields } from "../../../schema/data-type.js"
import { named } from "../../sql/step.js"
import type { Relation } from "../connect/plan-messages.js"
import { sqlIdentifier } from "../dialect/spark-syntax.js"
import type { CaseModes } from "../case-modes.js"
import { sqlRelation } from "../relations.js"
import type { Binding, Wanted } from "./binding.js"
import { checkedStep } from "./checked.js"
import { storedSchema } from "./stored-schema.js"
import { storedReading, type StoredReading } from "./stored-columns.js"

const PART = "(?:`(?:[^`]|``)+`|[^.`]+)"
const NAME = new RegExp(`^${PART}(?:\\.${PART})*$`)

/** Quotes each part of a name such as `sales.orders`, so that no name is read as SQL. */
export function tableIdentifier(name: string): string {
  if (typeof name !== "string" || !NAME.test(name)) {
    refuse(`A table is named like "orders" or "sales.orders", but found ${describeValue(name)}.`)
  }
  return name.replace(new RegExp(PART, "g"), (part) =>
    part[0] === "`" ? part : sqlIdentifier(part),
  )
}

const tableRelation = (name: string): Relation =>
  sqlRelation(`SELECT * FROM ${tableIdentifier(name)}`, {})

export const tableSchema = (modes: CaseModes, name: string): Effect.Effect<Schema, SparkError> =>
  Effect.map(storedSchema(modes, tableRelation(name)), ({ schema }) => schema)

/** The SQL names a table. A query is a relation of its own. */
const stepsOf =
  (source: CatalogSource, columns: Fields, reading: StoredReading): Binding["steps"] =>
  (query, input, pushdown) => {
    const from = named(source._tag === "Table" ? tableIdentifier(source.name) : input)
    return checkedStep(query, from, { columns, ...reading, ...pushdown })
  }

export function bindCatalog(
  modes: CaseModes,
  source: CatalogSource,
  { columns, declared }: Wanted,
): Effect.Effect<Binding, SparkError> {
  const relation =
    source._tag === "Table" ? tableRelation(source.name) : sqlRelation(source.sql, {})
  return Effect.map(storedSchema(modes, relation), ({ schema, isCaseSensitive }) => ({
    relation: source._tag === "Table" ? undefined : relation,
    isCaseSensitive,
    steps: stepsOf(source, columns, storedReading(schema, declared)),
  }))
}

/** Without a cluster to ask, the source is taken to have the declared types. */
export const assumedSteps = (source: CatalogSource, columns: Fields): Binding["steps"] =>
  stepsOf(
    source,
    columns,
    storedReading(toArrowSchema(columns), columns, (sql) => sql),
  )
