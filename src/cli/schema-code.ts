import { basename } from "node:path"
import type { FileFormat } from "../plan/source.js"
import { isNested, typeName, type DataType, type Field, type Fields } from "../schema/data-type.js"
import { withFlagHint } from "./arguments.js"
import type { Profile } from "./infer/profile.js"
import { printable } from "./printable.js"

const literal = (value: unknown): string => printable(JSON.stringify(value))

function keyCode(name: string): string {
  // Written plainly, this key would set the object's prototype.
  if (name === "__proto__") return `[${literal(name)}]`
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name)
}

function fieldCode({ type, nullable }: Field, indent: string): string {
  if (!isNested(type)) {
    return literal(typeName(type) + (nullable ? "?" : ""))
  }
  const code =
    type.kind === "array"
      ? `{ array: ${fieldCode(type.element, indent)} }`
      : `{ struct: ${fieldsCode(type.fields, indent)} }`
  return nullable ? `{ type: ${code}, nullable: true }` : code
}

function fieldsCode(fields: Fields, indent: string, notes: (string | undefined)[] = []): string {
  const inner = `${indent}  `
  const lines = fields.map((field, index) => {
    const comment = notes[index] ? `${inner}// ${printable(withFlagHint(notes[index]))}\n` : ""
    return `${comment}${inner}${keyCode(field.name)}: ${fieldCode(field, inner)},\n`
  })
  return fields.length === 0 ? "{}" : `{\n${lines.join("")}${indent}}`
}

/** Such as `BirdStrikes` for `data/bird-strikes.csv.gz`. */
function constantName(path: string): string {
  const words =
    basename(path)
      .split(".")[0]
      .match(/[A-Za-z\d]+/g) ?? []
  const name = words.map((word) => word[0].toUpperCase() + word.slice(1)).join("")
  return /^[A-Z]/.test(name) ? name : `Table${name}`
}

/** A module that exports the schema, and says how to read the file if that takes options. */
export function schemaCode(
  path: string,
  format: FileFormat,
  { columns }: Profile,
  options: object,
): string {
  const name = constantName(path)
  const fields = columns.map(({ field }) => field)
  const notes = columns.map(({ note }) => note)
  const given = Object.entries(options).map(
    ([option, value]) => `${option}: ${option === "onBadRow" ? "console.warn" : literal(value)}`,
  )
  const usage = `// read.${format}(${name}, ${literal(path)}, { ${given.join(", ")} })\n`
  return (
    'import { schema } from "nullframe"\n\n' +
    (given.length > 0 ? usage : "") +
    `export const ${name} = schema(${fieldsCode(fields, "", notes)})\n`
  )
}

function typeSpec(type: DataType): unknown {
  if (!isNested(type)) return typeName(type)
  return type.kind === "array"
    ? { array: fieldSpec(type.element) }
    : { struct: fieldSpecs(type.fields) }
}

const fieldSpec = ({ type, nullable }: Field): object => ({ type: typeSpec(type), nullable })

const fieldSpecs = (fields: Fields): object =>
  Object.fromEntries(fields.map((field) => [field.name, fieldSpec(field)]))

/** What `schema()` takes, as JSON. */
export function schemaJson({ columns }: Profile): string {
  const lines = JSON.stringify(fieldSpecs(columns.map(({ field }) => field)), null, 2).split("\n")
  return `${lines.map(printable).join("\n")}\n`
}
