import { isInheritedKey } from "../../../data/decode.js"
import { MisfitError } from "../../../data/fault.js"
import { DecodeError, NullViolation } from "../../../errors.js"
import type { RowsSource } from "../../../plan/source.js"
import { emitDecode } from "./boundary.js"
import { quote, type Code } from "./code.js"
import type { LoopColumn, LoopColumns } from "./loop-column.js"

function refuseRow(value: unknown): never {
  throw new MisfitError("wrongType", value, "a row", "Give an object with a key for each column.")
}

const handOverFor =
  ({ onBadRow }: RowsSource) =>
  (error: unknown, input: unknown): void => {
    if (!(error instanceof DecodeError || error instanceof NullViolation)) throw error
    onBadRow?.({ error, input, faults: [] })
  }

/** Begins a loop over JavaScript objects, checking every field of each. */
export function readRows(code: Code, source: RowsSource): LoopColumns {
  const { fields, onBadRow } = source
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
    emitDecode(code, code.hold(value), field, slots[index])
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
