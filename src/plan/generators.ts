import { maps } from "../functions/scalar/maps.js"
import { getField, withPositions } from "../functions/scalar/nested.js"
import { refuse } from "../errors.js"
import { typeName } from "../schema/data-type.js"
import type { Expr } from "./expression.js"
import { call, explode } from "./expression-builders.js"
import type { NamedExpr } from "./nodes.js"

export interface GeneratorOptions {
  /** Whether a row with nothing to explode stays. */
  readonly outer: boolean
  readonly positions: boolean
}

const member = (struct: Expr, name: string): Expr => call(getField(name), [struct])

/** The columns of `explode` and its kin, by Spark's names. All are parts of one exploded array. */
export function generator(operand: Expr, { outer, positions }: GeneratorOptions): NamedExpr[] {
  const { type } = operand
  if (type.kind !== "array" && type.kind !== "map") {
    refuse(`explode takes an array or a map, not ${typeName(type)}.`)
  }
  const items = type.kind === "map" ? call(maps.mapEntries, [operand]) : operand
  const row = explode(positions ? call(withPositions, [items]) : items, outer)
  const item = positions ? member(row, "item") : row
  const columns: NamedExpr[] =
    type.kind === "map"
      ? ["key", "value"].map((name) => [name, member(item, name)])
      : [["col", item]]
  return positions ? [["pos", member(row, "pos")], ...columns] : columns
}
