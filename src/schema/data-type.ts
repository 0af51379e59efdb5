/** The types that take no parameters. */
export const simpleKinds = [
  "boolean",
  "int",
  "long",
  "bigint",
  "double",
  "string",
  "binary",
  "date",
  "timestamp",
] as const

/** The name of a type that takes no parameters. */
export type SimpleKind = (typeof simpleKinds)[number]

/** An exact number with `precision` digits, `scale` of them after the point. */
export interface DecimalType {
  readonly kind: "decimal"
  readonly precision: number
  readonly scale: number
}

/** A list whose elements have their own nullability. */
export interface ArrayType {
  readonly kind: "array"
  readonly element: Field
}

/** A record whose fields have their own nullability. */
export interface StructType {
  readonly kind: "struct"
  readonly fields: Fields
}

/** A type as the run time holds it. `null` is a bare null, until its context gives it a type. */
export type DataType = { readonly kind: SimpleKind | "null" } | DecimalType | ArrayType | StructType

/** A type and whether it admits null. */
export interface Field {
  readonly type: DataType
  readonly nullable: boolean
}

/** A column of a frame, or a field of a struct. */
export interface NamedField extends Field {
  readonly name: string
}

/** Columns in order. No two share a name. */
export type Fields = readonly NamedField[]

export const MAX_PRECISION = 38

export const types: Readonly<Record<SimpleKind | "null", DataType>> = {
  boolean: { kind: "boolean" },
  int: { kind: "int" },
  long: { kind: "long" },
  bigint: { kind: "bigint" },
  double: { kind: "double" },
  string: { kind: "string" },
  binary: { kind: "binary" },
  date: { kind: "date" },
  timestamp: { kind: "timestamp" },
  null: { kind: "null" },
}

export const decimalType = (precision: number, scale: number): DecimalType => ({
  kind: "decimal",
  precision,
  scale,
})

export const arrayType = ({ type, nullable }: Field): ArrayType => ({
  kind: "array",
  element: { type, nullable },
})

export const structType = (fields: Fields): StructType => ({ kind: "struct", fields })

export const isIntegral = ({ kind }: DataType): boolean =>
  kind === "int" || kind === "long" || kind === "bigint"

export const isNumeric = (type: DataType): boolean =>
  isIntegral(type) || type.kind === "double" || type.kind === "decimal"

export const isTemporal = ({ kind }: DataType): boolean => kind === "date" || kind === "timestamp"

/** The type as messages spell it, such as `array<int?>`. Equal types have equal names. */
export function typeName(type: DataType): string {
  if (type.kind === "decimal") return `decimal(${type.precision},${type.scale})`
  if (type.kind === "array") return `array<${fieldName(type.element)}>`
  if (type.kind !== "struct") return type.kind
  const fields = type.fields.map((field) => `${JSON.stringify(field.name)}: ${fieldName(field)}`)
  return `struct<${fields.join(", ")}>`
}

export const fieldName = (field: Field): string =>
  field.nullable ? `${typeName(field.type)}?` : typeName(field.type)

export const sameType = (left: DataType, right: DataType): boolean =>
  left === right || typeName(left) === typeName(right)
