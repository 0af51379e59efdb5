import { cellBytes } from "../../../data/size.js"
import type { Fields } from "../../../schema/data-type.js"
import { hasFixedWidth } from "../../../data/vector.js"
import { STEP_BYTES } from "../kernels/steps.js"
import type { Code } from "./code.js"
import type { LoopColumns } from "./loop-column.js"

/**
 * Ends the loop once the values that it has made are large. One row may hold megabytes, and the
 * memory limit is checked only between batches.
 */
export function emitSizeCheck(code: Code, columns: LoopColumns, fields: Fields): void {
  const sizes = fields.flatMap(({ name, type }) => {
    const { position, slot } = columns.get(name)!
    if (position !== undefined || hasFixedWidth(type) || type.kind === "decimal") return []
    const { value, isNull } = slot()
    const size = type.kind === "string" ? `${value}.length` : `${code.bind(cellBytes)}(${value})`
    return `(${isNull} ? 0 : ${size})`
  })
  if (sizes.length === 0) return
  code.setup.push("let weight = 0;")
  code.line(`if ((weight += ${sizes.join(" + ")}) > ${STEP_BYTES}) end = row + 1;`)
}
