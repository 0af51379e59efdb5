import type { Option } from "effect/Option"
import type { FieldNullability, FieldType, NormalField } from "../../schema/field-types.js"
import type { PresentValue, ValueOf } from "../../schema/value-types.js"
import type { Checked, Misfit } from "./advice.js"
import type { StrayText } from "./enums.js"
import type { AnyNull, Or } from "./nullability.js"
import type { Integral, LooseTypeOf, NullabilityOf, Numeric, PlainValue, Typed } from "./operand.js"
import type { Computed } from "./results.js"
import type { LooseKindOf, WiderType } from "./widen.js"

/**
 * A UDF's parameters, each in its shortest spelling.
 *
 * - `NormalParameters<[{ type: "int"; nullable: true }]>` → `["int?"]`
 */
export type NormalParameters<Specs extends readonly unknown[]> = {
  -readonly [I in keyof Specs]: NormalField<Specs[I]>
}

/**
 * What the function of a UDF gets: a plain value, or an `Option` for a nullable parameter.
 *
 * - `ParameterValues<["string", "int?"]>` → `[string, Option<number>]`
 */
export type ParameterValues<Specs extends readonly unknown[]> = {
  -readonly [I in keyof Specs]: ValueOf<NormalField<Specs[I]>>
}

/**
 * What the function of a UDF gives: a plain value, or an `Option` for a nullable result.
 *
 * - `ResultValue<"string">` → `string`
 * - `ResultValue<"string?">` → `Option<string | null | undefined>`
 */
export type ResultValue<F> = F extends unknown
  ? FieldNullability<F> extends true
    ? Option<PresentValue<FieldType<F>, "input"> | null | undefined>
    : PresentValue<F, "input">
  : never

/**
 * Whether an argument's loose type widens to a parameter's type.
 *
 * - `TypeVerdict<"int", "double">` → `"ok"`
 * - `TypeVerdict<"double", "int">` → `"wrongArgument"`
 */
type TypeVerdict<Given, Wanted> = Given extends unknown
  ? [WiderType<Given, Wanted>] extends [never]
    ? "wrongArgument"
    : WiderType<Given, Wanted> extends (
          Wanted extends `decimal${string}` ? Wanted | "decimal" : Wanted
        )
      ? "ok"
      : "wrongArgument"
  : never

/**
 * Whether a plain number suits a parameter's type. Only the run time knows whether a `number` is
 * whole.
 *
 * - `NumberVerdict<number, "int">` → `"ok"`
 * - `NumberVerdict<0.5, "int">` → `"wrongArgument"`
 */
type NumberVerdict<A, Wanted> = [LooseTypeOf<A>, Wanted] extends ["fraction", Integral]
  ? "wrongArgument"
  : LooseKindOf<Wanted> extends Numeric
    ? "ok"
    : "wrongArgument"

/**
 * The mistake, if there is text that an enum parameter does not list.
 *
 * - `MemberVerdict<"c">` → `"notMember"`
 */
type MemberVerdict<Stray> = Stray extends string ? "notMember" : never

/**
 * The mistake, if a nullable argument meets a non-null parameter.
 *
 * - `NullVerdict<true, "int">` → `"nullableArgument"`
 */
type NullVerdict<Nullable, Field> = Nullable extends true
  ? FieldNullability<Field> extends true
    ? never
    : "nullableArgument"
  : never

/**
 * The verdicts on one argument. A `Lifted` UDF is not called for null, so it takes nullable
 * arguments.
 *
 * - `ArgumentVerdict<Column<"int?">, "int", true>` → `"ok"`
 * - `ArgumentVerdict<Column<"int?">, "int", false>` → `"ok" | "nullableArgument"`
 */
type ArgumentVerdict<A, Field, Lifted> = A extends number
  ? NumberVerdict<A, FieldType<Field>>
  : A extends Typed | PlainValue | null
    ? | TypeVerdict<LooseTypeOf<A>, FieldType<Field>>
      | (A extends string ? MemberVerdict<StrayText<FieldType<Field>, A>> : never)
      | (Lifted extends true ? never : NullVerdict<NullabilityOf<A>, Field>)
    : Misfit<A>

/**
 * The verdicts on all the arguments of a call.
 *
 * - `Verdicts<["int", "date"], [1, 1], true>` → `"ok" | "wrongArgument"`
 */
type Verdicts<Params extends readonly unknown[], Args, Lifted> = {
  [I in keyof Params]: ArgumentVerdict<Args[I & keyof Args], Params[I], Lifted>
}[number]

/**
 * The arguments `Args` of a call, checked against the UDF's parameters.
 *
 * - `UdfArguments<["int"], [1], true>` → `[1]`
 * - `UdfArguments<["int"], ["a"], true>` → `readonly [Advice["wrongArgument"]]`
 */
export type UdfArguments<
  Params extends readonly unknown[],
  Args extends readonly unknown[],
  Lifted,
> = [Args["length"], Verdicts<Params, Args, Lifted>] extends [Params["length"], "ok"]
  ? Args
  : {
      readonly [I in keyof Params]: Checked<
        Args[I & keyof Args],
        ArgumentVerdict<Args[I & keyof Args], Params[I], Lifted>
      >
    }

/**
 * The result of a lifted UDF that is declared to give the field `Result`.
 *
 * - `UdfResult<"boolean", [Column<"int?">]>` → `Column<"boolean?">`
 */
export type UdfResult<Result, Args extends readonly unknown[]> = Computed<
  FieldType<Result>,
  Or<FieldNullability<Result>, AnyNull<Args>>,
  Args,
  Args
>

/**
 * The result of a `udf.nullAware` that is declared to give the field `Result`.
 *
 * - `NullAwareResult<"boolean", [Column<"int?">]>` → `Column<"boolean", NoFacts>`
 */
export type NullAwareResult<Result, Args extends readonly unknown[]> = Computed<
  FieldType<Result>,
  FieldNullability<Result>,
  Args
>
