import type * as Bindings from "@duckdb/node-bindings"
import { entriesType, type DataType } from "../../../schema/data-type.js"
import { simpleTypes } from "../dialect/duckdb-syntax.js"
import type { Native } from "../native.js"

/** The `sqlType` of a type, as the C API takes it. */
export function logicalType(native: Native, type: DataType): Bindings.LogicalType {
  switch (type.kind) {
    case "decimal":
      return native.create_decimal_type(type.precision, type.scale)
    case "array":
      return native.create_list_type(logicalType(native, type.element.type))
    case "map":
      return logicalType(native, entriesType(type))
    case "struct":
      return native.create_struct_type(
        type.fields.map((field) => logicalType(native, field.type)),
        type.fields.map((_, at) => `f${at}`),
      )
    default:
      return native.create_logical_type(native.Type[simpleTypes[type.kind]])
  }
}
