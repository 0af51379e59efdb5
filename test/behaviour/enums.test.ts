import { DataFrame, F, schema } from "nullframe"
import { describe, expect, test } from "vitest"
import { columnOf, failure, rowsOf, run } from "../support/run.js"
import { careless, next, shout } from "./enums.udfs.js"
import { columns, expectFrame, expectRefusal, table } from "./verbs/support.js"

const Status = { enum: ["paid", "open"] }
const Fate = { enum: ["paid", "lost"] }
const [STATUS, FATE, EITHER] = ['"open", "paid"', '"lost", "paid"', '"lost", "open", "paid"'].map(
  (members) => `enum<${members}>`,
)

const orders = table(
  { id: "int", note: "string", status: Status, fate: { ...Fate, nullable: true } },
  [1, "open", "open", "lost"],
  [2, "late", "paid", null],
)

describe("declaring", () => {
  test("both spellings are nullable, repeats count once, and spec makes the schema again", () => {
    const made = schema({
      a: { enum: ["b", "a", "b"], nullable: true },
      b: { type: { enum: ["a?"] }, nullable: true },
      enum: { array: { enum: ["a"], nullable: false } },
    })
    expect(made.spec).toEqual({
      a: { type: { enum: ["b", "a"] }, nullable: true },
      b: { type: { enum: ["a?"] }, nullable: true },
      enum: { array: { enum: ["a"] } },
    })
    expect(schema(made.spec).fields).toEqual(made.fields)
  })

  test("a later change to the list changes nothing", () => {
    const members = ["a"]
    const made = schema.dynamic({ x: { enum: members } })
    members.push("b")
    made.spec.x.enum.push("c")
    expect(made.spec).toEqual({ x: { enum: ["a"] } })
  })

  test.for([
    [{ enum: [] }, "at least one member"],
    [{ enum: ["a", 1] }, "array of strings"],
    [{ enum: ["a", null] }, "array of strings"],
    [{ enum: { Open: "open" } }, "Object.values"],
    [{ enum: ["a"], nullable: "yes" }, "true or false"],
    [{ type: "string", enum: ["a"], nullable: true }, 'no "type"'],
    [{ type: { enum: ["a"], nullable: true }, nullable: false }, 'Leave "nullable" out'],
  ])("%j is refused", ([field, advice]) => expectRefusal(() => schema({ x: field }), advice))
})

describe("the type of a result", () => {
  // prettier-ignore
  test.for([
    [(c) => F.coalesce(c.fate, "paid"), FATE, "lost", "paid"],
    [(c) => F.coalesce(c.fate, c.status), EITHER, "lost", "paid"],
    [(c) => F.coalesce(c.fate, c.note), "string", "lost", "late"],
    [(c) => F.coalesce(c.fate, F.lit("none")), "string", "lost", "none"],
    [(c) => F.coalesce(c.fate.cast("string"), "none"), "string", "lost", "none"],
    [(c) => F.when(c.id.eq(1), "paid").otherwise(c.status), STATUS, "paid", "paid"],
    [(c) => F.greatest(c.status, c.fate), EITHER, "open", "paid"],
    [(c) => F.nullif(c.status, c.note), `${STATUS}?`, null, "paid"],
    [(c) => F.lag(c.status, 1, "paid").over({ orderBy: [c.id] }), STATUS, "paid", "open"],
    [(c) => F.lag(c.status, 1, c.note).over({ orderBy: [c.id] }), "string", "open", "open"],
    [(c) => F.min(c.status).over(), STATUS, "open", "open"],
    [(c) => F.arrayAppend(F.array(c.status), "open"), `array<${STATUS}>`, ["open", "open"], ["paid", "open"]],
    [(c) => F.struct({ s: c.status }).getField("s"), STATUS, "open", "paid"],
    [(c) => F.upper(c.status), "string", "OPEN", "PAID"],
    [(c) => F.concat(c.status, c.status), "string", "openopen", "paidpaid"],
    [(c) => F.concat(c.status, "!"), "string", "open!", "paid!"],
    [(c) => F.reverse(c.status), "string", "nepo", "diap"],
    [(c) => c.status.substr(1, 2), "string", "op", "pa"],
    [(c) => c.status.eq(c.fate), "boolean?", false, null],
    [(c) => c.status.eq(F.lit("payed")), "boolean", false, false],
    [(c) => c.status.between("p", "q"), "boolean", false, true],
    [(c) => c.status.isIn(["paid"]), "boolean", false, true],
    [(c) => c.note.tryCast(Status), `${STATUS}?`, "open", null],
    [(c) => c.fate.tryCast(Status), `${STATUS}?`, null, null],
    [(c) => F.coalesce(c.note.tryCast(Status), F.lit("other")), "string", "open", "other"],
    [(c) => c.id.cast({ enum: ["1", "2"] }), 'enum<"1", "2">', "1", "2"],
    [(c) => c.id.cast({ enum: ["1", "2"] }).cast("int"), "int", 1, 2],
    [(c) => next(c.status), 'enum<"paid", "sent">', "paid", "sent"],
    [(c) => shout(c.status), "string", "OPEN", "PAID"],
  ])("%s", ([compute, field, first, second]) =>
    expectFrame(orders.select("id", (c) => ({ x: compute(c) })), `id: int, x: ${field}`, [1, first], [2, second]),
  )

  const states = orders.select("status")
  const fates = table({ status: Fate }, ["lost"], ["paid"])

  test.for([
    ["inner", STATUS, "paid"],
    ["left", STATUS, "open", "paid"],
    ["right", FATE, "lost", "paid"],
    ["full", EITHER, "lost", "open", "paid"],
  ])("the key of a %s join", ([how, field, ...keys]) =>
    expectFrame(
      states.join(fates, { on: ["status"], how }),
      `status: ${field}`,
      ...keys.map((key) => [key]),
    ),
  )

  test("set operations and unpivot pool the members", async () => {
    await expectFrame(states.except(fates), `status: ${EITHER}`, ["open"])
    expect(columns(states.union(table({ status: "string" })))).toBe("status: string")
    expect(columns(orders.unpivot([], ["status", "fate"], "k", "v"))).toBe(
      `k: string, v: ${EITHER}?`,
    )
  })

  const differs = (status, fate) => F.nullif(status, fate).isNotNull()
  const ranked = orders.withColumn("n", (c) => F.count().over({ partitionBy: [c.status, c.fate] }))

  test.for([
    () => ranked.where((c) => differs(c.status, c.fate)),
    () =>
      orders
        .withColumn("x", (c) => F.coalesce(c.fate, c.fate))
        .where((c) => differs(c.status, c.x))
        .orderBy("id"),
    () =>
      orders
        .union(orders)
        .distinct()
        .where((c) => differs(c.status, c.fate)),
    () => orders.where((c) => differs(c.status, next(c.status)).or(c.id.eq(2))).orderBy("id"),
    () => orders.withColumn("x", (c) => differs(c.status, F.min(c.fate).over())).where((c) => c.x),
    () =>
      orders
        .groupBy("id")
        .agg((c) => ({ x: differs(F.min(c.status), F.min(c.fate)) }))
        .where((c) => c.x),
    () => orders.join(fates, { on: (l, r) => differs(l.status, r.status), how: "semi" }),
  ])(
    "two enums are compared by all their members wherever a step moves them: %s",
    async (build) => {
      expect((await columnOf(build(), "id")).toSorted()).toEqual([1, 2])
    },
  )

  test("it sorts as text, and not in the order of its members", async () => {
    expect(await columnOf(orders.orderBy("status"), "status")).toEqual(["open", "paid"])
  })

  test("na.fill, na.replace and pivot take members", async () => {
    const some = orders.select("note", "fate")
    await expectFrame(
      some.na.fill("paid"),
      `note: string, fate: ${FATE}`,
      ["open", "lost"],
      ["late", "paid"],
    )
    await expectFrame(
      some.na.replace({ lost: "paid", late: "overdue" }),
      `note: string, fate: ${FATE}?`,
      ["open", "paid"],
      ["overdue", null],
    )
    await expectFrame(
      orders
        .groupBy("id")
        .pivot("status", ["open"])
        .agg(() => ({ n: F.count() })),
      "id: int, open: long?",
      [1, 1],
      [2, null],
    )
  })
})

describe("text that is no member is refused as the frame is built", () => {
  test.for([
    (c) => c.status.eq("payed"),
    (c) => c.status.neq("payed"),
    (c) => c.fate.eqNullSafe("payed"),
    (c) => c.status.isIn(["open", "payed"]),
    (c) => F.coalesce(c.fate, "payed"),
    (c) => F.nullif(c.status, "payed"),
    (c) => F.when(c.id.eq(1), "payed").otherwise(c.status),
    (c) => F.lead(c.status, 1, "payed").over({ orderBy: [c.id] }),
    (c) => F.arrayContains(F.array(c.status), "payed"),
    () => next("payed"),
  ])("%s", (compute) =>
    expectRefusal(() => orders.dynamic().withColumn("x", compute), 'cannot hold "payed"'),
  )

  test.for([
    (frame) => frame.na.fill("payed"),
    (frame) => frame.na.fill({ fate: "payed" }),
    (frame) => frame.na.replace("open", "payed"),
    (frame) => frame.na.replace("payed", "open", ["status"]),
    (frame) =>
      frame
        .groupBy("id")
        .pivot("status", ["payed"])
        .agg(() => ({ n: F.count() })),
  ])("%s", (build) => expectRefusal(() => build(orders.dynamic()), 'cannot hold "payed"'))

  test("a UDF takes no column that may hold other text", () => {
    expectRefusal(() => orders.withColumn("x", (c) => next(c.note)), "Convert it with cast")
    expectRefusal(() => orders.withColumn("x", (c) => next(c.fate)), "Convert it with cast")
  })
})

describe("a value that is no member fails the action", () => {
  test("in a row", async () => {
    const error = await failure(table({ x: Status }, ["open"], ["Open"]).collect())
    expect(error).toMatchObject({ _tag: "DecodeError", column: "x", row: 1 })
  })

  test("from a UDF", async () => {
    const error = await failure(orders.withColumn("x", (c) => careless(c.note)).collect())
    expect(error).toMatchObject({ _tag: "UdfError", message: expect.stringContaining('"late"') })
  })

  test.for([
    (c) => c.note.cast(Status),
    (c) => F.upper(c.note.cast(Status)),
    (c) => c.note.cast(Status).eq(c.note),
    (c) => F.array(c.note).cast({ array: Status }),
    (c) => F.struct({ s: c.note }).cast({ struct: { s: Status } }),
  ])("in %s", async (compute) => {
    const error = await failure(orders.withColumn("x", compute).collect())
    expect(error).toMatchObject({ _tag: "EvaluationError", reason: "cast" })
    expect(error.message).toContain('Cannot cast "late" to an enum of "paid", "open"')
  })

  test("but not in a row that a filter has taken out", async () => {
    const cast = orders.filter((c) => c.id.eq(1)).select((c) => ({ x: c.note.cast(Status) }))
    expect(await rowsOf(cast.filter((c) => c.x.eq("open")))).toEqual([{ x: "open" }])
  })
})

describe("to", () => {
  test("widens an enum to a larger one or to a string", async () => {
    const Wider = schema({ status: { enum: ["open", "lost", "paid"] }, fate: "string?" })
    expect(orders.to(Wider).schema.spec).toEqual(Wider.spec)
    await expectFrame(
      orders.to(Wider),
      `status: ${EITHER}, fate: string?`,
      ["open", "lost"],
      ["paid", null],
    )
  })

  test("checks each value of a string column", async () => {
    const Notes = schema({ note: Status })
    await expectFrame(orders.where((c) => c.id.eq(1)).to(Notes), `note: ${STATUS}`, ["open"])
    const error = await failure(orders.dynamic().to(Notes).collect())
    expect(error).toMatchObject({ _tag: "EvaluationError", reason: "cast" })
  })

  test("refuses an enum with other members", () =>
    expectRefusal(() => orders.to(schema({ status: Fate })), '"status" may hold "open"'))
})

test("members stay text", async () => {
  const members = [
    "",
    "it's",
    '"',
    "\\",
    "a?",
    "__proto__",
    "${x}",
    "`",
    "a\nb",
    "é😀",
    ":p",
    "null",
  ]
  const Odd = { enum: members }
  const texts = table({ x: "string" }, ...members.map((member) => [member]), ["toString"])
  const cast = texts.select((c) => ({ x: c.x.tryCast(Odd) })).filter((c) => c.x.isIn(members))
  expect((await columnOf(cast, "x")).toSorted()).toEqual(members.toSorted())
  const back = DataFrame.fromArrow(schema({ x: Odd }), await run(cast.toArrow()))
  expect(await run(back.count())).toBe(members.length)
  const error = await failure(texts.select((c) => ({ x: c.x.cast(Odd) })).collect())
  expect(error.message).toContain('Cannot cast "toString"')
})

test("plans that differ only in an enum's members do not share their checks", async () => {
  const kept = (members) =>
    columnOf(
      orders.orderBy("id").select((c) => ({ x: c.note.tryCast({ enum: members }) })),
      "x",
    )
  expect(await kept(["open"])).toEqual(["open", null])
  expect(await kept(["late"])).toEqual([null, "late"])
})
