import { describeValue } from "../../data/describe-value.js"
import { refuse } from "../../errors.js"
import { predicates } from "../../functions/scalar/predicates.js"
import { types } from "../../schema/data-type.js"
import { namesOf } from "../../schema/fields.js"
import { draw, straightFrom } from "../draw.js"
import { call, column, literal } from "../expression-builders.js"
import { filter, window } from "../nodes.js"
import type { Plan } from "../plan.js"
import { keepOnly, Staging } from "./staging.js"

/** Keeps each row whose random number is below the fraction. */
export function sample(input: Plan, fraction: number, seed: number): Plan {
  if (typeof fraction !== "number" || !(fraction >= 0 && fraction <= 1)) {
    refuse(`sample takes a fraction from 0 to 1, such as 0.1, not ${describeValue(fraction)}.`)
  }
  if (!Number.isSafeInteger(seed)) {
    refuse(`The seed of sample must be a whole number, not ${describeValue(seed)}.`)
  }
  const staging = new Staging(input)
  const seeded = literal(seed, types.long)
  // After a shuffle a row has no fixed position, so its number is drawn from all of its values.
  const identifying = straightFrom(input) ? [] : input.schema
  const args = [staging.copy(seeded, "seed"), ...namesOf(identifying)]
  const site = {
    args: [{ type: types.long, nullable: false, value: seed }, ...identifying],
    result: types.double,
  }
  const field = { name: staging.freshName("draw"), type: types.double, nullable: false }
  const frame = { unit: "rows", start: -Infinity, end: 0 } as const
  const drawn = window(staging.plan, [], [], [{ field, fn: draw, args, site, frame }])
  const isKept = call(predicates.lt, [column(field), literal(fraction, types.double)])
  return keepOnly(filter(drawn, isKept, []), input.schema)
}
