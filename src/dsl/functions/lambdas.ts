import * as lambdas from "../../plan/higher-order.js"
import { withUdfsFirst } from "../../plan/lambda-udfs.js"
import { lambdaBody } from "../callback.js"
import { columnOf } from "../column-builder.js"
import { exprOf } from "../operands.js"
import type { Given } from "../types/advice.js"
import type { Returned } from "../types/callbacks.js"
import type {
  Accumulator,
  TestedElement,
  ElementProblem,
  FilteredArray,
  MergeProblem,
  OwnField,
  LambdaParameter,
  Quantified,
  Reduced,
  StartProblem,
  TestProblem,
  Transformed,
} from "../types/lambdas.js"
import type { ElementOf, Operand } from "../types/operand.js"
import type { Unless } from "../types/problem.js"

/**
 * An array of what the callback computes from each element and its index, counted from 0.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const exams = DataFrame.fromRows(schema({ marks: { array: "int?" } }), [
 *   { marks: [7, null, 3] },
 * ])
 * const result = exams.withColumn("raised", (c) => F.transform(c.marks, (mark) => mark.plus(1)))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------------+------------+
 * |       marks|      raised|
 * +------------+------------+
 * |[7, NULL, 3]|[8, NULL, 4]|
 * +------------+------------+
 * ```
 */
export const transform = <A extends Operand<"array">, R extends Returned>(
  items: A,
  compute: (
    element: LambdaParameter<ElementOf<A>>,
    index: LambdaParameter<"int">,
  ) => Unless<ElementProblem<R>, R>,
): Transformed<A, R> =>
  columnOf(lambdas.transform(exprOf(items), lambdaBody("F.transform", compute)))

/**
 * The elements for which the test is true. They are non-null if the test proves it.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const exams = DataFrame.fromRows(schema({ marks: { array: "int?" } }), [
 *   { marks: [7, null, 3] },
 * ])
 * const result = exams.select((c) => ({ passes: F.filter(c.marks, (mark) => mark.gte(5)) }))
 * // DataFrame<{ passes: { array: "int" } }>
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +------+
 * |passes|
 * +------+
 * |   [7]|
 * +------+
 * ```
 */
export const filter = <A extends Operand<"array">, R>(
  items: A,
  test: (element: TestedElement<A>, index: LambdaParameter<"int">) => Unless<TestProblem<R>, R>,
): FilteredArray<A, R> => columnOf(lambdas.filter(exprOf(items), lambdaBody("F.filter", test)))

/**
 * Whether the test is true for some element. If it is for none, but is null for one, so is the
 * result.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const exams = DataFrame.fromRows(schema({ marks: { array: "int?" } }), [
 *   { marks: [7, 3] },
 *   { marks: [7, null] },
 *   { marks: [7, 8] },
 * ])
 * const result = exams.withColumn("failed", (c) => F.exists(c.marks, (mark) => mark.lt(5)))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------+------+
 * |    marks|failed|
 * +---------+------+
 * |   [7, 3]|  true|
 * |[7, NULL]|  NULL|
 * |   [7, 8]| false|
 * +---------+------+
 * ```
 */
export const exists = <A extends Operand<"array">, R>(
  items: A,
  test: (element: LambdaParameter<ElementOf<A>>) => Unless<TestProblem<R>, R>,
): Quantified<A, R, "ifTrue"> =>
  columnOf(lambdas.exists(exprOf(items), lambdaBody("F.exists", test)))

/**
 * Whether the test is true for every element. If it is false for none, but is null for one, so is
 * the result.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const exams = DataFrame.fromRows(schema({ marks: { array: "int?" } }), [
 *   { marks: [7, 3] },
 *   { marks: [7, null] },
 *   { marks: [7, 8] },
 * ])
 * const result = exams.withColumn("passed", (c) => F.forall(c.marks, (mark) => mark.gte(5)))
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +---------+------+
 * |    marks|passed|
 * +---------+------+
 * |   [7, 3]| false|
 * |[7, NULL]|  NULL|
 * |   [7, 8]|  true|
 * +---------+------+
 * ```
 */
export const forall = <A extends Operand<"array">, R>(
  items: A,
  test: (element: LambdaParameter<ElementOf<A>>) => Unless<TestProblem<R>, R>,
): Quantified<A, R, "ifFalse"> =>
  columnOf(lambdas.forall(exprOf(items), lambdaBody("F.forall", test)))

/**
 * Merges each element in turn into an accumulator, which starts as `zero` and widens to hold what
 * `merge` gives. The result is its last value, or what `finish` makes of that.
 *
 * ```ts
 * import { Effect } from "effect"
 * import { DataFrame, F, schema } from "nullframe"
 *
 * const carts = DataFrame.fromRows(schema({ prices: { array: "double?" } }), [
 *   { prices: [1.5, 2] },
 *   { prices: [1.5, null] },
 * ])
 * const result = carts.withColumn("total", (c) =>
 *   F.aggregate(c.prices, 0, (total, price) => total.plus(price)),
 * )
 * await Effect.runPromise(result.show())
 * ```
 *
 * ```text
 * +-----------+-----+
 * |     prices|total|
 * +-----------+-----+
 * | [1.5, 2.0]|  3.5|
 * |[1.5, NULL]| NULL|
 * +-----------+-----+
 * ```
 */
export const aggregate = <
  A extends Operand<"array">,
  Zero extends Given,
  R extends Returned,
  Last extends Returned = LambdaParameter<Accumulator<Zero, R>>,
>(
  items: A,
  zero: Unless<StartProblem<Zero>, Zero>,
  merge: (
    accumulator: LambdaParameter<OwnField<Zero>>,
    element: LambdaParameter<ElementOf<A>>,
  ) => Unless<MergeProblem<Zero, R>, R>,
  finish?: (
    accumulator: LambdaParameter<Accumulator<Zero, R>>,
  ) => Unless<ElementProblem<Last>, Last>,
): Reduced<A, Zero, R, Last> => {
  const merging = lambdaBody("F.aggregate", merge)
  const finishing = finish === undefined ? undefined : lambdaBody("F.aggregate", finish)
  return columnOf(withUdfsFirst(lambdas.fold(exprOf(items), exprOf(zero), merging, finishing)))
}
