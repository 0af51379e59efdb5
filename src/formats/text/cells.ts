import { Buffer } from "#platform"
import { MICROS_PER_DAY } from "../../data/calendar.js"
import { fitsInt64, NullCellError, type Cell } from "../../data/cell.js"
import { memberCheck } from "../../data/decode.js"
import { MisfitError } from "../../data/fault.js"
import { parseBoolean } from "../../functions/cast/parse-number.js"
import {
  isEnum,
  isIntegral,
  isNumeric,
  type DataType,
  type EnumType,
  type Field,
} from "../../schema/data-type.js"
import type { Convention } from "./ambiguity.js"
import type { Conventions } from "./conventions.js"
import { MomentReader } from "./dates.js"
import { isUnadorned, numberConverter, plainNumber, specialDouble, withArticle } from "./numbers.js"
import { ABSENT, LITERAL, NESTED, type Span } from "./records.js"
import type { DecimalMark, TextReadOptions } from "./text-options.js"

/** What the columns of one file share. */
export interface CellContext {
  readonly options: TextReadOptions
  readonly conventions: Conventions
  /** The text of a span, with the format's escapes undone. */
  readonly textOf: (span: Span) => string
  /** Whether `""` is null in a nullable string column. */
  readonly isEmptyNull: boolean
  /** Takes the end of a sentence that starts by naming the file. */
  readonly warn: (message: string) => void
}

/** Reads every spelling of a field's values. Throws `CellError` or `AmbiguityError`. */
export interface CellReader {
  readonly read: (span: Span) => Cell
  /** The column's decimal mark, if it holds numbers. */
  readonly mark?: Convention<DecimalMark> | undefined
}

export const nullMarkers = new Set(["", "NA", "N/A", "n/a", "#N/A", "NULL", "null", "\\N"])

/** Whether trimmed text means null where a string is not expected. */
export const isNullMarker = (text: string): boolean => nullMarkers.has(text)

const USUAL_ADVICE = 'Mend the value, list it in nullValues, or declare the type "string".'

/** Takes trimmed text, and gives undefined for text that is not of the type at all. */
type Parser = (text: string, kind: number) => Cell | undefined

function numberParser(
  type: DataType,
  mark: Convention<DecimalMark>,
  { warn }: CellContext,
): Parser {
  const convert = numberConverter(type, warn)
  return (text, kind) => {
    const plain =
      kind === LITERAL
        ? plainNumber(text, ".")
        : mark.read(text, (choice) => plainNumber(text, choice))
    if (plain !== undefined) return convert(plain, text)
    return type.kind === "double" ? specialDouble(text) : undefined
  }
}

/** Under the option `plainNumbers`, whose decimal mark is never in doubt. */
function plainNumberParser(type: DataType, given: DecimalMark, { warn }: CellContext): Parser {
  const convert = numberConverter(type, warn)
  const advice = `With plainNumbers, write it as ${isIntegral(type) ? "-1234" : `-1234${given}5`} is written.`
  return (text, kind) => {
    const mark = kind === LITERAL ? "." : given
    const plain = isUnadorned(text, mark) ? plainNumber(text, mark) : undefined
    if (plain !== undefined) return convert(plain, text)
    throw new MisfitError("wrongType", text, withArticle(type), advice)
  }
}

function momentParser(type: DataType, { conventions, options }: CellContext): Parser {
  const moments = new MomentReader(conventions.forDates(), options.twoDigitYearsFrom)
  return (text) => {
    const moment = moments.read(text)
    if (!moment && /^\d{1,18}(?:\.\d+)?$/.test(text)) {
      const advice =
        "A serial number or an epoch time does not say what it counts: declare a number and convert it."
      throw new MisfitError("wrongType", text, withArticle(type), advice)
    }
    if (!moment) return undefined
    if (type.kind === "date") {
      if (moment.isWholeDay) return moment.days
      throw new MisfitError(
        "tooPrecise",
        text,
        "a date",
        'It has a time of day: declare the type "timestamp".',
      )
    }
    const micros = moment.micros ?? BigInt(moment.days) * MICROS_PER_DAY
    if (fitsInt64(micros)) return micros
    throw new MisfitError("outOfRange", text, "a timestamp", USUAL_ADVICE)
  }
}

function parseBase64(text: string, kind: number): Uint8Array {
  const bytes = Buffer.from(text, "base64")
  // Node skips what it does not understand, so compare the way back.
  if (kind !== LITERAL && bytes.toString("base64") === text) return new Uint8Array(bytes)
  throw new MisfitError("wrongType", text, "binary as base64", USUAL_ADVICE)
}

function typedParser(type: DataType, context: CellContext, mark: CellReader["mark"]): Parser {
  switch (type.kind) {
    case "int":
    case "long":
    case "bigint":
    case "double":
    case "decimal":
      return context.options.plainNumbers
        ? plainNumberParser(type, mark!.settled!, context)
        : numberParser(type, mark!, context)
    case "boolean":
      return parseBoolean
    case "date":
    case "timestamp":
      return momentParser(type, context)
    case "null":
    case "string":
    case "binary":
    case "array":
    case "struct":
    case "map":
      return () => undefined
  }
}

/** For an error, which should not call a JSON array a string. */
function valueOf(text: string, { kind }: Span): unknown {
  try {
    return kind === LITERAL || kind === NESTED ? JSON.parse(text) : text
  } catch {
    return text
  }
}

export function nullCell({ nullable }: Field): null {
  if (nullable) return null
  throw new NullCellError("")
}

/** Padding is dropped, as it is around a number, unless the member itself has it. */
function memberReader(type: EnumType): (text: string) => string {
  const [members, check] = [new Set(type.members), memberCheck(type)]
  return (text) => check(members.has(text) ? text : text.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, ""))
}

/** For a type that has parts, this reads the nulls and refuses the rest. */
export function cellReader(field: Field, context: CellContext): CellReader {
  const { type } = field
  const nullValues = new Set(context.options.nullValues)
  if (type.kind === "string" && field.nullable && context.isEmptyNull) nullValues.add("")
  const mark = isNumeric(type) ? context.conventions.forNumbers(isIntegral(type)) : undefined
  const parse = typedParser(type, context, mark)
  const readMember = isEnum(type) ? memberReader(type) : undefined
  const read = (span: Span): Cell => {
    if (span.kind === ABSENT) return nullCell(field)
    const text = context.textOf(span)
    if (nullValues.has(text)) return nullCell(field)
    if (type.kind === "string") return readMember ? readMember(text) : text
    if (type.kind === "binary") return parseBase64(text, span.kind)
    const trimmed = text.trim()
    if (isNullMarker(trimmed) || nullValues.has(trimmed)) return nullCell(field)
    const cell = parse(trimmed, span.kind)
    if (cell === undefined)
      throw new MisfitError("wrongType", valueOf(text, span), withArticle(type), USUAL_ADVICE)
    return cell
  }
  return { read, mark }
}
