// The other types that public signatures mention. Few are written by hand, but the declaration of
// a user's generic helper has to name them.
export type { ShowArguments } from "../actions/show.js"
export type { JoinSpellings } from "../plan/verbs/join-sides.js"
export type {
  ArrayType,
  DecimalType,
  EnumType,
  MapType,
  SimpleKind,
  StructType,
} from "../schema/data-type.js"
export type { KnownSpec, SchemaMaker, SpecHeldTo } from "../schema/declare.js"
export type {
  DecimalName,
  EnumProblem,
  FieldNullability,
  FieldOf,
  FieldSpecOf,
  FieldType,
  KeySpec,
  Kind,
  KindOfType,
  NameOf,
  NonLiteral,
  NormalField,
  NormalFields,
  NullableField,
  SpecOf,
} from "../schema/field-types.js"
export type { FieldHolding, SpecFor, StrayInside, StrayKeys } from "../schema/row-types.js"
export type { SchemaKind, SchemaOfKind } from "../schema/schema.js"
export type {
  DriverNumber,
  DriverValues,
  Inherited,
  JsonMap,
  JsonValues,
  MapValue,
  PresentValue,
  ScalarStyles,
  ScalarValues,
  ValueStyle,
} from "../schema/value-types.js"
export type { ColumnMethods } from "./column.js"
export type {
  Computing,
  DynamicGroups,
  DynamicMissingValues,
  DynamicRow,
  Frames,
  NewColumns,
} from "./dynamic.js"
export type * from "./dynamic-options.js"
export type { FrameActions } from "./frame-actions.js"
export type { FrameCombinations, Matching } from "./frame-combinations.js"
export type { Charset, DateUnit, TimeUnit } from "./functions/index.js"
export type { Grouped, GroupedForPivot, GroupedWithTotals } from "./grouped.js"
export type { MissingValues } from "./missing.js"
export type { SampleArguments } from "./sample.js"
export type { FrameSources } from "./sources.js"
export type {
  Aggregates,
  BindingsFor,
  FirstAggregate,
  InGroups,
  JoinSqlProblem,
  MaybeSql,
  NoBindings,
  OtherAggregates,
  RefusedText,
  SelectedByText,
  SqlArguments,
  SqlBindings,
  SqlColumns,
  SqlOr,
  SqlProblem,
  SqlRefusal,
  SqlTexts,
  SqlValue,
  SqlValueOr,
  UnlessRefused,
} from "./sql/types/verbs.js"
export type {
  Advice,
  AsInt,
  AsInts,
  AsText,
  Beside,
  Checked,
  Fits,
  Fitting,
  FittingMember,
  Given,
  Like,
  MemberBeside,
  Misfit,
  PositionVerdict,
  Verdict,
} from "./types/advice.js"
export type {
  LikeMember,
  MeanKind,
  MeanType,
  NullOnOverflow,
  PercentileType,
  ShiftArguments,
  Shifted,
  SumKind,
  SumType,
} from "./types/aggregates.js"
export type {
  Arithmetic,
  ArithmeticType,
  CanOverflow,
  NumberBeside,
  QuotientType,
  TermBeside,
  TryArithmetic,
  WholeKind,
} from "./types/arithmetic.js"
export type {
  AllBeside,
  AllMembers,
  AllMembersBeside,
  ArrayColumn,
  AtLeastOne,
  ElementBeside,
  ElementIsNullable,
  ElementType,
  ElementWith,
  SequenceType,
  SetOf,
  SpreadOperands,
} from "./types/arrays.js"
export type {
  ColumnProblem,
  ConditionProblem,
  FieldFor,
  FieldsFor,
  GroupingProblem,
  KeyProblem,
  MisfitAdvice,
  NamedColumns,
  PlainProblem,
  Returned,
  RowColumns,
  SettledField,
  SettledType,
  UntypedProblem,
} from "./types/callbacks.js"
export type { AlwaysFits, Cast, CastTarget, TryCast } from "./types/cast.js"
export type { ContractProblem } from "./types/contract.js"
export type { Derived, FieldRule, FieldRules, Folded, OrNull } from "./types/derived.js"
export type { AtMost, DropArgument, DropOptionsOf, Present } from "./types/drop-missing.js"
export type {
  AllMembersChecked,
  MemberChecked,
  MemberProblem,
  StrayText,
  TextOf,
} from "./types/enums.js"
export type {
  AndFacts,
  BothFacts,
  ConnectedFacts,
  FactsOf,
  KnownFacts,
  FilterElement,
  FilterElementUnlessEmpty,
  NoFacts,
  NotFacts,
  OrFacts,
  Presence,
  PresenceWith,
  Proves,
  SharedFacts,
  TrueIfPresent,
  TrueUnlessEmpty,
} from "./types/facts.js"
export type { Generated, KnownMap, PositionedElement, PositionedEntry } from "./types/generators.js"
export type {
  Aggregated,
  AggregateProblem,
  Countable,
  Counted,
  GroupColumns,
  GroupKeys,
  KeyNameProblem,
  TotalColumns,
  Totalled,
} from "./types/groups.js"
export type * from "./types/as-of-join.js"
export type * from "./types/gaps.js"
export type * from "./types/join-keys.js"
export type * from "./types/join.js"
export type { JsonTarget, ParsedType } from "./types/json.js"
export type * from "./types/lambdas.js"
export type { InAnyCase } from "./types/letter-case.js"
export type {
  CheckedMapper,
  ColumnMapper,
  FieldsNamed,
  Mapped,
  Variants,
  WithEnum,
} from "./types/map-columns.js"
export type {
  CreatedMap,
  EntryStruct,
  ItemOf,
  KeysAmong,
  MapFromEntries,
  PairCountProblem,
  PairsProblem,
  Subscript,
  ValuesAmong,
} from "./types/maps.js"
export type {
  FillArgument,
  Filled,
  FillProblem,
  FillValues,
  Holdable,
  HoldProblem,
  NamesMeant,
  SetsMeant,
} from "./types/missing.js"
export type {
  Choices,
  Dropped,
  FixedListAdvice,
  IsFixed,
  IsUnion,
  KeysProblem,
  NameList,
  NewName,
  OnFrameUnion,
  Picked,
  Renamed,
  RenameProblem,
  SetsOfKind,
  Subset,
  SubsetArgument,
  TwiceProblem,
  NonLiteralProblem,
  WithColumn,
} from "./types/names.js"
export type { Filtered, Unnarrowed, WithNullability } from "./types/narrowing.js"
export type { AllNull, And, AnyNull, Or } from "./types/nullability.js"
export type {
  BareNull,
  ElementOf,
  EntryOf,
  Integral,
  KindOf,
  LooseFieldOf,
  LooseTypeOf,
  MembersOf,
  NullabilityOf,
  Numeric,
  PlainValue,
  Settled,
  Temporal,
  Typed,
  TypeOf,
} from "./types/operand.js"
export type {
  Between,
  Comparable,
  Comparison,
  Condition,
  Equatable,
  IsIn,
  NullSafeEqual,
  Test,
} from "./types/predicates.js"
export type {
  Expecting,
  ExpectingKeys,
  FirstProblem,
  OneOf,
  OptionOf,
  Unless,
  WhileGeneric,
} from "./types/problem.js"
export type {
  ReplaceArguments,
  Replaced,
  ReplacedBy,
  Replacements,
  ReplaceProblem,
  ReplaceSubject,
} from "./types/replace.js"
export type {
  Describable,
  Described,
  NullCounts,
  Pivoted,
  PivotValue,
  PivotValues,
  Stacked,
  StackProblem,
} from "./types/reshape.js"
export type {
  AlwaysNullable,
  Binary,
  Coalesced,
  ColumnWith,
  Computed,
  Concatenated,
  Extreme,
  NeedsOneRow,
  NeverNull,
  OnlyIfEmpty,
  PartOf,
  Propagated,
  Result,
  Unary,
} from "./types/results.js"
export type {
  KeepingLiterals,
  NewColumn,
  NotNames,
  SelectArguments,
  Selected,
  SelectNames,
} from "./types/select.js"
export type { Combined, MismatchProblem, SetProblem } from "./types/sets.js"
export type { ColumnLabels, Entries, Entry, Named, OtherNames, Shape } from "./types/shape.js"
export type { Sortable, SortKey, SortProblem } from "./types/sort.js"
export type { KnownKeys, StructOf, Zipped } from "./types/structs.js"
export type {
  NormalParameters,
  NullAwareResult,
  ParameterValues,
  ResultValue,
  UdfArguments,
  UdfResult,
} from "./types/udf.js"
export type { UsesAggregate, UsesExplode, UsesGrouping, UsesOf } from "./types/uses.js"
export type {
  Common,
  LooseCommon,
  LooseKind,
  LooseKindOf,
  Narrower,
  Wider,
  WiderField,
  WiderKinds,
  WiderType,
} from "./types/widen.js"
export type { FrameMayBeEmpty, WhereEmpty } from "./types/window-frame.js"
export type { UdfMaker } from "./udf.js"
export type { AwaitedColumn, NoJavaScriptValue } from "./use-and-or-not-when-on-columns.js"
export type { Branching, BranchTexts, BranchValue, TextsSoFar, When, WhenOf } from "./when.js"
export type { Functions } from "./f.js"
export type {
  Aggregate,
  ColumnOrColumns,
  OrderedWindowOptions,
  OrderedWindowSpec,
  Windowed,
  WindowFunction,
  Windowing,
  WindowOptions,
} from "./window.js"
export type * from "./types/deprecated.js"

// A function of `F` that is declared with `function` is emitted as `typeof` its name, and not spelt
// out. So a user's `export const firstOf = F.coalesce` needs a name for it here.
export type {
  coalesce as CoalesceFunction,
  concat as ConcatFunction,
  createMap as CreateMapFunction,
  explode as ExplodeFunction,
  explodeOuter as ExplodeOuterFunction,
  fromJson as FromJsonFunction,
  greatest as GreatestFunction,
  least as LeastFunction,
  lit as LitFunction,
  nvl2 as Nvl2Function,
  posexplode as PosexplodeFunction,
  posexplodeOuter as PosexplodeOuterFunction,
} from "./functions/index.js"
