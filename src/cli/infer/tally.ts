import type { Cell } from "../../data/cell.js"
import { formatDecimal } from "../../data/decimal.js"
import { withDistinctKeys, type Entries } from "../../data/map-entries.js"
import { fieldPositions } from "../../data/stored/match-columns.js"
import { isStoredMap, storedMap, withMaps } from "../../data/stored/stored-maps.js"
import { isValid } from "../../data/validity.js"
import { cellsOf, type Vector } from "../../data/vector.js"
import { DecodeError } from "../../errors.js"
import {
  arrayType,
  decimalType,
  isNested,
  isNumeric,
  isTemporal,
  MAX_PRECISION,
  structType,
  typeName,
  types,
  type DataType,
  type DecimalType,
  type Fields,
} from "../../schema/data-type.js"
import { NO_VALUES, noteAt, type ColumnProfile, type Verdict } from "./profile.js"

/** Counts the values of one file. */
interface Counter {
  readonly addCell: (cell: Cell) => void
  readonly addVector: (vector: Vector) => void
}

/** Types of one family can be read as one. */
const familyOf = (type: DataType): string =>
  isNumeric(type)
    ? "number"
    : isTemporal(type)
      ? "time"
      : type.kind === "binary"
        ? "string"
        : type.kind

const wholeDigitsOf = ({ precision, scale }: DecimalType): number => precision - scale

/** Whether no schema can name it, so that its values must show what is needed. */
const isTooWide = (type: DecimalType): boolean =>
  Math.max(wholeDigitsOf(type), 0) + Math.max(type.scale, 0) > MAX_PRECISION

/** Widest first. */
const leafKinds = ["binary", "string", "timestamp", "date", "boolean", "long", "int"] as const

/**
 * What the files hold at one place: a column, or a part of one. A writer's own flag says only that
 * there may be nulls, so they are counted.
 */
export class Tally {
  readonly #path: string
  #first: { readonly type: DataType; readonly file: string } | undefined
  readonly #kinds = new Set<DataType["kind"]>()
  #present = 0
  #wholeDigits = 0
  #scale = 0
  #needsBigint = false
  #isMap = true
  #element: Tally | undefined
  #elements = 0
  readonly #members: { readonly name: string; readonly tally: Tally }[] = []
  /** How many files have this member, and how many have this as a struct. */
  #timesStored = 0
  #timesStruct = 0

  constructor(path: string) {
    this.#path = path
  }

  /** A counter for each of a file's columns, or of a struct's fields. A map's go by position. */
  memberCounters(fields: Fields, file: string, isEntry = false): Counter[] {
    const members = this.#members
    const positions = fieldPositions(members, fields)
    this.#timesStruct++
    return fields.map(({ name, type }, slot) => {
      const known = members[isEntry ? slot : positions[slot]]
      const path = this.#path === "" ? name : `${this.#path}.${name}`
      const { tally } = known ?? members[members.push({ name, tally: new Tally(path) }) - 1]
      tally.#timesStored++
      return tally.#counter(type, file)
    })
  }

  /** `places` is how many times the struct, or a row, was there. */
  memberProfiles(places: number): ColumnProfile[] {
    return this.#members.map(({ name, tally }) => {
      const profile = tally.#profile(name, places)
      // A file with no rows may lack it too.
      const nullable = profile.field.nullable || tally.#timesStored < this.#timesStruct
      return { ...profile, field: { ...profile.field, nullable } }
    })
  }

  #counter(type: DataType, file: string, isEntry = false): Counter {
    this.#take(type, file)
    const examine = this.#examiner(type, file, isEntry)
    const addCell = (cell: Cell): void => {
      if (cell === null) return
      this.#present++
      examine?.(cell as never)
    }
    const addVector = (vector: Vector): void => {
      if (examine) return cellsOf(vector).forEach(addCell)
      for (let row = 0; row < vector.length; row++)
        if (isValid(vector.validity, row)) this.#present++
    }
    return { addCell, addVector }
  }

  #take(type: DataType, file: string): void {
    if (type.kind === "null") return
    const first = (this.#first ??= { type, file })
    if (familyOf(first.type) !== familyOf(type)) {
      const [one, other] = [first.type, type].map((each) => typeName(withMaps(each)))
      const message =
        `No one type fits ${JSON.stringify(this.#path)}: it is ${one} in ${first.file}, and ${other} in ${file}. ` +
        "Infer those files apart."
      throw new DecodeError({ file, column: this.#path, message })
    }
    this.#kinds.add(type.kind)
    if (type.kind === "decimal" && !isTooWide(type))
      this.#addDigits(wholeDigitsOf(type), type.scale)
    else if (type.kind === "int" || type.kind === "long") this.#addDigits(10, 0)
    else if (type.kind === "bigint") this.#addDigits(19, 0)
  }

  #addDigits(wholeDigits: number, scale: number): void {
    this.#wholeDigits = Math.max(this.#wholeDigits, wholeDigits)
    this.#scale = Math.max(this.#scale, scale)
  }

  /** For the types whose values say more than that they are there. */
  #examiner(type: DataType, file: string, isEntry: boolean): ((cell: never) => void) | undefined {
    if (type.kind === "bigint") {
      return (cell: bigint) => (this.#needsBigint ||= !Number.isSafeInteger(Number(cell)))
    }
    if (type.kind === "decimal" && isTooWide(type)) {
      return (unscaled: bigint) => {
        const [whole, fraction = ""] = formatDecimal(unscaled, Math.max(type.scale, 0)).split(".")
        const wholeDigits = whole.replace(/^-?0*/, "").length - Math.min(type.scale, 0)
        this.#addDigits(wholeDigits, fraction.replace(/0+$/, "").length)
      }
    }
    if (type.kind === "struct") {
      const members = this.memberCounters(type.fields, file, isEntry)
      return (cells: readonly Cell[]) => cells.forEach((cell, at) => members[at].addCell(cell))
    }
    if (type.kind !== "array") return undefined
    this.#isMap &&= isStoredMap(type)
    this.#element ??= new Tally(`${this.#path}[]`)
    const { addCell } = this.#element.#counter(type.element.type, file, this.#isMap)
    return (cells: readonly Cell[]) => {
      this.#isMap &&=
        cells.includes(null) || withDistinctKeys(cells as Entries).length === cells.length
      this.#elements += cells.length
      cells.forEach(addCell)
    }
  }

  #profile(name: string, places: number): ColumnProfile {
    const { type, note } = this.#type()
    const nulls = places - this.#present
    return { field: { name, type, nullable: nulls > 0 }, nulls, note }
  }

  #type(): Verdict {
    const type = this.#first?.type
    if (!type) return NO_VALUES
    if (!isNested(type)) return this.#leafType()
    if (!this.#element) {
      const members = this.memberProfiles(this.#present)
      return { type: structType(members.map(({ field }) => field)), note: noteAt(members) }
    }
    const { field, note } = this.#element.#profile("", this.#elements)
    return { type: this.#isMap ? storedMap(arrayType(field)) : arrayType(field), note }
  }

  #leafType(): Verdict {
    const kinds = this.#kinds
    const precision = Math.max(this.#wholeDigits + this.#scale, 1)
    if (kinds.has("decimal")) {
      if (!kinds.has("double") && precision <= MAX_PRECISION) {
        return { type: decimalType(precision, this.#scale) }
      }
      const reason = kinds.has("double")
        ? "Some files have decimals and others doubles"
        : `Its decimals need ${precision} digits, and a decimal has at most ${MAX_PRECISION}`
      return { type: types.double, note: `${reason}, so digits are lost.` }
    }
    if (kinds.has("double")) {
      if (!this.#needsBigint) return { type: types.double }
      const note = "Some files have whole numbers that a double may not hold. Read those apart."
      return { type: types.double, note }
    }
    if (this.#needsBigint) return { type: types.bigint }
    if (kinds.has("bigint")) return { type: types.long }
    return { type: types[leafKinds.find((kind) => kinds.has(kind))!] }
  }
}
