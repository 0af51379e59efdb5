import { checkCount } from "../arity.js"
import { describeValue } from "../data/describe-value.js"
import { checkOptions, listOf } from "../data/options.js"
import { refuse } from "../errors.js"
import type { UdfDefinition } from "../plan/expression.js"
import { udfCall } from "../plan/expression-builders.js"
import { UDF_DEFINITION } from "../plan/udf-key.js"
import type { FieldSpec, NormalField } from "../schema/field-types.js"
import { parseField } from "../schema/parse.js"
import { columnOf } from "./column-builder.js"
import { checkingCalls } from "./mistakes/call-checks.js"
import { exprBeside } from "./operands.js"
import type { AsyncUdfFunction } from "./types/async-udf.js"
import type {
  NormalParameters,
  NullAwareResult,
  ParameterValues,
  ResultValue,
  UdfArguments,
  UdfResult,
} from "./types/udf.js"

/** The options of a UDF. */
export interface UdfOptions {
  /** Its name in errors and in `explain()`. By default, the name of its function. */
  readonly name?: string | undefined
}

/** The options of an async UDF. */
export interface AsyncUdfOptions extends UdfOptions {
  /** The most calls of it that one action has in flight, or on Spark one process. Default 8. */
  readonly concurrency?: number | undefined
}

/** A function of columns. Its result is null, without a call, where any argument is null. */
export interface Udf<in out Params extends readonly unknown[], in out Result> {
  <const Args extends readonly unknown[]>(
    ...args: UdfArguments<Params, Args, true>
  ): UdfResult<Result, Args>
  /** For the compiler only, which would otherwise take one kind of UDF for the other. */
  readonly "~lifted": true
}

/** A function of columns that is called for every row, nulls too. */
export interface NullAwareUdf<in out Params extends readonly unknown[], in out Result> {
  <const Args extends readonly unknown[]>(
    ...args: UdfArguments<Params, Args, false>
  ): NullAwareResult<Result, Args>
  /** For the compiler only. */
  readonly "~lifted": false
}

/** The type of {@link udf}. */
export interface UdfMaker {
  /**
   * Makes a TypeScript function into a function of columns. Its parameters and result are written
   * like a schema's fields. If any argument is null, `fn` is not called and the result is null.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema, udf } from "nullframe"
   *
   * const isEven = udf(["int"], "boolean", (n) => n % 2 === 0)
   * const numbers = DataFrame.fromRows(schema({ n: "int?" }), [{ n: 8 }, { n: null }])
   * const result = numbers.withColumn("even", (c) => isEven(c.n))
   * // DataFrame<{ n: "int?"; even: "boolean?" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+----+
   * |   n|even|
   * +----+----+
   * |   8|true|
   * |NULL|NULL|
   * +----+----+
   * ```
   */
  <const Params extends readonly FieldSpec[], const Result extends FieldSpec>(
    parameters: Params,
    result: Result,
    fn: NoInfer<(...values: ParameterValues<Params>) => ResultValue<NormalField<Result>>>,
    options?: UdfOptions,
  ): Udf<NormalParameters<Params>, NormalField<Result>>

  /**
   * Makes a UDF that sees nulls, as `None` in its nullable parameters. Its other parameters refuse
   * nullable columns, and its result is nullable only if it is declared so.
   *
   * ```ts
   * import { Effect, Option } from "effect"
   * import { DataFrame, schema, udf } from "nullframe"
   *
   * const orZero = udf.nullAware(["int?"], "int", (n) => Option.getOrElse(n, () => 0))
   * const numbers = DataFrame.fromRows(schema({ n: "int?" }), [{ n: 8 }, { n: null }])
   * const result = numbers.withColumn("filled", (c) => orZero(c.n))
   * // DataFrame<{ n: "int?"; filled: "int" }>
   * await Effect.runPromise(result.show())
   * ```
   *
   * ```text
   * +----+------+
   * |   n|filled|
   * +----+------+
   * |   8|     8|
   * |NULL|     0|
   * +----+------+
   * ```
   */
  nullAware<const Params extends readonly FieldSpec[], const Result extends FieldSpec>(
    parameters: Params,
    result: Result,
    fn: NoInfer<(...values: ParameterValues<Params>) => ResultValue<NormalField<Result>>>,
    options?: UdfOptions,
  ): NullAwareUdf<NormalParameters<Params>, NormalField<Result>>

  /**
   * Makes a UDF whose function gives a Promise or an Effect. It skips nulls and is typed as `udf`
   * is, and rows keep their order. After its arguments the function gets `{ signal }`, which you
   * can pass on to `fetch`.
   *
   * ```ts
   * import { Effect } from "effect"
   * import { DataFrame, schema, udf } from "nullframe"
   *
   * const nameOf = udf.async(["int"], "string", async (id) => `user ${id}`, { concurrency: 16 })
   * const orders = DataFrame.fromRows(schema({ buyer: "int?" }), [{ buyer: 7 }, { buyer: null }])
   * await Effect.runPromise(orders.withColumn("name", (c) => nameOf(c.buyer)).show())
   * ```
   *
   * ```text
   * +-----+------+
   * |buyer|  name|
   * +-----+------+
   * |    7|user 7|
   * | NULL|  NULL|
   * +-----+------+
   * ```
   */
  async<const Params extends readonly FieldSpec[], const Result extends FieldSpec>(
    parameters: Params,
    result: Result,
    fn: NoInfer<AsyncUdfFunction<Params, Result>>,
    options?: AsyncUdfOptions,
  ): Udf<NormalParameters<Params>, NormalField<Result>>
}

const DEFAULT_CONCURRENCY = 8

function concurrencyOf({ concurrency = DEFAULT_CONCURRENCY }: AsyncUdfOptions): number {
  if (Number.isSafeInteger(concurrency) && concurrency >= 1) return concurrency
  return refuse(`concurrency must be a whole number, 1 or more, not ${describeValue(concurrency)}.`)
}

const udfMaker = (lifted: boolean, isAsync = false) =>
  function (
    parameters: readonly unknown[],
    result: unknown,
    fn: UdfDefinition["fn"],
    options: AsyncUdfOptions = {},
  ): never {
    const maker = isAsync ? "udf.async" : "udf"
    checkCount(maker, arguments, 4)
    checkOptions(options, maker, isAsync ? ["name", "concurrency"] : ["name"])
    if (typeof fn !== "function") {
      refuse(`${maker} takes (parameters, result, fn), but fn is ${describeValue(fn)}.`)
    }
    const definition: UdfDefinition = {
      name: String(options.name ?? (fn.name || "anonymous")),
      parameters: listOf(parameters, "The parameters of a UDF").map(parseField),
      result: parseField(result),
      lifted,
      concurrency: isAsync ? concurrencyOf(options) : undefined,
      fn,
    }
    const apply = (...operands: unknown[]): never => {
      const args = operands.map((each, at) => exprBeside(each, definition.parameters[at]?.type))
      return columnOf(udfCall(definition, args))
    }
    const counts = { least: definition.parameters.length, most: Infinity }
    const checked = checkingCalls(`The UDF ${definition.name}`, apply, counts)
    return Object.assign(checked, { [UDF_DEFINITION]: definition }) as never
  }

/**
 * Makes a TypeScript function into a function of columns. Its parameters and result are written
 * like a schema's fields, and nullable means `Option`. If any argument is null, `fn` is not called
 * and the result is null. For a function that gives a Promise or an Effect, use `udf.async`.
 *
 * ```ts
 * import { Effect, Option } from "effect"
 * import { DataFrame, schema, udf } from "nullframe"
 *
 * const half = udf(["int"], "int?", (n) => (n % 2 === 0 ? Option.some(n / 2) : Option.none()))
 * const numbers = DataFrame.fromRows(schema({ n: "int?" }), [{ n: 8 }, { n: 1 }, { n: null }])
 * await Effect.runPromise(numbers.withColumn("half", (c) => half(c.n)).show())
 * ```
 *
 * ```text
 * +----+----+
 * |   n|half|
 * +----+----+
 * |   8|   4|
 * |   1|NULL|
 * |NULL|NULL|
 * +----+----+
 * ```
 */
export const udf: UdfMaker = /* @__PURE__ */ Object.assign(udfMaker(true), {
  nullAware: udfMaker(false),
  async: udfMaker(true, true),
})
