import type { FieldNullability, FieldOf, FieldType } from "../../schema/field-types.js"
import type { Advice, Beside } from "./advice.js"
import type { MisfitAdvice, PlainProblem, UntypedProblem } from "./callbacks.js"
import type { Derived } from "./derived.js"
import type {
  FactsOf,
  FilterElement,
  FilterElementUnlessEmpty,
  KnownFacts,
  NoFacts,
  Proves,
} from "./facts.js"
import type { And, Or } from "./nullability.js"
import type {
  AnyField,
  ElementOf,
  LooseFieldOf,
  NullabilityOf,
  PlainValue,
  Typed,
  TypeOf,
} from "./operand.js"
import type { FirstProblem } from "./problem.js"
import type { Computed, Result } from "./results.js"
import type { UsesExplode, UsesOf } from "./uses.js"
import type { WiderType } from "./widen.js"

/**
 * A parameter of a callback over an array. It is a column that reads none of the frame's.
 *
 * - `LambdaParameter<"int?">` → `Column<"int?", NoFacts, never>`
 */
export type LambdaParameter<F, Facts = NoFacts> = Result<F, Facts, never>

/**
 * The element that `F.filter` tests, which its condition can prove present.
 *
 * - `TestedElement<Column<{ array: "int?" }>>`
 *   → `Column<"int?", Proves<FilterElement | FilterElementUnlessEmpty>, never>`
 */
export type TestedElement<A> = LambdaParameter<
  ElementOf<A>,
  Proves<FilterElement | FilterElementUnlessEmpty>
>

/**
 * The problem with `F.explode` inside a callback over an array.
 *
 * - `ExplodeProblem<UsesExplode>`
 *   → `"F.explode makes rows, which a callback over an array cannot. Explode the result."`
 */
type ExplodeProblem<Uses> = Uses extends UsesExplode
  ? "F.explode makes rows, which a callback over an array cannot. Explode the result."
  : never

/**
 * The problem with `R` as what a callback computes from an element.
 *
 * - `ElementProblem<Column<"int">>` → `never`
 * - `ElementProblem<{ a: 1 }>`
 *   → `"Return one column. Make a struct with F.struct, or an array with F.array."`
 */
export type ElementProblem<R> = R extends Typed
  ? ExplodeProblem<R["~uses"]> | UntypedProblem<R["~field"]>
  : R extends PlainValue | null | void | { over: unknown } | ((...args: never) => unknown)
    ? PlainProblem<R>
    : MisfitAdvice<R, "Return one column. Make a struct with F.struct, or an array with F.array.">

type NotBoolean = "This callback must give a boolean. Make one with a comparison, such as gt."

/**
 * The problem with `R` as a test of an element.
 *
 * - `TestProblem<Column<"boolean?">>` → `never`
 * - `TestProblem<Column<"int">>` → `NotBoolean`
 */
export type TestProblem<R> = R extends Typed
  ? R["~field"] extends AnyField<"boolean">
    ? ExplodeProblem<R["~uses"]>
    : NotBoolean
  : R extends boolean
    ? never
    : MisfitAdvice<R, NotBoolean>

/**
 * The problem with `Zero` as the value that `F.aggregate` starts from.
 *
 * - `StartProblem<0>` → `never`
 * - `StartProblem<[]>` → `Advice["notOperand"]`
 */
export type StartProblem<Zero> = Zero extends Typed | PlainValue | null
  ? UntypedProblem<LooseFieldOf<Zero>>
  : MisfitAdvice<Zero, Advice["notOperand"]>

/**
 * The problem with `R` as the result of the merge of `F.aggregate`, which starts from `Zero`.
 *
 * - `MergeProblem<0, Column<"string">>`
 *   → `"The merge must give the type that the aggregate starts from. Convert one with cast."`
 */
export type MergeProblem<Zero, R> = FirstProblem<
  ElementProblem<R>,
  [R] extends [Beside<Zero, R>]
    ? never
    : "The merge must give the type that the aggregate starts from. Convert one with cast."
>

/**
 * The field of a column, or of a plain value on its own.
 *
 * - `OwnField<"a">` → `"string"`
 */
export type OwnField<A> = Derived<"same", LooseFieldOf<A>>

/**
 * The result of `F.transform`, whose callback gives `R`.
 *
 * - `Transformed<Column<{ array: "int" }>, Column<"double?">>` → `Column<{ array: "double?" }>`
 */
export type Transformed<A, R> = Computed<{ array: OwnField<R> }, NullabilityOf<A>, [A, R], [A]>

/**
 * Whether a null element can pass a test with these facts.
 *
 * - `StaysNullable<Proves<FilterElement>>` → `false`
 * - `StaysNullable<NoFacts>` → `true`
 */
type StaysNullable<Facts> = Facts extends KnownFacts
  ? FilterElement extends Facts["ifTrue"]
    ? false
    : FilterElementUnlessEmpty extends Facts["ifTrue"]
      ? "ifEmpty"
      : true
  : boolean

/**
 * The field of the elements that pass the test `R`. A test such as `x.gt(0)` proves them present.
 *
 * - `KeptField<"int?", Column<"boolean?", Proves<FilterElement>>>` → `"int"`
 */
type KeptField<F, R> = FieldOf<FieldType<F>, And<FieldNullability<F>, StaysNullable<FactsOf<R>>>>

/**
 * The result of `F.filter`, whose callback gives `R`.
 *
 * - `FilteredArray<Column<{ array: "int?" }>, Column<"boolean?", Proves<FilterElement>>>`
 *   → `Column<{ array: "int" }>`
 */
export type FilteredArray<A, R> = Computed<
  { array: KeptField<ElementOf<A>, R> },
  NullabilityOf<A>,
  [A, R],
  [A]
>

/**
 * The facts of a function of an array and a callback. Any result proves what the array does, and
 * each of the `Outcomes` also proves what it does for the callback.
 *
 * - `LambdaFacts<Proves<"xs">, Proves<"a">, "ifTrue">` → `Proves<"xs", "a" | "xs", "xs">`
 */
export type LambdaFacts<OfArray, OfBody, Outcomes> = OfArray extends KnownFacts
  ? OfBody extends KnownFacts
    ? Proves<
        OfArray["ifPresent"] | OfBody[Outcomes & "ifPresent"],
        OfArray["ifPresent"] | OfBody[Outcomes & "ifTrue"],
        OfArray["ifPresent"] | OfBody[Outcomes & "ifFalse"]
      >
    : unknown
  : unknown

/**
 * The result of `F.exists` or `F.forall`. `Deciding` is the outcome that one element's test can
 * decide, and so shares its facts.
 *
 * - `Quantified<Column<{ array: "int?" }>, Column<"boolean?">, "ifTrue">` → `Column<"boolean?">`
 */
export type Quantified<A, R, Deciding extends "ifTrue" | "ifFalse"> = Result<
  Derived<"field", "boolean", Or<NullabilityOf<A>, NullabilityOf<R>>>,
  LambdaFacts<FactsOf<A>, FactsOf<R>, Deciding>,
  UsesOf<A | R>
>

/**
 * The field that holds both the start of `F.aggregate` and the result of its merge.
 *
 * - `Accumulator<0, Column<"double?">>` → `"double?"`
 */
export type Accumulator<Zero, R> = Derived<
  "field",
  WiderType<TypeOf<Zero>, TypeOf<R>>,
  Or<NullabilityOf<Zero>, NullabilityOf<R>>
>

/**
 * The result of `F.aggregate`, whose merge gives `R`, and whose last step gives `Last`.
 *
 * - `Reduced<Column<{ array: "int" }>, 0, Column<"int">, Column<"double?">>` → `Column<"double?">`
 */
export type Reduced<A, Zero, R, Last> = Result<
  Derived<"field", TypeOf<Last>, Or<NullabilityOf<A>, NullabilityOf<Last>>>,
  LambdaFacts<FactsOf<A>, FactsOf<Last>, keyof KnownFacts>,
  UsesOf<A | Zero | R | Last>
>
