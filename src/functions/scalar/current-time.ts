import { MILLIS_PER_DAY } from "../../data/calendar.js"
import type { Cell } from "../../data/cell.js"
import { types, type DataType } from "../../schema/data-type.js"
import { scalarTable } from "../definition.js"
import { neverNull } from "../null-rules.js"
import { takes } from "../signatures.js"
import { infallible, type FunctionRow } from "./row.js"

/** An action puts a literal in the place of the call, so no engine runs the kernel. */
const reading = (type: DataType, atTime: (millis: number) => Cell): FunctionRow =>
  infallible({
    signature: takes([], type),
    nulls: neverNull,
    atTime,
    local: () => () => atTime(Date.now()),
  })

export const clock = scalarTable({
  currentDate: reading(types.date, (millis) => Math.floor(millis / MILLIS_PER_DAY)),
  currentTimestamp: reading(types.timestamp, (millis) => BigInt(Math.floor(millis)) * 1000n),
})
