import type { SchemaElement } from "hyparquet"
import { integerType, storedDecimal } from "../../arrow/stored-type.js"
import { malformed } from "../../data/stored/decode-errors.js"
import { types, type DataType } from "../../schema/data-type.js"

const textAnnotations = ["STRING", "UTF8", "ENUM", "JSON", "UUID"]

/** The newer of a column's two annotations, as hyparquet names them. */
export const annotationOf = (element: SchemaElement): string =>
  element.logical_type?.type ?? element.converted_type ?? ""

export const isUnsigned = ({ logical_type: logical, converted_type }: SchemaElement): boolean =>
  logical?.type === "INTEGER" ? !logical.isSigned : (converted_type?.startsWith("UINT") ?? false)

export function ticksPerSecond({ logical_type: logical, converted_type }: SchemaElement): number {
  if (logical?.type === "TIMESTAMP") return { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 }[logical.unit]
  return converted_type === "TIMESTAMP_MILLIS" ? 1e3 : 1e6
}

function decimalOf(element: SchemaElement): DataType {
  const { precision = 0, scale = 0 } =
    element.logical_type?.type === "DECIMAL" ? element.logical_type : element
  return storedDecimal(precision, scale) ?? malformed(`a decimal has ${precision} digits`)
}

/** The type that holds every value of a primitive column. */
export function leafType(element: SchemaElement): DataType {
  const annotation = annotationOf(element)
  if (annotation === "NULL") return types.null
  if (element.type === "BOOLEAN") return types.boolean
  if (element.type === "FLOAT" || element.type === "DOUBLE") return types.double
  if (element.type === "INT96") return types.timestamp
  if (annotation === "DECIMAL") return decimalOf(element)
  if (element.type === "INT32") {
    if (annotation === "DATE") return types.date
    const { logical_type: logical, converted_type } = element
    const isWide =
      logical?.type === "INTEGER" ? logical.bitWidth === 32 : converted_type === "UINT_32"
    return integerType(isWide ? 32 : 16, !isUnsigned(element))
  }
  if (element.type === "INT64") {
    return annotation.startsWith("TIMESTAMP")
      ? types.timestamp
      : integerType(64, !isUnsigned(element))
  }
  if (annotation === "FLOAT16" && element.type_length === 2) return types.double
  return textAnnotations.includes(annotation) ? types.string : types.binary
}

const fixedWidths: Readonly<Record<string, number>> = {
  INT32: 4,
  FLOAT: 4,
  INT64: 8,
  DOUBLE: 8,
  INT96: 12,
}

/** The bytes that each value takes, for types other than BOOLEAN and BYTE_ARRAY. */
export function widthOf({ type = "BYTE_ARRAY", type_length = 0 }: SchemaElement): number {
  const width = type === "FIXED_LEN_BYTE_ARRAY" ? type_length : fixedWidths[type]
  return width > 0 ? width : malformed(`its encoding does not suit its type, ${type}`)
}
