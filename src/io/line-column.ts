import type { DynamicFrame, Frames } from "../dsl/dynamic.js"
import type { TwiceProblem, WithColumn } from "../dsl/types/names.js"
import type { Unless } from "../dsl/types/problem.js"
import type { NonLiteral } from "../schema/field-types.js"
import type { SchemaKind } from "../schema/schema.js"

// `Line` is the type of the option `lineColumn`, and `unknown` where the options have no such key.

/** The value of `lineColumn`: a name that the columns `S` do not have. */
type LineName<S, Line> = [Line] extends [string | undefined]
  ? Unless<Line extends keyof S ? TwiceProblem<Line> : never, Line>
  : string

/** A text reader's last argument. It may lack `lineColumn` only if the frame's type allows for that. */
export type OptionsWithLine<Options, S, Line> = unknown extends Line
  ? [options?: Options & { readonly lineColumn?: undefined }]
  : undefined extends Line
    ? [options?: Options & { readonly lineColumn?: LineName<S, Line> }]
    : [
        options: Options & {
          /** Adds a non-null `long` column of this name: the line on which each record starts. */
          readonly lineColumn: LineName<S, Line>
        },
      ]

/**
 * The frame that a text reader gives. `"line"` adds that column, `"line" | undefined` gives either
 * shape, and a name that only the run time knows gives a `DynamicFrame`.
 */
export type FrameWithLine<S, Kind extends SchemaKind, Line> = unknown extends Line
  ? Frames<S>[Kind]
  : [Line] extends [undefined]
    ? Frames<S>[Kind]
    : [NonLiteral<Line>] extends [never]
      ? Frames<Line extends string ? WithColumn<S, Line, "long"> : S>[Kind]
      : DynamicFrame
