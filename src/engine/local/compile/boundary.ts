import { decoderFor, type Decoder } from "../../../data/decode.js"
import { presentEncoder, type RowStyle } from "../../../data/encode.js"
import { isEnum, type DataType, type Field } from "../../../schema/data-type.js"
import { canBeNull, cellOf, type Code, type Slot } from "./code.js"

// Where JavaScript values enter and leave a loop: as rows, and as a UDF's arguments and result.

interface QuickCheck {
  readonly fits: (value: string) => string
  readonly cell?: (value: string) => string
}

/** The commonest values skip the general decoder, which still judges all that fail here. */
const quickChecks: Partial<Record<DataType["kind"], QuickCheck>> = {
  boolean: { fits: (value) => `typeof ${value} === "boolean"` },
  string: { fits: (value) => `typeof ${value} === "string"` },
  double: { fits: (value) => `typeof ${value} === "number"` },
  int: {
    fits: (value) => `typeof ${value} === "number" && (${value} | 0) === ${value}`,
    cell: (value) => `${value} | 0`,
  },
  long: { fits: (value) => `Number.isSafeInteger(${value})`, cell: (value) => `${value} + 0` },
}

/** Checks the JavaScript value in the variable `source`, and assigns its cell to `target`. */
export function emitDecode(
  code: Code,
  source: string,
  field: Field,
  target: Slot,
  decode: Decoder = decoderFor(field),
): void {
  const quick = isEnum(field.type) ? undefined : quickChecks[field.type.kind]
  code.block((leave) => {
    const tryQuickly = (value: string, some?: string): void => {
      if (!quick) return
      code.line(`if (${quick.fits(value)}) {`)
      code.assign(target, quick.cell?.(value) ?? value)
      // A cell may differ from its value only as 0 does from −0.
      const isSame = quick.cell ? `${value} !== 0` : "true"
      if (some && target.some) code.line(`if (${isSame}) ${target.some} = ${some};`)
      code.line(`${leave} }`)
    }
    tryQuickly(source)
    if (field.nullable) {
      code.line(`if (${source} === null || ${source} === undefined || ${source} === none) ${leave}`)
    }
    if (field.nullable && quick) {
      code.line(`if (${source} instanceof Some) {`)
      tryQuickly(code.hold(`${source}.value`), source)
      code.line("}")
    }
    code.assignOrNull(target, `${code.bind(decode)}(${source})`, field.type)
  })
}

/** The expression for the JavaScript value that `field` promises. */
export function encoded(code: Code, slot: Slot, field: Field, style: RowStyle): string {
  const encode = presentEncoder(field.type, style)
  const value = encode ? `${code.bind(encode)}(${cellOf(slot.value, field.type)})` : slot.value
  if (!field.nullable) return value
  const wrapped = slot.some ? `(${slot.some} ?? some(${value}))` : `some(${value})`
  const present = style === "option" ? wrapped : value
  if (!canBeNull(slot)) return present
  return `(${slot.isNull} ? ${style === "option" ? "none" : "null"} : ${present})`
}
