import * as verbs from "../../plan/verbs/index.js"
import type { AnyFrame } from "../dynamic.js"
import { frameOf, planOf } from "../frame-builder.js"

/**
 * The same frame, which Spark copies to every executor for its next join. It has no effect on the
 * other engines.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const sales = DataFrame.fromRows(schema({ shop: "int" }), [{ shop: 1 }])
 * const shops = DataFrame.fromRows(schema({ shop: "int", city: "string" }), [
 *   { shop: 1, city: "Porto" },
 * ])
 * await Effect.runPromise(sales.join(F.broadcast(shops), { on: "shop" }).show())
 * ```
 *
 * ```text
 * +----+-----+
 * |shop| city|
 * +----+-----+
 * |   1|Porto|
 * +----+-----+
 * ```
 */
export const broadcast = <Frame extends AnyFrame>(frame: Frame): Frame =>
  frameOf(verbs.broadcast(planOf(frame)))
