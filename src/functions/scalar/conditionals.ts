import type { Cell } from "../../data/cell.js"
import { comparatorFor } from "../../data/compare.js"
import { types, type DataType } from "../../schema/data-type.js"
import { commonTypeOf } from "../../schema/widen.js"
import { casterFor } from "../cast/cast.js"
import { castCanFail } from "../cast/rules.js"
import { comparing } from "../comparable.js"
import { never, scalarTable } from "../definition.js"
import { neverNull } from "../null-rules.js"
import { likeFirst, param, takes, takesAlike } from "../signatures.js"
import { infallible, nullWhen, plain, type FunctionRow } from "./row.js"

/** Picks the greater cell, or the lesser when `sign` is −1. Any value is better than null. */
export function betterOf(type: DataType, sign: 1 | -1): (best: Cell, next: Cell) => Cell {
  const compare = comparatorFor(type)
  return (best, next) =>
    best === null || (next !== null && compare(next, best) * sign > 0) ? next : best
}

const extreme = (sign: 1 | -1): FunctionRow => ({
  signature: comparing(takesAlike(param.any, likeFirst, 2, Infinity)),
  nulls: {
    nullWhen: "every argument is null",
    propagates: () => false,
    addsNulls: (args) => args.every(({ nullable }) => nullable),
  },
  local: ({ result }) => {
    const better = betterOf(result, sign)
    return (...cells: Cell[]) => cells.reduce(better)
  },
  canFail: never,
})

export const conditionals = scalarTable({
  nanvl: {
    signature: takes([param.double, param.double], types.double),
    nulls: {
      nullWhen: "the first argument is null, or it is NaN and the second is null",
      propagates: (position) => position === 0,
      addsNulls: ([, fallback]) => fallback.nullable,
    },
    keepsFirst: (value) => `${value} === ${value}`,
    local: () => ({ inline: ([a, b]) => `(${a} !== ${a} ? ${b} : ${a})` }),
    canFail: never,
  },
  nullif: {
    signature: comparing({
      takes: "any, any (of one type)",
      resolve: (args) => {
        const common = args.length === 2 ? commonTypeOf(args) : undefined
        return common && { parameters: [args[0].type, common], result: args[0].type }
      },
    }),
    nulls: {
      nullWhen: "the first argument is null, or equals the second",
      propagates: (position) => position === 0,
      addsNulls: () => true,
    },
    local: ({ args: [first, second] }) => {
      const widen = casterFor(first.type, second.type)
      const compare = comparatorFor(second.type)
      return (value: Cell, other: Cell) =>
        other !== null && compare(widen(value), other) === 0 ? null : value
    },
    canFail: ({ args: [first, second] }) => castCanFail(first.type, second.type, "cast"),
  },
  nullifzero: infallible(
    nullWhen(
      "it is zero",
      plain(takes([param.numeric], likeFirst), (value: number | bigint) =>
        value === 0 || value === 0n ? null : value,
      ),
    ),
  ),
  zeroifnull: {
    signature: takes([param.numeric], likeFirst),
    nulls: neverNull,
    local: ({ result: { kind } }) => ({
      inline: ([a]) => `(${a} ?? ${kind === "bigint" || kind === "decimal" ? "0n" : "0"})`,
    }),
    canFail: never,
  },
  greatest: extreme(1),
  least: extreme(-1),
})
