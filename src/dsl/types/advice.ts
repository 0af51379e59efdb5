import type { Option } from "effect/Option"
import type { FieldType, Kind } from "../../schema/field-types.js"
import type { MemberChecked } from "./enums.js"
import type {
  AnyField,
  LooseTypeOf,
  Numeric,
  Operand,
  PlainValue,
  Temporal,
  Typed,
} from "./operand.js"
import type { Expecting, Unless } from "./problem.js"
import type { LooseKind, LooseKindOf, WiderKinds } from "./widen.js"

/** What the compiler says in place of an argument's type, for each kind of mistake. */
export interface Advice {
  comparedWithNull: "A comparison with null is never true. Use isNull, isNotNull or eqNullSafe."
  noCommonType: "These types never coerce. Convert one side with cast."
  comparedMap: "Maps have no order and no equality. Compare their values, or their sorted F.mapEntries."
  notNumeric: "Arithmetic takes numbers, or a date ± an int. Convert with cast, or join text with F.concat."
  bareNull: "A bare null has no type. Write F.lit(null, 'int'), or F.lit(value, 'int?')."
  option: "An Option is no operand. Unwrap it, or write F.lit(option, 'int?')."
  undefined: "This value may be undefined. Give it a default with ??, or test it first."
  frame: "A frame is no value. Join it, with crossJoin if it has one row, or collect it first."
  uncalled: "This is a method. Call it, as in c.id.desc() or c.id.isNull()."
  notOperand: "Give a column or a plain value. For an array or a struct, write F.lit(value, type)."
  notInt: "This takes an int, which may not hold the value. Convert it with cast('int')."
  wrongArgument: "This UDF's parameter has another type. Convert the argument with cast."
  notMember: "This UDF's parameter is an enum. Give it one of its members."
  nullableArgument: "udf.nullAware declares this parameter non-null. Add '?' to it, or use udf."
}

/** `"ok"`, or the name of a mistake. */
export type Verdict = "ok" | keyof Advice

/**
 * Lets the argument through in a generic helper, where the verdict is unresolved but may be `"ok"`.
 * {@link Checked} uses it only for other verdicts, where it gives `never`.
 *
 * - `MayBeOk<1, "ok">` → `1`
 * - `MayBeOk<1, "notInt">` → `never`
 */
type MayBeOk<Argument, V> = { ok: Argument }[[V] extends ["ok"] ? V & "ok" : never]

/**
 * The argument itself if the verdict is `"ok"`. Otherwise it is the advice, which the compiler
 * prints as the type that it expected.
 *
 * - `Checked<1, "ok">` → `1`
 * - `Checked<1, "notInt">` → `Advice["notInt"]`
 */
export type Checked<Argument, V extends Verdict> = [V] extends ["ok"]
  ? Argument
  : NoInfer<Advice[Exclude<V, "ok">] | MayBeOk<Argument, V>>

/**
 * The constraint of an argument that is checked later. It takes anything, and lists the plain
 * values so that `1` is inferred as the literal `1`, which is an int.
 */
export type Given = PlainValue | NonNullable<unknown> | null | undefined

/**
 * Why a value is not an operand, as a key of {@link Advice}.
 *
 * - `Misfit<Option<number>>` → `"option"`
 * - `Misfit<() => void>` → `"uncalled"`
 */
export type Misfit<B> = B extends undefined
  ? "undefined"
  : B extends Option<unknown>
    ? "option"
    : B extends { readonly schema: unknown }
      ? "frame"
      : B extends (...args: never) => unknown
        ? "uncalled"
        : "notOperand"

/**
 * The operand `B` if it is text, and otherwise what was expected.
 *
 * - `AsText<"a">` → `"a"`
 * - `AsText<undefined>` → `Advice["undefined"]`
 */
export type AsText<B> = Unless<
  B extends Typed | PlainValue | null ? never : Advice[Misfit<B>],
  Expecting<Operand<"string">, B>
>

/**
 * Whether a field is an int. An unknown field is left to the run time.
 *
 * - `IntVerdict<"int?">` → `"ok"`
 * - `IntVerdict<"long">` → `"notInt"`
 */
type IntVerdict<Field> =
  Field extends AnyField<"int"> ? "ok" : unknown extends Field ? "ok" : "notInt"

/**
 * Whether the operand `B` can be a position or a count.
 *
 * - `PositionVerdict<3>` → `"ok"`
 * - `PositionVerdict<Column<"long">>` → `"notInt"`
 */
export type PositionVerdict<B> = B extends Typed
  ? IntVerdict<B["~field"]>
  : B extends number
    ? "ok"
    : "notInt"

/**
 * The integer operand `B`, unless it is a column that is wider than an int.
 *
 * - `AsInt<Column<"int?">>` → `Column<"int?">`
 * - `AsInt<Column<"long">>` → `Advice["notInt"]`
 */
export type AsInt<B> = Checked<B, PositionVerdict<B>>

/**
 * The operands, each as {@link AsInt}.
 *
 * - `AsInts<[1, Column<"long">]>` → `[1, Advice["notInt"]]`
 */
export type AsInts<Args> = { [At in keyof Args]: AsInt<Args[At]> }

/**
 * Whether the loose types `A` and `B` have a type in common. `OnNull` is the verdict for a bare
 * null. A comparison, which passes `"comparedWithNull"`, also refuses maps.
 *
 * - `Fits<"int", "fraction", "ok">` → `"ok"`
 * - `Fits<"int", "text", "ok">` → `"noCommonType"`
 */
export type Fits<A, B, OnNull extends Verdict> = A extends unknown
  ? B extends "null"
    ? OnNull
    : WiderKinds[LooseKindOf<A>][LooseKindOf<B>] extends "none"
      ? "noCommonType"
      : A extends string
        ? "ok"
        : [A, OnNull] extends [{ map: unknown }, "comparedWithNull"]
          ? "comparedMap"
          : PartsFit<A, B>
  : never

/**
 * Arrays and maps fit when their parts do, and structs when they have the same names and each fits.
 *
 * - `PartsFit<{ array: "int" }, { array: "double?" }>` → `"ok"`
 */
type PartsFit<A, B> = [A, B] extends [{ array: infer Left }, { array: infer Right }]
  ? FieldsFit<Left, Right>
  : [A, B] extends [{ struct: infer Left }, { struct: infer Right }]
    ? [keyof Left, keyof Right] extends [keyof Right, keyof Left]
      ? FieldsFitByName<Left, Right, keyof Left & keyof Right>
      : "noCommonType"
    : [A, B] extends [{ map: infer Left }, { map: infer Right }]
      ? FieldsFitByName<Left, Right, keyof Left & keyof Right>
      : "ok"

/**
 * Whether two fields have a type in common, whatever their nullability.
 *
 * - `FieldsFit<"int?", "string">` → `"noCommonType"`
 */
type FieldsFit<A, B> =
  "noCommonType" extends Fits<FieldType<A>, FieldType<B>, "ok"> ? "noCommonType" : "ok"

/**
 * The verdicts for the fields that `A` and `B` have under each name.
 *
 * - `FieldsFitByName<{ a: "int" }, { a: "date" }, "a">` → `"noCommonType"`
 */
type FieldsFitByName<A, B, Name extends keyof A & keyof B> = Name extends unknown
  ? FieldsFit<A[Name], B[Name]>
  : never

/**
 * The operand `B` if it has a type in common with the loose type `T`, and otherwise advice.
 *
 * - `Fitting<"int", 1.5>` → `1.5`
 * - `Fitting<"int", "a">` → `Advice["noCommonType"]`
 */
export type Fitting<T, B, OnNull extends Verdict = "ok"> = Checked<
  B,
  B extends Typed | PlainValue | null ? Fits<T, LooseTypeOf<B>, OnNull> : Misfit<B>
>

/**
 * The operand `B`, if it has a type in common with the operand `A`.
 *
 * - `Beside<Column<"date">, "2024-01-31">` → `"2024-01-31"`
 * - `Beside<Column<"date">, 1>` → `Advice["noCommonType"]`
 */
export type Beside<A, B> = Fitting<LooseTypeOf<A>, B>

/**
 * As {@link Fitting}, but plain text must also be a member if `T` is an enum. If it is not, the
 * members are expected.
 *
 * - `FittingMember<{ enum: "a" | "b" }, "c">` → `"a" | "b"`
 */
export type FittingMember<T, B, OnNull extends Verdict = "ok"> = MemberChecked<
  T,
  B,
  Fitting<T, B, OnNull>
>

/**
 * As {@link Beside}, where plain text must also be a member if the other operand is an enum.
 *
 * - `MemberBeside<Column<{ enum: "a" | "b" }>, "c">` → `"a" | "b"`
 */
export type MemberBeside<A, B> = MemberChecked<LooseTypeOf<A | B>, B, Beside<A, B>, A>

/**
 * The kinds that have a type in common with the loose kind `K`.
 *
 * - `Family<"fraction">` → `Numeric`
 * - `Family<"text">` → `"string" | Temporal`
 */
type Family<K> = K extends Numeric | "fraction"
  ? Numeric
  : K extends Temporal
    ? Temporal
    : K extends "text"
      ? "string" | Temporal
      : K extends "null"
        ? Kind
        : K & Kind

/**
 * For each loose kind, the operands that have a type in common with it.
 *
 * - `Families["date"]` → `Operand<Temporal>`
 */
type Families = { [K in LooseKind]: Operand<Family<K>> }

/**
 * As {@link LooseKindOf}, in a form whose bounds the compiler can see while `T` is generic.
 *
 * - `FamilyKey<"decimal(10,2)">` → `"decimal"`
 */
type FamilyKey<T> = T extends unknown ? LooseKindOf<T> : never

/**
 * Any operand that has a type in common with the operand `A`.
 *
 * - `Like<Column<"int">>` → `Operand<Numeric>`
 */
export type Like<A> =
  Families[FamilyKey<LooseTypeOf<A>>] | (A extends Typed<never> ? Operand : never)
