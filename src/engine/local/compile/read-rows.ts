import { columnDecoder } from "../../../data/coerce/decoders.js"
import { isInheritedKey, isRecord, propertyOf, type Decoder } from "../../../data/decode.js"
import { faultOf, MisfitError, type Fault } from "../../../data/fault.js"
import { DecodeError, NullViolation } from "../../../errors.js"
import type { RowsSource } from "../../../plan/source.js"
import { emitDecode } from "./boundary.js"
import { quote, type Code } from "./code.js"
import type { LoopColumn, LoopColumns } from "./loop-column.js"
import { inputFault } from "./loop-errors.js"

function refuseRow(value: unknown): never {
  throw new MisfitError("malformed", value, "a row", "Give an object with a key for each column.")
}

const isRowError = (error: unknown): error is Fault["error"] =>
  error instanceof DecodeError || error instanceof NullViolation

/** The loop stops at a row's first fault. This goes through the row again for the others. */
function handOverFor({
  fields,
  coerce,
  onBadRow,
}: RowsSource): (error: unknown, input: unknown) => void {
  let decoders: Decoder[] | undefined
  function faultsOf(input: Record<string, unknown>, first: Fault["error"]): Fault[] {
    decoders ??= fields.map((field) => columnDecoder(field, coerce))
    return fields.flatMap(({ name, type }, at) => {
      try {
        decoders![at](propertyOf(input, name))
        return []
      } catch (thrown) {
        const error =
          name === first.column ? first : inputFault(thrown, { column: name, row: first.row })
        if (!isRowError(error)) throw error
        return faultOf(thrown, type, error)
      }
    })
  }
  return (error, input) => {
    if (!isRowError(error)) throw error
    const faults: Fault[] = isRecord(input)
      ? faultsOf(input, error)
      : [{ reason: "malformed", value: input, error }]
    onBadRow?.({ error, input, faults })
  }
}

/** Begins a loop over JavaScript objects, checking every field of each. */
export function readRows(code: Code, source: RowsSource): LoopColumns {
  const { fields, coerce, onBadRow } = source
  const object = code.hold("input[row]")
  const slots = fields.map((field) => code.declare(field.type, field.nullable))
  if (onBadRow) code.line("try {")
  code.blame({ kind: "input" })
  code.line(`if (!isRecord(${object})) ${code.bind(refuseRow)}(${object});`)
  fields.forEach((field, index) => {
    const key = quote(field.name)
    const value = isInheritedKey(field.name)
      ? `Object.hasOwn(${object}, ${key}) ? ${object}[${key}] : undefined`
      : `${object}[${key}]`
    code.blame({ kind: "input", column: field.name })
    emitDecode(code, code.hold(value), field, slots[index], columnDecoder(field, coerce))
  })
  if (onBadRow) {
    const handOver = code.bindOwn(source, handOverFor)
    code.line("} catch (thrown) {")
    code.line(`${handOver}(run.explain(site, thrown, row), ${object}); continue; }`)
  }
  return new Map<string, LoopColumn>(
    fields.map(({ name }, index) => [name, { slot: () => slots[index] }]),
  )
}
