// @module-tag long
import { Effect, References } from "effect"
import fc from "fast-check"
import { expect, test, vi } from "vitest"
import { PlainRows } from "../../src/formats/csv/plain-rows.js"
import { CHUNK_BYTES } from "../../src/formats/input.js"
import { run } from "../support/run.js"
import { csv, json } from "./support.js"
import { awkwardText, runs } from "./text-tables.js"

const soupOf = (tokens, maxLength = 30) =>
  fc.array(fc.constantFrom(...tokens), { maxLength, size: "max" }).map((parts) => parts.join(""))

const csvSoup = soupOf([
  ...'",,,;\n\n\r\\ 1é😀',
  '""',
  "\r\n",
  "a,b\n",
  "1.5",
  "1,234",
  "2/3/2024",
  "NA",
])
const jsonTokens = [
  ...'{}[],:" \n\r\\-.e01é',
  '"a"',
  '{"a":',
  '{"b":1}',
  "null",
  "true",
  "\\u00e9",
  "\\ud83d",
  "\r\n",
]
const jsonSoup = soupOf(jsonTokens)

/** The rows and the bad rows, or the error. A defect rejects. */
async function outcome(reader, spec, text, goesOn = true, options = {}) {
  const bad = []
  const onBadRow = ({ error, input }) => bad.push([error.message, input])
  const result = await run(
    reader
      .frame(spec, text, goesOn ? { ...options, onBadRow } : options)
      .collectNullable()
      .pipe(Effect.result, Effect.provideService(References.MinimumLogLevel, "None")),
  )
  if (result._tag === "Success") return { rows: result.success, bad }
  // A cause would be an exception of our own code, passed off as a fault of the file.
  expect(result.failure.cause).toBeUndefined()
  expect(["DecodeError", "NullViolation"]).toContain(result.failure._tag)
  return { message: result.failure.message }
}

const flatTypes = [
  "int",
  "bigint?",
  "double?",
  "string",
  "boolean?",
  "date?",
  "timestamp?",
  "decimal(5,2)?",
]
const nestedTypes = ["binary?", { array: "int?" }, { struct: { b: "date?" } }]

test.each([
  ["CSV", csv, csvSoup, "a,b\n", flatTypes],
  ["JSON", json, jsonSoup, '{"a":', [...flatTypes, ...nestedTypes]],
])("any %s gives rows or a tagged error", (_, reader, soup, start, types) => {
  const body = fc.oneof(soup, fc.uint8Array({ maxLength: 40 })).map((each) => Buffer.from(each))
  const type = fc.constantFrom(...types)
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom("", start, start),
      body,
      type,
      fc.boolean(),
      async (head, rest, a, goesOn) => {
        await outcome(reader, { a, b: "string?" }, Buffer.concat([Buffer.from(head), rest]), goesOn)
      },
    ),
    runs(1000),
  )
})

test.each([
  ["CSV", csv, csvSoup, (fill) => `a,b,c\n1,2,${fill}\n`],
  ["JSON Lines", json, jsonSoup, (fill) => `{"c":"${fill}"}\n`],
  [
    "a JSON array",
    json,
    fc.oneof(
      jsonSoup,
      fc.json().map((a) => `{"a":${a}}]`),
    ),
    (fill) => `[{"c":"${fill}"},`,
  ],
])("%s reads the same wherever a chunk ends", (_, reader, soup, startWith) => {
  const spec = { a: "string?", b: "string?" }
  return fc.assert(
    fc.asyncProperty(soup, fc.nat(), async (text, cut) => {
      const before = cut % (Buffer.byteLength(text) + 1)
      const fill = "x".repeat(CHUNK_BYTES - startWith("").length - before)
      const whole = await outcome(reader, spec, startWith("x") + text)
      expect(await outcome(reader, spec, startWith(fill) + text)).toEqual(whole)
    }),
    runs(100),
  )
})

test("the short way through plain rows finds what the splitter finds", () => {
  const cell = soupOf([...'xxx é\t"\\', '""'], 3)
  const field = fc.oneof(
    cell,
    cell,
    cell.map((text) => `"${text}"`),
  )
  const row = fc.tuple(field, field, fc.constantFrom("\n", "\n", "\r\n", "\r", ",\n"))
  const text = fc.array(row).map((rows) => rows.map(([a, b, end]) => `${a},${b}${end}`).join(""))
  const options = fc.record({
    trim: fc.boolean(),
    quotes: fc.constantFrom(true, true, false),
    escape: fc.constantFrom('"', "\\"),
  })
  return fc.assert(
    fc.asyncProperty(text, options, async (body, given) => {
      const read = () =>
        outcome(csv, { a: "string?", b: "string?" }, `a,b\n${body}end,end\n`, true, given)
      const short = await read()
      const spy = vi.spyOn(PlainRows.prototype, "scan").mockImplementation((from) => from)
      expect(short).toEqual(await read().finally(() => spy.mockRestore()))
    }),
    runs(500),
  )
})

test("JSON is valid exactly when JSON.parse says so, and strings agree", () => {
  const value = fc.oneof(
    soupOf(jsonTokens, 6),
    fc.json(),
    awkwardText.map((text) => JSON.stringify(text)),
  )
  return fc.assert(
    fc.asyncProperty(value, async (text) => {
      const document = `[{"a":"","x":[${text}]}]`
      const isValid = Effect.runSync(Effect.isSuccess(Effect.try(() => JSON.parse(document))))
      const { rows } = await outcome(json, { a: "string?" }, document, false)
      if (!text.includes("]")) expect(rows !== undefined).toBe(isValid)
      if (!isValid || !/^"[^"]*"$/.test(text)) return
      const read = await json.rows({ a: "string" }, `{"a":${text}}`)
      expect(read).toEqual([{ a: JSON.parse(text).toWellFormed() }])
    }),
    runs(1000),
  )
})

test("reading a value from its bytes agrees with reading it as text", () => {
  const number = fc.stringMatching(/^-?(\d{0,20}|922337203685477580\d)(\.0|\.\d{0,17})?$/)
  const moment = fc.stringMatching(
    /^[012]\d{3}-[01]\d-[0-3]\d([T ][0-2]\d:[0-6]\d:[0-6]\d(\.\d{0,7})?(Z|[+-][01]\d(:?[0-6]\d)?)?)?$/,
  )
  const cases = fc.oneof(
    fc.tuple(
      fc.constantFrom("int?", "long?", "bigint?", "double?", "decimal(9,3)?", "decimal(30,18)?"),
      fc.array(number),
    ),
    fc.tuple(fc.constantFrom("date?", "timestamp?"), fc.array(moment)),
    fc.tuple(
      fc.constant("boolean?"),
      fc.array(fc.stringMatching(/^([tT][rR][uU]|[fF]al[sS])[eE]{0,2}$/)),
    ),
  )
  return fc.assert(
    fc.asyncProperty(cases, async ([a, values]) => {
      // A space in front keeps a value off the short path.
      const readWith = async (pad) => {
        const text = `a,b\n${values.map((each) => `${pad}${each},1\n`).join("")}`
        return (await csv.sorted({ a }, text, { decimalMark: "." })).rows
      }
      expect(await readWith("")).toEqual(await readWith(" "))
    }),
    runs(300),
  )
})
