// What each action of the grammar makes in the compiler. `../actions.ts` has the same for the run time.

import type { NullableField } from "../../../schema/field-types.js"
import type { Beside, MemberBeside } from "../../types/advice.js"
import type { Arithmetic, NumberBeside, TermBeside } from "../../types/arithmetic.js"
import type { Cast, TryCast } from "../../types/cast.js"
import type { AndFacts, FactsOf, NotFacts, OrFacts, TrueIfPresent } from "../../types/facts.js"
import type {
  AnyField,
  KindOf,
  MembersOf,
  Numeric,
  PlainValue,
  Typed,
} from "../../types/operand.js"
import type { Between, Condition, NullSafeEqual, Test } from "../../types/predicates.js"
import type { Binary, PartOf } from "../../types/results.js"
import type { Entry, Shape } from "../../types/shape.js"
import type { withoutBrackets } from "../names.js"
import type { CallByName, CallDistinct, CallF, CallIgnoringNulls } from "./calls.js"
import type { Complaint } from "./complaints.js"
import type { SqlItem } from "./items.js"
import type { NoLiteralAfter, NumberOf, TypedText, TypeSpecOf } from "./literals.js"
import type {
  Choice,
  ChoiceOn,
  Equality,
  IfFits,
  Inequality,
  Membership,
  Truth,
  UnlessNull,
  WholeQuotient,
} from "./operators.js"
import type { ColumnSet, ParameterNamed, SqlScope, ValueNamed } from "./scope.js"
import type { Span } from "./tokens.js"

type AnyValue = Typed | PlainValue | null

type AfterFirst<Values> = Values extends [unknown, ...infer Rest] ? Rest : []

/**
 * What a bare word means: a column, or else a function that needs no brackets.
 *
 * - `ColumnOrCall<{ age: Column<"int?"> }, "age">` → `Column<"int?">`
 * - `ColumnOrCall<{ age: Column<"int?"> }, "CURRENT_DATE">` → `Column<"date", NoFacts, never>`
 */
export type ColumnOrCall<Values, Name> = Name extends keyof Values
  ? Values[Name]
  : Lowercase<Name & string> extends (typeof withoutBrackets)[number]
    ? CallF<Lowercase<Name & string>, []>
    : ValueNamed<Values, Name>

/**
 * What follows a dot: a column of a side of a join, a map's value, or a struct's field.
 *
 * - `Member<Column<{ struct: { city: "string?" } }>, "city">` → `Column<"string?">`
 */
type Member<A, Name> = [A] extends [ColumnSet<infer Members>]
  ? ValueNamed<Members, Name>
  : KindOf<A> extends "map"
    ? CallF<"[]", [A, Name]>
    : Name extends keyof MembersOf<A>
      ? IfFits<A, Typed<AnyField<"struct">>, PartOf<MembersOf<A>[Name], [A]>>
      : Complaint<"is no field of that struct.">

/** The columns of `home.*`, one for each field of the struct. */
type Members<A, Fields = MembersOf<A>> = ColumnSet<{
  [Name in keyof Fields]: PartOf<Fields[Name], [A]>
}>

/** The actions that need only their first two values, `A` and `B`. */
interface Operators<A, B> {
  null: null
  true: true
  false: false
  text: A
  number: NumberOf<A>
  negativeNumber: NumberOf<A, "-">
  typedText: TypedText<Lowercase<A & string>>
  twoValues: NoLiteralAfter<Lowercase<A & string>>
  unit: Uppercase<A & string>
  member: Member<A, B>
  members: IfFits<A, Typed<AnyField<"struct">>, Members<A>>
  getItem: CallF<"[]", [A, B]>

  plus: IfFits<B, TermBeside<"+", A, B>, Arithmetic<A, B>>
  minus: IfFits<B, TermBeside<"-", A, B>, Arithmetic<A, B>>
  times: IfFits<B, NumberBeside<A, B>, Arithmetic<A, B>>
  div: IfFits<B, NumberBeside<A, B>, Binary<"quotient", A, B>>
  wholeDiv: IfFits<B, NumberBeside<A, B>, WholeQuotient<KindOf<Arithmetic<A, B>>, A, B>>
  mod: IfFits<B, NumberBeside<A, B>, Arithmetic<A, B>>
  positive: IfFits<KindOf<A>, Numeric, A>

  eq: Equality<A, B>
  neq: Equality<A, B>
  lt: Inequality<A, B>
  lte: Inequality<A, B>
  gt: Inequality<A, B>
  gte: Inequality<A, B>
  eqNullSafe: IfFits<B, MemberBeside<A, B>, NullSafeEqual<A, B>>
  isTrue: IfFits<A, Truth, NullSafeEqual<A, true>>
  isFalse: IfFits<A, Truth, NullSafeEqual<A, false>>
  isNull: IfFits<A, AnyValue, Test<[A], NotFacts<TrueIfPresent<FactsOf<A>>>>>
  isNotNull: IfFits<A, AnyValue, Test<[A], TrueIfPresent<FactsOf<A>>>>
  not: IfFits<A, Truth, Condition<[A], NotFacts<FactsOf<A>>>>
  and: IfFits<A | B, Truth, Condition<[A, B], AndFacts<FactsOf<A>, FactsOf<B>>>>
  or: IfFits<A | B, Truth, Condition<[A, B], OrFacts<FactsOf<A>, FactsOf<B>>>>

  cast: IfFits<A, AnyValue, Cast<A, B>>
  arrayType: { array: NullableField<A> }
  mapType: { map: { key: A; value: NullableField<B> } }
  field: Entry<A, NullableField<B>>
  requiredField: Entry<A, B>
}

/** The other actions. `Start` and `End` are the text from each end of the form on. */
interface Forms<Values extends readonly unknown[], Scope extends SqlScope, Start, End> {
  all: ColumnSet<Scope["values"]>
  parameter: ParameterNamed<Scope["bindings"], Values[0]>
  between: Values extends [infer A, infer Low, infer High]
    ? UnlessNull<A | Low | High, IfFits<Low | High, Beside<A, Low | High>, Between<A, Low, High>>>
    : never
  in: Membership<Values>
  case: Choice<Values>
  caseOf: ChoiceOn<Values[0], AfterFirst<Values>>

  call: CallByName<Scope["bindings"], Values>
  distinct: CallDistinct<Scope["bindings"], Values>
  ignoringNulls: CallIgnoringNulls<Values>
  item: SqlItem<Values[0], AfterFirst<Values>, Span<Start, End>>

  castCall: Operators<Values[1], Values[2]>["cast"]
  tryCastCall: IfFits<Values[1], AnyValue, TryCast<Values[1], Values[2]>>
  type: TypeSpecOf<Lowercase<Values[0] & string>, AfterFirst<Values>>
  structType: { struct: Shape<Values[number]> }
}

/**
 * What an action makes of its values. Any other action is the function of that name.
 *
 * - `Act<"plus", [Column<"int?">, 1], SqlScope, "", "">` → `Column<"int?">`
 * - `Act<"plus", [Column<"int?">, "a"], SqlScope, "", "">` → `never`
 */
export type Act<
  Action,
  Values extends readonly unknown[],
  Scope extends SqlScope,
  Start,
  End,
> = Action extends "column"
  ? ColumnOrCall<Scope["values"], Values[0]>
  : Action extends keyof Operators<never, never>
    ? Operators<Values[0], Values[1]>[Action]
    : Action extends keyof Forms<[], never, never, never>
      ? Forms<Values, Scope, Start, End>[Action]
      : CallF<Action, Values>
