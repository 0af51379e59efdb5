import { shortQuote } from "../../data/describe-value.js"
import { unreadable } from "../../data/stored/decode-errors.js"
import { forEachPart, isJsonObject } from "../../formats/json/for-each-part.js"
import type { Unsettled } from "../../formats/text/ambiguity.js"
import type { CellContext } from "../../formats/text/cells.js"
import { MAX_COLUMNS } from "../../formats/text/text-limits.js"
import { ABSENT, NESTED, type Span } from "../../formats/text/records.js"
import { arrayType, isIntegral, structType, types, type DataType } from "../../schema/data-type.js"
import { Lookalikes, type Caveat } from "./lookalikes.js"
import { NumberRange } from "./number-range.js"
import { NO_VALUES, noteAt, type ColumnProfile, type Verdict } from "./profile.js"
import { ScalarClassifier, type ScalarClass } from "./scalar-classifier.js"

type ValueClass = ScalarClass | "array" | "struct"

const asText = (note: string | undefined): Verdict => ({ type: types.string, note })

/** After this many texts a column is plainly one of strings, and is no longer examined. */
const ENOUGH_TEXTS = 100

const amount = /^[-(]?(?:\p{Sc} ?-?\d[\d.,]*|\d[\d.,]*\s?[%\p{Sc}])\)?$/u

/** One pass over one file. Conventions hold within a file, so each gets its own classifiers. */
export class Pass {
  readonly file: string
  readonly context: CellContext
  readonly isJson: boolean
  readonly classifiers = new Map<InferredType, ScalarClassifier>()

  constructor(file: string, context: CellContext, isJson: boolean) {
    this.file = file
    this.context = context
    this.isJson = isJson
  }

  finish(): void {
    for (const [inferred, classifier] of this.classifiers)
      if (!inferred.isNumeric) classifier.withdraw()
    for (const [inferred, classifier] of this.classifiers) {
      classifier.settle()
      inferred.obstacle ??= classifier.obstacle
      inferred.wholeDoubt ??= classifier.wholeDoubt
    }
  }

  fail(problem: string): never {
    throw unreadable({ file: this.file }, problem)
  }
}

/** What the values seen at one place, a column or a part of one, have in common. */
export class InferredType {
  /** These two are what the classifier of any file has reported. */
  obstacle: string | undefined
  wholeDoubt: Unsettled | undefined
  readonly #counts: Record<ValueClass, number> = {
    boolean: 0,
    number: 0,
    debit: 0,
    date: 0,
    timestamp: 0,
    array: 0,
    struct: 0,
    doubtful: 0,
    text: 0,
    marker: 0,
  }
  readonly #range = new NumberRange()
  readonly #lookalikes = new Lookalikes()
  readonly #members = new Map<string, InferredType>()
  #element: InferredType | undefined
  #elements = 0
  #firstText: string | undefined
  /** The number of the last object that had this as a member. */
  #lastOwner = 0

  /** `weight` is the number of rows that have this value. */
  observe(span: Span, pass: Pass, weight = 1): void {
    const { context } = pass
    if (span.kind === ABSENT || (context.isEmptyNull && span.start === span.end)) return
    const { nullValues } = context.options
    if (nullValues?.includes(context.textOf(span))) return
    if (span.kind === NESTED) {
      return isJsonObject(span) ? this.#observeObject(span, pass) : this.#observeArray(span, pass)
    }
    const { text, doubtful } = this.#counts
    const isPlain = text > ENOUGH_TEXTS || doubtful > ENOUGH_TEXTS
    const found = isPlain ? "doubtful" : this.#classifier(pass).classOf(span)
    if (found === "text") this.#firstText ??= context.textOf(span)
    this.#counts[found] += weight
  }

  get isNumeric(): boolean {
    return this.#counts.number > 0 && this.#isOnly("number", "debit")
  }

  /** `places` is how many times a value could have been here. */
  profile(name: string, places: number): ColumnProfile {
    const { type, note } = this.#verdict()
    const nulls = places - this.#present + (type.kind === "string" ? 0 : this.#counts.marker)
    return { field: { name, type, nullable: nulls > 0 }, nulls, note }
  }

  memberProfiles(): ColumnProfile[] {
    return Array.from(this.#members, ([name, inferred]) =>
      inferred.profile(name, this.#counts.struct),
    )
  }

  get #present(): number {
    return Object.values(this.#counts).reduce((sum, count) => sum + count)
  }

  /** Whether every value that is not null is of one of these classes. */
  #isOnly(...classes: ValueClass[]): boolean {
    const count = classes.reduce((sum, each) => sum + this.#counts[each], 0)
    return count > 0 && count === this.#present - this.#counts.marker
  }

  #classifier(pass: Pass): ScalarClassifier {
    let classifier = pass.classifiers.get(this)
    if (!classifier) {
      classifier = new ScalarClassifier(pass.context, this.#range, this.#lookalikes, pass.isJson)
      pass.classifiers.set(this, classifier)
    }
    return classifier
  }

  #observeArray(span: Span, pass: Pass): void {
    const element = (this.#element ??= new InferredType())
    this.#counts.array++
    forEachPart(span, (part) => {
      this.#elements++
      element.observe(part, pass)
    })
  }

  #observeObject(span: Span, pass: Pass): void {
    const owner = ++this.#counts.struct
    forEachPart(span, (part, key) => {
      const member = this.#members.get(key) ?? new InferredType()
      if (member.#lastOwner === 0) this.#members.set(key, member)
      if (this.#members.size > MAX_COLUMNS)
        pass.fail(`It is past the limit of ${MAX_COLUMNS} keys.`)
      if (member.#lastOwner === owner)
        pass.fail(`An object has the key ${JSON.stringify(key)} twice.`)
      member.#lastOwner = owner
      member.observe(part, pass)
    })
  }

  #verdict(): Verdict {
    if (this.#present === 0) return NO_VALUES
    if (this.#isOnly("boolean")) return { type: types.boolean }
    if (this.#isOnly("struct")) {
      const members = this.memberProfiles()
      return { type: structType(members.map(({ field }) => field)), note: noteAt(members) }
    }
    if (this.#element && this.#isOnly("array")) {
      const { field, note } = this.#element.profile("", this.#elements)
      return { type: arrayType(field), note }
    }
    const { number, date, timestamp, doubtful } = this.#counts
    if (this.#isOnly("date", "timestamp", "doubtful")) {
      const hasOtherDates = date + timestamp > this.#lookalikes.shortDates
      const type = timestamp > 0 ? types.timestamp : types.date
      return this.#unless(this.#lookalikes.amongDates(hasOtherDates), type)
    }
    if (number + doubtful === 0 || !this.#isOnly("number", "debit", "doubtful")) {
      return asText(this.#textNote())
    }
    const { type, hasFractions } = this.#range
    if (!this.wholeDoubt) return this.#unless(this.#lookalikes.amongNumbers(hasFractions), type)
    // Another file has fractions, so the column is not read as one of whole numbers.
    if (!isIntegral(type)) return asText(this.wholeDoubt.message)
    const note = `${shortQuote(this.wholeDoubt.value)} was taken for a whole number. If it is a fraction, pass decimalMark.`
    return this.#unless({ note, keepsText: false }, type)
  }

  /** The type, unless a caveat or an obstacle keeps the column a string. */
  #unless(caveat: Caveat | undefined, type: DataType): Verdict {
    if (caveat?.keepsText) return asText(caveat.note)
    return this.obstacle === undefined ? { type, note: caveat?.note } : asText(this.obstacle)
  }

  #textNote(): string | undefined {
    const { number, date, timestamp, text } = this.#counts
    if (this.#firstText === undefined || /^0\d+$/.test(this.#firstText)) return undefined
    const example = shortQuote(this.#firstText)
    if (amount.test(this.#firstText)) return `${example} has a unit: strip it, then cast.`
    const dates = date + timestamp - this.#lookalikes.shortDates
    const most = number > text ? "numbers" : dates > text ? "dates" : undefined
    return most && text <= ENOUGH_TEXTS ? `Mostly ${most}, but also ${example}.` : undefined
  }
}
