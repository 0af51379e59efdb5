import type { escapes, pairs } from "../tokens.js"

/** The first token of a text, and what follows it. See `Token` in `../tokens.ts`. */
export interface SqlToken<Kind = unknown, Key = unknown, Text = unknown, Rest = unknown> {
  readonly kind: Kind
  readonly key: Key
  readonly text: Text
  readonly rest: Rest
}

// These unions are named because the compiler then builds each once. One that is written in place
// is built again, member by member, at each use.

export type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9"
type Quote = "'" | '"'
type Space = " " | "\n" | "\t" | "\r"

/** Besides a space, the characters that end a word, the commonest first. */
type Breaks = "(),.\n[]+-*/=<>'\"`:|!%&^~\t\r;#$?@\\{}"

type CharactersOf<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? CharactersOf<Rest, Found | First>
  : Found

type Break = " " | CharactersOf<Breaks>
type WithBreak = `${string} ${string}` | `${string}${Break}${string}`
type RawString = `r${Quote}${string}` | `R${Quote}${string}`
type Comment = `--${string}` | `/*${string}`
type Fraction = `.${Digit}${string}`
type NumberGoingOn = `.${string}` | `+${string}` | `-${string}`

/**
 * The text from its first token on, after any spaces and comments.
 *
 * - `AfterBlanks<" -- why\n a + 1">` → `"a + 1"`
 */
export type AfterBlanks<Text> = Text extends `${Space}${infer Rest}`
  ? AfterBlanks<Rest>
  : Text extends `--${infer Line}`
    ? AfterBlanks<Line extends `${string}\n${infer Rest}` ? Rest : "">
    : Text extends `/*${string}*/${infer Rest}`
      ? AfterBlanks<Rest>
      : Text

type HasBreak<Text> = Text extends WithBreak ? true : false

/** Cuts the text at each of `Cuts` in turn, until no break is left in it. */
type CutAtBreaks<Text, Cuts> =
  HasBreak<Text> extends true
    ? Cuts extends `${infer At}${infer Later}`
      ? CutAtBreaks<Text extends `${infer Head}${At}${string}` ? Head : Text, Later>
      : never
    : Text & string

/**
 * The word that a text starts with.
 *
 * - `LeadingWord<"round(x) + 1">` → `"round"`
 */
type LeadingWord<Text> = CutAtBreaks<Text extends `${infer Head} ${string}` ? Head : Text, Breaks>

type WordToken<Text, Word extends string> = Text extends `${Word}${infer Rest}`
  ? SqlToken<"#word", Uppercase<Word>, Word, Rest>
  : never

/**
 * A number, of which `Digits` has been read. It goes on past one point, and past the sign of an
 * exponent.
 *
 * - `NumberToken<"1.5e-3 + x">` → `SqlToken<"#number", undefined, "1.5e-3", " + x">`
 */
type NumberToken<
  Text,
  Digits extends string = "",
  Word extends string = LeadingWord<Text>,
> = Text extends `${Word}${infer Rest}`
  ? Rest extends NumberGoingOn
    ? [Word, Rest] extends [
        `${string}${"e" | "E"}`,
        `${infer Sign extends "+" | "-"}${infer Power extends `${Digit}${string}`}`,
      ]
      ? NumberToken<Power, `${Digits}${Word}${Sign}`>
      : [Digits, Rest] extends ["", `.${infer Decimals}`]
        ? NumberToken<Decimals, `${Word}.`>
        : SqlToken<"#number", undefined, `${Digits}${Word}`, Rest>
    : SqlToken<"#number", undefined, `${Digits}${Word}`, Rest>
  : never

type Unclosed = SqlToken<"#unclosed", undefined, "", "">

/** A name after its first backtick. Two backticks stand for one. */
type QuotedToken<Text, Name extends string = ""> = Text extends `${infer Part}\`${infer Rest}`
  ? Rest extends `\`${infer More}`
    ? QuotedToken<More, `${Name}${Part}\``>
    : SqlToken<"#quoted", undefined, `${Name}${Part}`, Rest>
  : Unclosed

/**
 * The character that a backslash escape stands for. The compiler cannot make one from its code, so
 * such an escape is just a `string`.
 *
 * - `Escaped<"n", "">` → `"\n"`
 * - `Escaped<"u", "00e9">` → `string`
 */
type Escaped<Character, Rest> = Character extends "u" | "U"
  ? string
  : `${Character & string}${Rest & string}` extends `${"0" | "1"}${Digit}${string}`
    ? string
    : Character extends `${keyof typeof escapes}`
      ? (typeof escapes)[(Character extends "0" ? 0 : Character) & keyof typeof escapes]
      : Character & string

/**
 * A string after its first quote, `Mark`. `Value` is what it holds so far.
 *
 * - `StringToken<"it''s' AS s", "'", "">` → `SqlToken<"#string", undefined, "it's", " AS s">`
 */
type StringToken<
  Text,
  Mark extends string,
  Value extends string,
> = Text extends `${infer Part}${Mark}${infer Rest}`
  ? Part extends `${infer Plain}\\${string}`
    ? Text extends `${string}\\${infer Character}${infer After}`
      ? StringToken<After, Mark, `${Value}${Plain}${Escaped<Character, After>}`>
      : never
    : Rest extends `${Mark}${infer More}`
      ? StringToken<More, Mark, `${Value}${Part}${Mark}`>
      : MoreStrings<Rest, `${Value}${Part}`>
  : Unclosed

type RawToken<
  Text,
  Mark extends string,
  Value extends string,
> = Text extends `${infer Part}${Mark}${infer Rest}`
  ? MoreStrings<Rest, `${Value}${Part}`>
  : Unclosed

/** Strings that stand side by side are one. */
type MoreStrings<Text, Value extends string> =
  AfterBlanks<Text> extends `${infer First}${infer Rest}`
    ? First extends Quote
      ? StringToken<Rest, First, Value>
      : [First, Rest] extends ["r" | "R", `${infer Mark extends Quote}${infer Raw}`]
        ? RawToken<Raw, Mark, Value>
        : SqlToken<"#string", undefined, Value, Text>
    : SqlToken<"#string", undefined, Value, Text>

type Pair = (typeof pairs)[number]
type Paired = `${Pair}${string}`

type PairToken<Text> = Text extends `<=>${infer Rest}`
  ? SqlToken<"#symbol", "<=>", "", Rest>
  : Text extends `${infer First}${infer Second}${infer Rest}`
    ? SqlToken<"#symbol", `${First}${Second}`, "", Rest>
    : never

/** Text whose first character ends a word, but is not a symbol by itself. */
type NotOneSymbol = Paired | Comment | Fraction | `${Quote | "`" | Space}${string}`

/** The token at the start of text that matches {@link NotOneSymbol}. */
type LongToken<Text, First, Rest> = Text extends Paired
  ? PairToken<Text>
  : First extends Quote
    ? StringToken<Rest, First, "">
    : First extends "`"
      ? QuotedToken<Rest>
      : First extends "."
        ? NumberToken<Rest, ".">
        : Text extends AfterBlanks<Text>
          ? Unclosed
          : FirstToken<AfterBlanks<Text>>

type TokenAt<Text> = Text extends `${infer First}${infer Rest}`
  ? First extends Break
    ? Text extends NotOneSymbol
      ? LongToken<Text, First, Rest>
      : SqlToken<"#symbol", First, "", Rest>
    : First extends Digit
      ? NumberToken<Text>
      : Text extends RawString
        ? MoreStrings<Text, "">
        : WordToken<Text, LeadingWord<Text>>
  : SqlToken<"#end", undefined, "", "">

/**
 * The first token of a text, and the text after it.
 *
 * - `FirstToken<" age > 17">` → `SqlToken<"#word", "AGE", "age", " > 17">`
 * - `FirstToken<"<= 17">` → `SqlToken<"#symbol", "<=", "", " 17">`
 */
export type FirstToken<Text> = Text extends ` ${infer Rest}` ? TokenAt<Rest> : TokenAt<Text>

/**
 * The text between two places, each given as the text from there on.
 *
 * - `Span<" a + 1 AS b", " AS b">` → `"a + 1"`
 */
export type Span<Start, Rest> = Start extends `${infer Read}${Rest & string}`
  ? AfterBlanks<Read> & string
  : never
