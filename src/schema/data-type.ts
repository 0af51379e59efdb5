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

/** A string that is one of `members`. It is stored and computed with as any string is. */
export interface EnumType {
  readonly kind: "string"
  readonly members: readonly string[]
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

/** Values by key, in the order given. No key is null, and no two are equal. */
export interface MapType {
  readonly kind: "map"
  readonly key: Field
  readonly value: Field
}

/** A type as the run time holds it. `null` is a bare null, until its context gives it a type. */
export type DataType =
  { readonly kind: SimpleKind | "null" } | DecimalType | EnumType | ArrayType | StructType | MapType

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

export const mapType = (key: DataType, { type, nullable }: Field): MapType => ({
  kind: "map",
  key: { type: key, nullable: false },
  value: { type, nullable },
})

/** A map as an array of `{ key, value }`. The two have the same cells, and are stored alike. */
export const entriesType = ({ key, value }: MapType): ArrayType =>
  arrayType({
    type: structType([
      { name: "key", ...key },
      { name: "value", ...value },
    ]),
    nullable: false,
  })

/** A member that is given twice counts once. */
export const enumType = (members: Iterable<string>): EnumType => ({
  kind: "string",
  members: [...new Set(members)],
})

export const isEnum = (type: DataType): type is EnumType => "members" in type

export type Kind = DataType["kind"]

/** Code that treats a family alike asks for it here. Other code lists every kind, with no default. */
const families = {
  null: "other",
  boolean: "other",
  int: "integral",
  long: "integral",
  bigint: "integral",
  double: "fractional",
  decimal: "fractional",
  string: "other",
  binary: "other",
  date: "temporal",
  timestamp: "temporal",
  array: "nested",
  struct: "nested",
  map: "nested",
} as const satisfies Record<Kind, string>

type KindIn<Family> = { [K in Kind]: (typeof families)[K] extends Family ? K : never }[Kind]

export type NumericKind = KindIn<"integral" | "fractional">

export const isIntegral = ({ kind }: DataType): boolean => families[kind] === "integral"

export const isNumeric = (type: DataType): boolean =>
  isIntegral(type) || families[type.kind] === "fractional"

export const isTemporal = ({ kind }: DataType): boolean => families[kind] === "temporal"

/** A type that holds values of other types. */
export type NestedType = Extract<DataType, { readonly kind: KindIn<"nested"> }>

export const isNested = (type: DataType): type is NestedType => families[type.kind] === "nested"

/** The fields directly inside a type. */
export function partsOf(type: DataType): readonly Field[] {
  if (!isNested(type)) return []
  switch (type.kind) {
    case "array":
      return [type.element]
    case "struct":
      return type.fields
    case "map":
      return [type.key, type.value]
  }
}

/** The inverse of {@link partsOf}. A struct keeps its names, and an array its `isMap` flag. */
export function withParts(type: NestedType, parts: readonly Field[]): NestedType {
  switch (type.kind) {
    case "array":
      return { ...type, ...arrayType(parts[0]) }
    case "struct":
      return structType(
        type.fields.map(({ name }, at) => ({
          name,
          type: parts[at].type,
          nullable: parts[at].nullable,
        })),
      )
    case "map":
      return mapType(parts[0].type, parts[1])
  }
}

/** Whether the test holds for the type or for any type inside it. */
export const someType = (type: DataType, test: (part: DataType) => boolean): boolean =>
  test(type) || partsOf(type).some((part) => someType(part.type, test))

/** Spark cannot compare, sort or group by a map, nor by a value with one inside it. */
export const holdsMap = (type: DataType): boolean => someType(type, ({ kind }) => kind === "map")

/** Whether JSON holds it as an object. Keys with parts are no names, so such a map is a list of entries. */
export const isWrittenAsObject = (type: NestedType): boolean =>
  type.kind === "struct" || (type.kind === "map" && !isNested(type.key.type))

/** Types are compared by name all the time, and an enum may have hundreds of members. */
const enumNames = new WeakMap<EnumType, string>()

function enumName(type: EnumType): string {
  if (!enumNames.has(type)) {
    const members = type.members.toSorted().map((member) => JSON.stringify(member))
    enumNames.set(type, `enum<${members.join(", ")}>`)
  }
  return enumNames.get(type)!
}

/** The type as messages spell it, such as `array<int?>`. Equal types have equal names. */
export function typeName(type: DataType): string {
  if (type.kind === "decimal") return `decimal(${type.precision},${type.scale})`
  if (isEnum(type)) return enumName(type)
  if (!isNested(type)) return type.kind
  switch (type.kind) {
    case "array":
      return `array<${fieldName(type.element)}>`
    case "struct": {
      const fields = type.fields.map(
        (field) => `${JSON.stringify(field.name)}: ${fieldName(field)}`,
      )
      return `struct<${fields.join(", ")}>`
    }
    case "map":
      return `map<${fieldName(type.key)}, ${fieldName(type.value)}>`
  }
}

export const fieldName = (field: Field): string =>
  field.nullable ? `${typeName(field.type)}?` : typeName(field.type)

export const sameType = (left: DataType, right: DataType): boolean =>
  left === right || typeName(left) === typeName(right)
