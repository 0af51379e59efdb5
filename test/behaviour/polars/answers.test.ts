// For a longer run: python answers.py 5000 > many.jsonl, and set POLARS_ANSWERS to that file.
import { readFileSync } from "node:fs"
import { F } from "nullframe"
import { expect, test } from "vitest"
import { casterFor } from "../../../src/functions/cast/cast.js"
import { textOf } from "../../../src/functions/cast/text.js"
import { types } from "../../../src/schema/data-type.js"
import { rowsOf } from "../../support/run.js"
import { table } from "../verbs/support.js"

const path = process.env.POLARS_ANSWERS ?? new URL("answers.jsonl", import.meta.url)
const cases = readFileSync(path, "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line))

function frameOf(texts, type) {
  const names = Object.keys(texts)
  const fields = { id: "int", ...Object.fromEntries(names.map((name) => [name, "string?"])) }
  const rows = texts.t.map((_, id) => [id, ...names.map((name) => texts[name][id])])
  const typeOf = { t: type, w: type, v: "double", g: "string" }
  return table(fields, ...rows).withColumns((c) =>
    Object.fromEntries(names.map((name) => [name, c[name].cast(typeOf[name])])),
  )
}

/** The frame that a call gives, with `id` and `answer`. */
function called({ verb, name, options }, left, right) {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== null))
  if (verb !== "joinAsOf") {
    return left.na[verb]([name], { orderBy: "t", ...given }).rename({ [name]: "answer" })
  }
  return left.joinAsOf(right, { on: "t", suffix: "2", ...given }).rename({ id2: "answer" })
}

/** Polars's answer, in the text that a cast gives it here. */
const respelt = (answer, type) =>
  answer === null ? null : textOf(type)(casterFor(types.string, type)(String(answer)))

/** Keys in decimals were scaled for Polars, which changes how a slope rounds. */
const isClose = (ours, theirs) => ours !== null && Math.abs(Number(ours) - Number(theirs)) < 1e-12

test.each(cases)("seed $seed, with keys of $type, gives what Polars does", async (given) => {
  const [left, right] = [given.left, given.right].map((side) => frameOf(side, given.type))
  const frames = given.calls.map((call) => called(call, left, right))
  const rows = await rowsOf(
    frames
      .map((frame, at) =>
        frame.select("id", (c) => ({ at: F.lit(at), answer: c.answer.cast("string") })),
      )
      .reduce((all, frame) => all.union(frame))
      .orderBy("at", "id"),
  )
  given.calls.forEach(({ answers, ...call }, at) => {
    const { type } = frames[at].schema.fields.find(({ name }) => name === "answer")
    const mayRound = call.verb === "interpolate" && given.type.startsWith("decimal")
    const ours = rows.filter((row) => row.at === at).map(({ answer }) => answer)
    const theirs = answers.map((answer, id) =>
      answer === "?" || (mayRound && answer !== null && isClose(ours[id], answer))
        ? ours[id]
        : respelt(answer, type),
    )
    expect(ours, JSON.stringify(call)).toEqual(theirs)
  })
})
