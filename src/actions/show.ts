import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import type { Batch } from "../data/batch.js"
import { checkOptions, flagOf } from "../data/options.js"
import { cellsOf } from "../data/vector.js"
import { refuse, type FrameError } from "../errors.js"
import { textOf } from "../functions/cast/text.js"
import * as nodes from "../plan/nodes.js"
import type { Plan } from "../plan/plan.js"
import type { Fields } from "../schema/data-type.js"
import { namesOf } from "../schema/fields.js"
import { action } from "./action.js"
import { drawBox, drawRecords } from "./box.js"

/** How `show` and `showString` draw a frame. */
export interface ShowOptions {
  /** How many rows to show. Default 20. */
  readonly rows?: number | undefined
  /** Cuts cells at 20 characters (the default) or at the given number. `false` shows them whole. */
  readonly truncate?: boolean | number | undefined
  /** Gives each column a line of its own, for rows that are too wide for a box. */
  readonly vertical?: boolean | undefined
}

/** The options of `show`, in an object or in Spark's order. */
export type ShowArguments = [
  rows?: ShowOptions | number | boolean | undefined,
  truncate?: boolean | number | undefined,
  vertical?: boolean | undefined,
]

function optionsOf([first = {}, truncate, vertical]: ShowArguments): ShowOptions {
  if (typeof first === "number") return { rows: first, truncate, vertical }
  if ((truncate ?? vertical) !== undefined)
    refuse("show takes (rows, truncate, vertical) or one object of options.")
  if (typeof first === "boolean") return { truncate: first }
  checkOptions(first, "show", ["rows", "truncate", "vertical"])
  return first
}

const DEFAULT_ROWS = 20
const DEFAULT_WIDTH = 20

function textRows(fields: Fields, { length, columns }: Batch): string[][] {
  const texts = columns.map((vector, index) => {
    const text = textOf(fields[index].type, "show")
    return cellsOf(vector).map((cell) => text(cell))
  })
  return Array.from({ length }, (_, row) => texts.map((column) => column[row]))
}

export function showString(plan: Plan, ...how: ShowArguments): Effect.Effect<string, FrameError> {
  const { rows = DEFAULT_ROWS, truncate = true, vertical } = optionsOf(how)
  const draw = flagOf(vertical, "vertical") ? drawRecords : drawBox
  const width = truncate === true ? DEFAULT_WIDTH : Number(truncate)
  if (!(rows >= 0) || Math.floor(rows) !== rows) refuse("rows is a whole number, 0 or more.")
  if (!Number.isInteger(width) || width < 0) refuse("truncate is true, false or a whole number.")
  return action("show", (engine) =>
    // One row more tells whether any are left out.
    Effect.map(Stream.runCollect(engine.batches(nodes.limit(plan, 0, rows + 1))), (batches) => {
      const body = batches.flatMap((batch) => textRows(plan.schema, batch))
      const box = draw(namesOf(plan.schema), body.slice(0, rows), width)
      if (body.length <= rows) return box
      return `${box}only showing top ${rows} ${rows === 1 ? "row" : "rows"}\n`
    }),
  )
}

export const show = (plan: Plan, ...how: ShowArguments): Effect.Effect<void, FrameError> =>
  Effect.flatMap(showString(plan, ...how), Console.log)
