import { formatting } from "../../functions/scalar/formatting.js"
import { callOf } from "../column-builder.js"
import type { Numeric, Operand } from "../types/operand.js"
import type { NeverNull, Propagated } from "../types/results.js"

/**
 * Text such as `12,345.68`, with `digits` after the point. Ties go to the even neighbour.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const values = DataFrame.fromRows(schema({ x: "double" }), [{ x: 12345.678 }])
 * const result = values.withColumn("text", (c) => F.formatNumber(c.x, 2))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------+---------+
 * |        x|     text|
 * +---------+---------+
 * |12345.678|12,345.68|
 * +---------+---------+
 * ```
 */
export const formatNumber = <A extends Operand<Numeric>>(
  x: A,
  digits: number,
): Propagated<"string", [A]> => callOf(formatting.formatNumber, [x, digits])

/**
 * Fills a format such as `"%-8s %05d %,.2f"`: `%s` takes any value, `%d` an integer and `%f` a
 * number, as a double. A null is written as `null`.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const people = DataFrame.fromRows(schema({ name: "string", age: "int?" }), [
 *   { name: "Ada", age: 36 },
 *   { name: "Bo", age: null },
 * ])
 * const result = people.withColumn("label", (c) => F.formatString("%s is %03d", c.name, c.age))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +----+----+----------+
 * |name| age|     label|
 * +----+----+----------+
 * | Ada|  36|Ada is 036|
 * |  Bo|NULL|Bo is null|
 * +----+----+----------+
 * ```
 */
export const formatString = <Values extends Operand[]>(
  format: string,
  ...values: Values
): NeverNull<"string", Values> => callOf(formatting.formatString, [format, ...values])
