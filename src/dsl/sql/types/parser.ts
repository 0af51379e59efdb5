// The compiler's side of `../parser.ts`: it follows the same grammar, and collects types where the
// run time collects values. Each type here gives `Parsed`, or a failure that the others pass on.

import type { calls, failures, levels, parts, rules } from "../grammar.js"
import type { TokenKind } from "../tokens.js"
import type { Act, ColumnOrCall } from "./actions.js"
import type { Complaint, Mismatch } from "./complaints.js"
import type { NumberOf } from "./literals.js"
import type { SqlScope } from "./scope.js"
import type { AfterBlanks, FirstToken, Span, SqlToken } from "./tokens.js"

type Levels = typeof levels
type Parts = typeof parts
type Rules = typeof rules
type Calls = typeof calls
type Failures = typeof failures
type List = readonly unknown[]

interface Parsed<Value, Rest> {
  readonly value: Value
  readonly rest: Rest
}

/** A syntax error, and the text from its place on. */
interface Stopped<Sentence, Place> {
  readonly sentence: Sentence
  readonly place: Place
}

/**
 * Takes the steps of a form that began at `Start`, and gives its first value and the unread text.
 *
 * - `Follow<["(", "sum", ")"], "(7) AS n", [], "(7) AS n", SqlScope>` → `Parsed<7, " AS n">`
 */
type Follow<
  Steps,
  Text,
  Values extends List,
  Start,
  Scope extends SqlScope,
> = Steps extends readonly [infer Step, ...infer Later]
  ? Step extends keyof Levels
    ? Collect<Level<Levels[Step], Text, Scope>, Later, Values, Start, Scope>
    : Step extends keyof Rules
      ? Choose<Rules[Step], FirstToken<Text>, Later, Text, Values, Start, Scope>
      : Step extends "list"
        ? ContinueList<Level<Levels["expression"], Text, Scope>, Later, Values, Start, Scope>
        : Step extends "call"
          ? Choose<
              CallRule<Lowercase<Values[0] & string>>,
              FirstToken<Text>,
              Later,
              Text,
              Values,
              Start,
              Scope
            >
          : Step extends `@${infer Action}`
            ? AfterAction<
                Act<Action, Values, Scope, Start, Text>,
                Later,
                Text,
                Values,
                Start,
                Scope
              >
            : Step extends FirstToken<Text>["key"]
              ? Follow<Later, FirstToken<Text>["rest"], Values, Start, Scope>
              : Step extends keyof Parts
                ? Collect<
                    Choose<Parts[Step], FirstToken<Text>, [], Text, [], Text, Scope>,
                    Later,
                    Values,
                    Start,
                    Scope
                  >
                : Failed<Step, Text, Start>
  : Parsed<Values[0], Text>

/**
 * The syntax error for a step that is a failure, or for a token that did not come.
 *
 * - `Failed<")", " b", "(a b">` → `Stopped<"Expected )", " b">`
 */
type Failed<Step, Text, Start> =
  Step extends `${infer Mark extends "?" | "!"}${infer Name extends keyof Failures}`
    ? Stopped<Failures[Name], Mark extends "?" ? Text : Start>
    : Stopped<`Expected ${Step & string}`, Text>

type CallRule<Name> = Name extends keyof Calls ? { "": Calls[Name] } : Rules["arguments"]

/** Goes on with a list, after the expression that was `Found`. */
type ContinueList<Found, Later, Values extends List, Start, Scope extends SqlScope> =
  Found extends Parsed<infer Value, infer Text>
    ? FirstToken<Text>["key"] extends ","
      ? ContinueList<
          Level<Levels["expression"], FirstToken<Text>["rest"], Scope>,
          Later,
          [...Values, Value],
          Start,
          Scope
        >
      : FirstToken<Text>["key"] extends ")"
        ? Follow<Later, FirstToken<Text>["rest"], [...Values, Value], Start, Scope>
        : Stopped<Failures["more"], Text>
    : Found

/**
 * Reads an operand, and then each of the `Operators` that follows it.
 *
 * - `Level<Levels["product"], "2 * 3 + 4", SqlScope>`
 *   → `Parsed<Column<"int", NoFacts, never>, " + 4">`
 */
type Level<Operators, Text, Scope extends SqlScope> = ApplyOperators<
  ReadOperand<FirstToken<Text>, Text, Scope>,
  Operators,
  Text,
  Scope
>

type Concat<First, Later extends List> = First extends List ? [...First, ...Later] : never

/** Goes on with the steps that the rule lists for the next token. */
type Choose<
  Rule,
  Token extends SqlToken,
  Later extends List,
  Text,
  Values extends List,
  Start,
  Scope extends SqlScope,
> = Token["key"] extends keyof Rule
  ? Follow<Concat<Rule[Token["key"]], Later>, Token["rest"], Values, Start, Scope>
  : Token["kind"] extends keyof Rule
    ? Follow<
        Concat<Rule[Token["kind"]], Later>,
        Token["rest"],
        [...Values, Token["text"]],
        Start,
        Scope
      >
    : Follow<Concat<Rule["" & keyof Rule], Later>, Text, Values, Start, Scope>

/** Adds a value that was read to those so far, and goes on with the `Later` steps. */
type Collect<Found, Later, Values extends List, Start, Scope extends SqlScope> =
  Found extends Parsed<infer Value, infer Rest>
    ? Follow<Later, Rest, [...Values, Value], Start, Scope>
    : Found

/**
 * Goes on after an action, or stops with a sentence if it gave a `Complaint`, or `never` for values
 * that do not fit it.
 *
 * - `AfterAction<never, [], "", [1, "a"], "1 + 'a'", SqlScope>`
 *   → `"'1 + 'a'' cannot take (int, string). Types never coerce: convert with CAST."`
 */
type AfterAction<Made, Later, Text, Values extends List, Start, Scope extends SqlScope> = [
  Made,
] extends [Complaint]
  ? `'${Span<Start, Text>}' ${[Made] extends [never] ? Mismatch<Values> : (Made & Complaint)["~complaint"]}`
  : Later extends []
    ? Parsed<Made, Text>
    : Follow<Later, Text, [Made], Start, Scope>

/** A token after which a word is no column. */
type Continuing = SqlToken<unknown, keyof Rules["afterWord"]> | SqlToken<keyof Rules["afterWord"]>

/**
 * Reads one operand. Most are a number or a bare column, which this reads at a fifth of the cost of
 * the grammar's own steps.
 */
type ReadOperand<
  Token extends SqlToken,
  Text,
  Scope extends SqlScope,
> = Token["kind"] extends "#number"
  ? AfterAction<NumberOf<Token["text"]>, [], Token["rest"], [], Text, Scope>
  : IsBareName<Token> extends true
    ? AfterAction<ColumnOrCall<Scope["values"], Token["text"]>, [], Token["rest"], [], Text, Scope>
    : Choose<Parts["operand"], Token, [], Text, [], Text, Scope>

type NoName = SqlToken<Exclude<TokenKind, "#word">> | SqlToken<unknown, keyof Parts["operand"]>

type IsBareName<Token extends SqlToken> = Token extends NoName
  ? false
  : FirstToken<Token["rest"]> extends Continuing
    ? false
    : true

/** Applies each of the `Operators` that comes next to the value so far. */
type ApplyOperators<Left, Operators, Start, Scope extends SqlScope> =
  Left extends Parsed<infer Value, infer Text>
    ? FirstToken<Text>["key"] extends keyof Operators
      ? ApplyOperators<
          Follow<
            Operators[FirstToken<Text>["key"]],
            FirstToken<Text>["rest"],
            [Value],
            Start,
            Scope
          >,
          Operators,
          Start,
          Scope
        >
      : Left
    : Left

type ErrorSentence<Sentence, Place> = FirstToken<Place>["kind"] extends "#unclosed"
  ? Failures["unclosed"]
  : Sentence & string

type Outcome<Found, Text extends string> =
  Found extends Parsed<infer Value, unknown>
    ? [Value]
    : Found extends Stopped<infer Sentence, infer Place>
      ? `${ErrorSentence<Sentence, Place>}, at ${AfterBlanks<Place> extends "" ? `the end of '${Text}'` : `'${AfterBlanks<Place> & string}'`}.`
      : Found

/**
 * Reads the whole text as one of the grammar's levels or parts. It gives the value in a tuple, or a
 * sentence.
 *
 * - `Parse<"age + 1", "expression", SqlScope<{ age: Column<"int?"> }>>` → `[Column<"int?">]`
 * - `Parse<"(1 b", "expression", SqlScope>` → `"Expected ), at 'b'."`
 */
export type Parse<Text extends string, Step, Scope extends SqlScope> = Outcome<
  Follow<[Step, "end"], Text, [], Text, Scope>,
  Text
>
