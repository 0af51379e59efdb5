// @module-tag long
import { mkdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { DataFrame, schema } from "nullframe"
import { expect, test } from "vitest"
import {
  argumentsOf,
  callWith,
  columnsOf,
  nullable,
  titleOf,
  withFields,
} from "../behaviour/functions/example.js"
import { examples } from "../behaviour/functions/examples/index.js"
import { resultOf, uniqueBy, variantsOf } from "../behaviour/functions/variants.js"
import { root, tsc } from "../support/process.js"

const json = JSON.stringify

/** A type with parts or members as the compiler spells it. */
function objectSpelling({ element, key, value, fields, members }) {
  if (element) return `{ array: ${spelling(element)} }`
  if (key) return `{ map: { key: ${spelling(key)}; value: ${spelling(value)} } }`
  if (members) return `{ enum: ${members.map((member) => json(member)).join(" | ")} }`
  const named = fields?.map((field) => `${json(field.name)}: ${spelling(field)}`)
  return named && `{ struct: { ${named.join("; ")} } }`
}

/** A run-time field as the compiler spells it. A computed decimal has no digits there. */
function spelling({ type, nullable }) {
  const text = objectSpelling(type)
  if (text) return nullable ? `{ type: ${text}; nullable: true }` : text
  return json(nullable ? `${type.kind}?` : type.kind)
}

const prelude = `
import { DataFrame, F, schema, type ShapeOf } from "nullframe"
type Digitless<F> = F extends \`decimal(\${string})\${infer Mark}\` ? \`decimal\${Mark}\`
  : F extends object ? { -readonly [K in keyof F]: Digitless<F[K]> } : F
interface Exactly<in out T> { readonly same: (value: T) => T }
declare function fieldOf<F>(column: { readonly "~field": F }): Exactly<Digitless<F>>
declare function shapeOf<Frame>(frame: Frame): Exactly<Digitless<ShapeOf<Frame>>>
`

function callText(example, columns) {
  const args = argumentsOf(example, columns, json)
  const { name, keys } = example
  if (keys) return `F.${name}({ ${keys.map((key, at) => `${json(key)}: ${args[at]}`)} })`
  return name.startsWith(".") ? `${args[0]}${name}(${args.slice(1)})` : `F.${name}(${args})`
}

/** Each error, beside the line that it is about. */
async function compilerErrors(name, lines) {
  const folder = join(root, ".cache", name)
  const source = [...prelude.split("\n"), ...lines]
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, "calls.ts"), source.join("\n"))
  writeFileSync(
    join(folder, "tsconfig.json"),
    json({
      extends: "../../tsconfig.json",
      compilerOptions: { noUnusedLocals: false },
      include: ["calls.ts"],
    }),
  )
  const printed = await tsc(["-p", folder, "--pretty", "false"]).catch(
    (error) => error.cause.stdout || error.message,
  )
  return printed
    .split("\n")
    .filter((line) => /^\S/.test(line))
    .map((line) => `${source[/calls\.ts\((\d+)/.exec(line)?.[1] - 1] ?? ""} ← ${line}`)
}

const fieldsOf = (example) => columnsOf(example).map(({ field }) => field)

/** The call as it is, and with each of its columns nullable in turn. */
const nullabilitiesOf = (example) => [
  example,
  ...fieldsOf(example).map((field, at, fields) =>
    withFields(example, fields.with(at, nullable(field))),
  ),
]

/** Only the run time refuses a cast that Spark lacks, a format's values, 0.5 beside a bigint, or some uses of a map. */
const isCheckedLate = ({ name, parameters }) =>
  /cast$|formatString/i.test(name) ||
  (/^(?:\.eqNullSafe|equalNull|nullif|greatest|least|hash|createMap)$/.test(name) &&
    parameters.some(({ field }) => field?.map)) ||
  parameters.some(({ plain }) => typeof plain === "number" && plain % 1 !== 0)

/** Examples that differ only in their columns' types have the same variants. */
const shapeOf = ({ name, parameters }) =>
  json([name, ...parameters.map(({ plain, edges }) => plain ?? edges)])

test("the compiler takes the calls that the run time takes, and gives each the same field", async () => {
  const variants = uniqueBy(examples, shapeOf).flatMap(variantsOf)
  const calls = uniqueBy([...variants, ...examples.flatMap(nullabilitiesOf)], titleOf)
  const specs = [...new Set(calls.flatMap(fieldsOf).map((field) => json(field)))]
  const lines = calls.map((call) => {
    const result = resultOf(call)
    const text = callText(
      call,
      fieldsOf(call).map((field) => `c.a${specs.indexOf(json(field))}`),
    )
    if (result) return `fieldOf(${text}) satisfies Exactly<${spelling(result)}> // ${titleOf(call)}`
    return isCheckedLate(call) ? "" : `/* @ts-expect-error ${titleOf(call)} */\n${text}`
  })
  expect(lines.filter((line) => line.startsWith("fieldOf")).length).toBeGreaterThan(1500)
  const columns = specs.map((spec, at) => `a${at}: ${spec}`)
  const program = [
    `DataFrame.fromRows(schema({ ${columns} }), []).select((c) => {`,
    ...lines.flatMap((line) => line.split("\n")),
    "return { one: 1 } })",
  ]
  expect(await compilerErrors("function-types", program)).toEqual([])
})

test("a filter on a call narrows the same columns for the compiler as at run time", async () => {
  const lines = examples.map((example) => {
    const specs = Object.fromEntries(
      fieldsOf(example).map((field, at) => [`a${at}`, nullable(field)]),
    )
    const names = Object.keys(specs)
    const { fields } = DataFrame.fromRows(schema(specs), []).filter((c) =>
      callWith(
        example,
        names.map((name) => c[name]),
      ).isNotNull(),
    ).schema
    const condition = `${callText(
      example,
      names.map((name) => `c.${name}`),
    )}.isNotNull()`
    const frame = `DataFrame.fromRows(schema(${json(specs)}), []).filter((c) => ${condition})`
    return `shapeOf(${frame}) satisfies Exactly<{ ${fields.map((field) => `${field.name}: ${spelling(field)}`)} }>`
  })
  expect(await compilerErrors("function-narrowing", lines)).toEqual([])
})
