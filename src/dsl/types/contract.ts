import type { FieldNullability, FieldType, KindOfType } from "../../schema/field-types.js"
import type { StrayText, TextOf } from "./enums.js"
import type { FirstProblem } from "./problem.js"
import type { Named } from "./shape.js"
import type { LooseKindOf, Narrower } from "./widen.js"

/**
 * Why the type `From` of the column `Name` does not widen to the type `To`.
 *
 * - `TypeProblem<"int", "double", "a">` → `never`
 * - `TypeProblem<{ array: "long" }, { array: "int" }, "a">`
 *   → `"The long column 'a[]' does not widen to int. Convert it with cast."`
 */
type TypeProblem<From, To, Name extends string> = From extends unknown
  ? [From, To] extends [{ array: infer Element }, { array: infer Wanted }]
    ? FieldProblem<Element, Wanted, `${Name}[]`>
    : [From, To] extends [{ struct: infer Members }, { struct: infer Wanted }]
      ? | ContractProblem<Members, Wanted, `${Name}.`>
        | `The schema lacks '${Name}.${Exclude<keyof Members, keyof Wanted> & string}'. Build the struct without it, with F.struct.`
      : [From, To] extends [{ map: infer Entry }, { map: infer Wanted }]
        ? ContractProblem<Entry, Wanted, `${Name}[].`>
        : LooseKindOf<From> extends Narrower[LooseKindOf<To>]
          ? From extends { enum: unknown }
            ? `The column '${Name}' may hold '${StrayText<To, TextOf<From>>}', which the schema's enum lacks. Add to the enum, or convert the column with cast.`
            : never
          : `The ${KindOfType<From> & string} column '${Name}' does not widen to ${KindOfType<To> & string}. Convert it with cast.`
  : never

/**
 * The problem with a nullable field where the contract has a non-null one.
 *
 * - `NullProblem<"int", "int?", "a">` → `never`
 * - `NullProblem<"int?", "int", "a">`
 *   → `"The column 'a' is nullable. Declare it so, or use na.fill, na.drop or assertNotNull first."`
 */
type NullProblem<From, To, Name extends string> =
  true extends FieldNullability<From>
    ? false extends FieldNullability<To>
      ? `The column '${Name}' is nullable. Declare it so, or use na.fill, na.drop or assertNotNull first.`
      : never
    : never

/**
 * The problem with a field's type, or else with its nullability.
 *
 * - `FieldProblem<"long?", "int", "a">`
 *   → `"The long column 'a' does not widen to int. Convert it with cast."`
 */
type FieldProblem<From, To, Name extends string> = FirstProblem<
  To extends unknown ? TypeProblem<FieldType<From>, FieldType<To>, Name> : never,
  NullProblem<From, To, Name>
>

/**
 * Why `to` cannot turn the columns `S` into the columns `Wanted`.
 *
 * - `ContractProblem<{ a: "int"; b: "int" }, { a: "double?" }>` → `never`
 * - `ContractProblem<{ a: "int" }, { b: "int" }>`
 *   → `"There is no column 'b'. Add it, or take it out of the schema."`
 */
export type ContractProblem<S, Wanted, Path extends string = ""> = S extends unknown
  ? Wanted extends unknown
    ? {
        [K in keyof Wanted & string]: [Named<S, K>] extends [never]
          ? `There is no column '${Path}${K}'. Add it, or take it out of the schema.`
          : FieldProblem<S[Named<S, K> & keyof S], Wanted[K], `${Path}${K}`>
      }[keyof Wanted & string]
    : never
  : never
