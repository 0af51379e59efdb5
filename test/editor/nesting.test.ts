// @module-tag long
// The compiler infers a call's type arguments from where it stands too, so that a pair of functions
// can cost a thousand times what each does alone.
import { join } from "node:path"
import { DataFrame, F, schema } from "nullframe"
import ts from "typescript-6"
import { afterAll, expect, test } from "vitest"
import { typeName } from "../../src/schema/data-type.js"
import { methodNames } from "../docs/function-comments.js"
import { columnsOf, valueOfCode } from "../property/generator/library.js"
import { compilerOptions, makeProject } from "./project.js"

const BUDGET = 10_000

const project = makeProject()
afterAll(project.remove)

const spec = {
  int: "int?",
  double: "double",
  string: "string?",
  boolean: "boolean",
  date: "date",
  timestamp: "timestamp?",
  binary: "binary",
  long: "long",
  bigint: "bigint",
  ints: { array: "int" },
  strings: { array: "string" },
  lists: { array: { array: "int" } },
  struct: { struct: { a: "int" } },
  map: { map: { key: "string", value: "int" } },
}
const c = columnsOf(DataFrame.fromRows(schema(spec), []))
const columns = Object.keys(spec).map((name) => `c.${name}`)

/** Calls with `#` for each column. Those that take only columns are found by trying. */
const written = [
  "F.when(c.boolean, #)",
  "F.when(#, 1).otherwise(0)",
  "F.when(c.boolean, #).otherwise(#)",
  "F.struct({ a: # })",
  "F.arraysZip({ a: # })",
  "F.lit(1)",
  "#.substr(#, 1)",
  "F.sequence(#, 9)",
  ...[
    "rowNumber()",
    "rank()",
    "denseRank()",
    "percentRank()",
    "cumeDist()",
    "ntile(2)",
    "nthValue(#, 1)",
    "lag(#, 1, #)",
    "lead(#)",
  ].map((call) => `F.${call}.over({ orderBy: [#] })`),
  "F.percentile(#, 0.5)",
  "F.formatNumber(#, 1)",
  'F.formatString("%s", #)',
  'F.encode(#, "UTF-8")',
  'F.decode(#, "UTF-8")',
  "F.sha2(#, 256)",
  'F.trunc(#, "year")',
  'F.dateTrunc("year", #)',
  'F.timestampAdd("day", #, c.timestamp)',
  'F.timestampDiff("day", #, #)',
  "#.isIn([])",
  '#.getField("a")',
  '#.cast("string")',
  '#.tryCast("int")',
  "F.coalesce(#, #)",
  "F.greatest(#, #)",
  "F.least(#, #)",
  "F.concat(#, #)",
  "F.and(#, #)",
  "F.or(#, #)",
  "F.count(#)",
  "F.createMap(#, #)",
  "F.mapFromEntries(F.mapEntries(#))",
  "F.posexplode(#).pos",
  "F.posexplodeOuter(#).pos",
  'F.fromJson(#, { array: "int?" })',
  "F.transform(#, (x) => x.isNull())",
  ...["filter", "exists", "forall"].map((name) => `F.${name}(#, (x) => x.isNull())`),
  "F.aggregate(#, 0, (count) => count.plus(1))",
]

/** The type of a call's result, if the run time takes the call. */
function typeOf(code) {
  try {
    return typeName(valueOfCode(code, { c }).expr.type)
  } catch {
    return undefined
  }
}

const filled = (template, args) => args.reduce((code, arg) => code.replace("#", arg), template)

/** Lists of columns that are all alike but for the first, or the last. */
const listsOf = (count) =>
  count === 0
    ? [[]]
    : columns.flatMap((one) =>
        columns.flatMap((other) => [
          [one, ...Array(count - 1).fill(other)],
          [...Array(count - 1).fill(one), other],
        ]),
      )

const callsOf = (template) =>
  listsOf(template.split("#").length - 1)
    .map((args) => ({ template, args, type: typeOf(filled(template, args)) }))
    .filter(({ type }) => type)

function callsNamed(start) {
  const templates = written.filter((template) => template.startsWith(start))
  if (templates.length > 0) return templates.flatMap(callsOf)
  for (let count = 0; count <= 6; count++) {
    const calls = callsOf(`${start}${Array(count).fill("#").join(", ")})`)
    if (calls.length > 0) return calls
  }
  throw new Error(`Add a call of ${start}) to the list in this test.`)
}

const functions = [
  ...Object.keys(F).flatMap((name) => (name === "broadcast" ? [] : `F.${name}(`)),
  ...methodNames.filter((name) => !/^(?:asc|desc)/.test(name)).map((name) => `#.${name}(`),
].map(callsNamed)

const typeOfColumn = Object.fromEntries(columns.map((code) => [code, typeOf(code)]))

/** The inner function as an argument of the outer, if their types allow it. */
function nested(outer, inner) {
  for (const { template, args } of outer) {
    for (const [at, column] of args.entries()) {
      const fitting = inner.get(typeOfColumn[column])
      if (fitting && !template.startsWith("F.grouping"))
        return filled(template, args.with(at, fitting))
    }
  }
  return []
}

const byType = functions.map(
  (calls) =>
    new Map(calls.toReversed().map(({ template, args, type }) => [type, filled(template, args)])),
)
const pairs = functions.map((outer) => byType.flatMap((inner) => nested(outer, inner)))

const file = join(project.folder, "pairs.ts")
const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, project.folder)
const host = ts.createCompilerHost(options)
const [read, parsed] = [host.getSourceFile, new Map()]
host.getSourceFile = (name, ...rest) => {
  if (name === file || !parsed.has(name)) parsed.set(name, read(name, ...rest))
  return parsed.get(name)
}

/** What each call adds to the instantiations of a new compiler, and the errors. */
function compile(calls) {
  project.write(
    "pairs.ts",
    `import { F, type Columns } from "nullframe"\ndeclare const c: Columns<${JSON.stringify(spec)}>\n${calls.join(";\n")}`,
  )
  const program = ts.createProgram([file], options, host)
  const source = program.getSourceFile(file)
  const costs = source.statements.slice(2).map(({ expression }, at) => {
    const before = program.getInstantiationCount()
    program.getTypeChecker().getTypeAtLocation(expression)
    return { call: calls[at], cost: program.getInstantiationCount() - before }
  })
  const errors = program
    .getSemanticDiagnostics(source)
    .map(({ start }) => calls[source.getLineAndCharacterOfPosition(start).line - 2])
  return { costs, errors }
}

function expectCheap(costs) {
  const [dearest] = costs.toSorted((a, b) => b.cost - a.cost)
  console.log(`${costs.length} pairs; the dearest is ${dearest.call}, at ${dearest.cost}`)
  expect(costs.filter(({ cost }) => cost >= BUDGET)).toEqual([])
}

test("every function nested in every other that takes its type stays within the budget", () => {
  const results = pairs.filter((calls) => calls.length > 0).map(compile)
  expect(results.flatMap(({ errors }) => errors)).toEqual([])
  expect(pairs.flat().length).toBeGreaterThan(10_000)
  expectCheap(results.flatMap(({ costs }) => costs))
})

test("and so does each pair of the dearest functions, with nothing in the compiler's caches", () => {
  const dear =
    /^F\.(?:sum|avg|round|coalesce|greatest|concat|when|lag|array)\(|^c\.\w+\.(?:times|between|eq)\(/
  const both = pairs
    .flat()
    .filter(
      (call) =>
        dear.test(call) &&
        /[(,] ?(?:F\.(?:sum|coalesce|greatest|concat|when|lag|tryAdd|pmod)|c\.\w+\.(?:times|between))\(/.test(
          call,
        ),
    )
  expect(both.length).toBeGreaterThan(50)
  expectCheap(both.flatMap((call) => compile([call]).costs))
})
