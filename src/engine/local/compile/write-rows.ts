import type { RowStyle } from "../../../data/encode.js"
import type { Fields } from "../../../schema/data-type.js"
import { encoded } from "./boundary.js"
import { quote, type Code } from "./code.js"
import type { LoopColumns } from "./loop-column.js"
import { emitSizeCheck } from "./size-check.js"

/** In an object literal, only the computed form of this key makes an ordinary property. */
const literalKey = (name: string): string =>
  name === "__proto__" ? `[${quote(name)}]` : quote(name)

/** Ends a loop by making an object of each row. Gives the expression for the array of them. */
export function writeRows(
  code: Code,
  columns: LoopColumns,
  fields: Fields,
  style: RowStyle,
): string {
  const properties = fields.map((field) => {
    const slot = columns.get(field.name)!.slot()
    code.blame({ kind: "function", name: "Making the row", column: field.name })
    return `${literalKey(field.name)}: ${code.hold(encoded(code, slot, field, style))}`
  })
  code.setup.push("const objects = new Array(length);")
  code.line(`objects[kept] = { ${properties.join(", ")} };`)
  emitSizeCheck(code, columns, fields)
  return "(objects.length = kept, objects)"
}
