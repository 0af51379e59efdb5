import { Convention, type Question, type Unsettled } from "./ambiguity.js"
import type { DateOrder, DecimalMark, TextReadOptions } from "./text-options.js"

const markQuestion: Question<DecimalMark> = {
  choices: [".", ","],
  subject: "which mark is the decimal one",
  option: "decimalMark",
}

const orderQuestion: Question<DateOrder> = {
  choices: ["dmy", "mdy", "ymd"],
  subject: "the order of day, month and year",
  option: "dateOrder",
}

/** What is known of a file's decimal mark before its values are seen. */
export interface MarkHabit {
  /** What files of this kind mostly use. */
  readonly usual: DecimalMark
  /** If given, `1.125` is read as a fraction unless a value rules that out, and is passed to this. */
  readonly onLoneFraction?: (value: string) => void
}

/** The conventions of all the columns of one file. */
export class Conventions {
  readonly #options: TextReadOptions
  habit: MarkHabit
  readonly #marks = new Map<Convention<string>, { readonly isWhole: boolean }>()
  readonly #all: Convention<string>[] = []

  constructor(options: TextReadOptions, habit: MarkHabit = { usual: "." }) {
    this.#options = options
    this.habit = habit
  }

  forNumbers(isWhole: boolean): Convention<DecimalMark> {
    const { plainNumbers, decimalMark = plainNumbers ? "." : undefined } = this.#options
    const convention = new Convention(markQuestion, decimalMark)
    this.#marks.set(convention, { isWhole })
    this.#all.push(convention)
    return convention
  }

  forDates(): Convention<DateOrder> {
    const convention = new Convention(orderQuestion, this.#options.dateOrder)
    this.#all.push(convention)
    return convention
  }

  /** Stops counting a column that turned out not to hold numbers. */
  forget(convention: Convention<string>): void {
    this.#marks.delete(convention)
  }

  setSurveying(isSurveying: boolean): void {
    for (const convention of this.#all) convention.isSurveying = isSurveying
  }

  /**
   * For a column that the whole file left open. Only two readings need no evidence: `1.234` as a
   * fraction where points are the rule, and a whole number whose mark is not the file's decimal one.
   */
  settleByDefault({ convention, value }: Unsettled): boolean {
    const column = this.#marks.get(convention)
    if (!column) return false
    const [shown, rival] = this.#shownMarks()
    const { usual, onLoneFraction } = this.habit
    const mark = shown ?? (onLoneFraction && !column.isWhole ? "." : usual)
    const isFraction = value.includes(mark)
    const isSafe = column.isWhole ? !isFraction || shown !== undefined : isFraction && mark === "."
    if (rival !== undefined || !isSafe) return false
    if (mark !== (shown ?? usual)) onLoneFraction?.(value)
    convention.assume(mark, value)
    return true
  }

  /** Settles a column as `settleByDefault` would one of whole numbers, if they then are whole. */
  settleAsWhole({ convention, value }: Unsettled): boolean {
    const [mark = this.habit.usual, rival] = this.#shownMarks()
    if (rival !== undefined || value.includes(mark)) return false
    convention.assume(mark, value)
    return true
  }

  #shownMarks(): Set<string | undefined> {
    const proven = [...this.#marks.keys()].filter((each) => each.evidence !== undefined)
    return new Set(proven.map((each) => each.settled))
  }
}
