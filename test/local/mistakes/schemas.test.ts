import { schema } from "nullframe"
import { expect, test } from "vitest"
import { warningsOf } from "./support.js"

test.each([
  ["array", "string"],
  ["struct", { n: "int" }],
])("nullable beside %s is ignored, with a warning", (kind, inner) => {
  const isNullable = (field) => schema({ x: field }).fields[0].nullable
  const long = () => expect(isNullable({ type: { [kind]: inner }, nullable: true })).toBe(true)
  const short = () => expect(isNullable({ [kind]: inner, nullable: true })).toBe(false)
  expect(warningsOf(long)).toEqual([])
  expect(warningsOf(short)).toEqual([expect.stringContaining(`Write { type: { ${kind}: … }`)])
})
