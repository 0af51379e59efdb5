import type { JoinKind } from "../../plan/plan.js"
import type { JoinSpelling, JoinSpellings } from "../../plan/verbs/join-sides.js"
import type {
  FieldNullability,
  FieldOf,
  FieldType,
  NullableField,
} from "../../schema/field-types.js"
import type { Columns } from "./callbacks.js"
import type { Choices, FixedListAdvice, IsFixed, TwiceProblem, NonLiteralProblem } from "./names.js"
import type { And } from "./nullability.js"
import type { Operand } from "./operand.js"
import type { ExpectingKeys, FirstProblem, OptionOf, Unless } from "./problem.js"
import type { MismatchProblem } from "./sets.js"
import type { Entries, Named, OtherNames, Shape } from "./shape.js"
import type { WiderField } from "./widen.js"

/** The options of `crossJoin`. */
export interface CrossJoinOptions {
  /** Appended to the name of each right column that the left has too. */
  readonly suffix?: string | undefined
}

/** The options of a join of the columns `L` with the columns `R`. */
export interface JoinOptions<L, R, How = JoinKind> extends CrossJoinOptions {
  /** The keys, which both sides have and which come out once, or a condition on the two sides. */
  readonly on:
    | readonly (keyof L & keyof R & string)[]
    | ((left: Columns<L>, right: Columns<R>) => Operand<"boolean">)
  /** Which rows to keep. The default is `"inner"`. */
  readonly how?: How | undefined
  /** Lets null keys match each other. */
  readonly nullSafe?: boolean | undefined
}

type KeysOf<L, Sets> = Sets extends [infer Names] ? [Named<L, Names>] : never

type KeySets<L, On> = On extends readonly unknown[] ? KeysOf<L, Choices<On>> : [never]

type KindOfJoin<O> = KindSpelt<OptionOf<O, "how", "inner">>

type KindSpelt<How> = How extends JoinSpelling ? JoinSpellings[How] : How

type ClashProblem<L, R, Clashes, Suffix> = [Clashes] extends [never]
  ? never
  : Suffix extends string
    ? FirstProblem<
        NonLiteralProblem<Suffix>,
        Suffix extends ""
          ? TwiceProblem<Clashes>
          : TwiceProblem<`${Clashes & string}${Suffix}` & (keyof L | keyof R)>
      >
    : `Both sides have '${Clashes & string}'. Rename or drop one, or pass a suffix for the right side.`

type SidesProblem<L, R, Sets, O> = Sets extends [infer Keys]
  ? FirstProblem<
      MismatchProblem<L, R, Keys>,
      KindOfJoin<O> extends "semi" | "anti"
        ? never
        : ClashProblem<L, R, Exclude<keyof L & keyof R, Keys>, OptionOf<O, "suffix", undefined>>
    >
  : never

type OnProblem<On, NullSafe> = On extends readonly unknown[]
  ? IsFixed<On> extends false
    ? FixedListAdvice
    : On extends readonly []
      ? "A join needs at least one key. For every pair of rows, use crossJoin."
      : never
  : NullSafe extends true
    ? "nullSafe goes with a list of keys. In a callback, use eqNullSafe."
    : never

/** The problem with joining `L` and `R` with the options `O`. */
export type JoinProblem<L, R, O> = L extends unknown
  ? R extends unknown
    ? O extends unknown
      ? FirstProblem<
          OnProblem<OptionOf<O, "on", undefined>, OptionOf<O, "nullSafe", false>>,
          SidesProblem<L, R, KeySets<L, OptionOf<O, "on", undefined>>, O>
        >
      : never
    : never
  : never

/** The options `O` of a join, checked against its sides. */
export type JoinArgument<L, R, O> = ExpectingKeys<
  JoinOptions<L, R, JoinSpelling>,
  O,
  Unless<JoinProblem<L, R, O>, O>
>

type KeyField<Left, Right, How, NullSafe> = How extends "inner" | "semi"
  ? FieldOf<FieldType<Left>, And<NullSafe, FieldNullability<Left>>>
  : How extends "right"
    ? Right
    : How extends "full"
      ? WiderField<Left, Right>
      : Left

type Padded<Side, Pads> = Pads extends true ? { [K in keyof Side]: NullableField<Side[K]> } : Side

type RightEntries<L, R, Keys, Suffix> =
  | Entries<R, OtherNames<R, keyof L>>
  | Entries<{ [K in Exclude<keyof L & keyof R, Keys> as `${K & string}${Suffix & string}`]: R[K] }>

/** Each parameter that the run time may choose gives a union of shapes. */
type JoinedShape<L, R, Sets, How, NullSafe, Suffix> = Sets extends [
  infer Keys extends keyof L & keyof R,
]
  ? How extends unknown
    ? Suffix extends unknown
      ? Shape<
          | Entries<{ [K in Keys]: KeyField<L[K], R[K], How, NullSafe> }>
          | Entries<Padded<L, How extends "right" | "full" ? true : false>, OtherNames<L, Keys>>
          | (How extends "semi" | "anti"
              ? never
              : RightEntries<
                  L,
                  Padded<R, How extends "left" | "full" ? true : false>,
                  Keys,
                  Suffix
                >)
        >
      : never
    : never
  : never

/** The shape of a join of `L` and `R` with the options `O`. */
export type Joined<L, R, O> = L extends unknown
  ? R extends unknown
    ? O extends unknown
      ? JoinedShape<
          L,
          R,
          KeySets<L, OptionOf<O, "on", undefined>>,
          KindOfJoin<O>,
          OptionOf<O, "nullSafe", false>,
          OptionOf<O, "suffix", undefined>
        >
      : never
    : never
  : never
