import { Effect } from "effect"
import { transformSync } from "esbuild"
import { F, PlanError } from "nullframe"
import { describe, expect, test } from "vitest"
import { half, isEven, orders, warningsOf } from "./support.js"

const helpers = {
  F,
  isEven,
  half,
  isPaid: (c) => c.status.eq("paid"),
  isLarge: (c) => c.amount.gt(6),
  paidAndLarge: (c) => c.status.eq("paid") && c.amount.gt(6),
  hasStatus: (c) => c.status !== null,
  optional: (c, wanted) => (wanted ? c.status.eq("paid") : undefined),
  atLeast: (column, least) => (least ? column.gte(least) : undefined),
  numbers: (c) =>
    Object.keys(c)
      .filter((name) => name === "tenant")
      .map((name) => c[name]),
  pick: (flag, first, second) => (flag ? first : second),
  name: "amount",
}

/** The forms in which a callback's text reaches the library. */
const builds = {
  "as written": {},
  minified: { minify: true },
  "for old runtimes": { target: "es2017" },
  "minified for old runtimes": { minify: true, target: "es2017" },
}

let count = 0

/** Each callback gets a text of its own, since a text is warned of only once. */
function compiled(callback, options, flag = true) {
  const marked = callback.replaceAll("‹›", String(++count))
  const source = `(${Object.keys(helpers)}, flag) => (${marked})`
  const { code } = transformSync(`globalThis.make = ${source}`, options)
  return new Function("globalThis", `${code}; return globalThis.make`)({})(
    ...Object.values(helpers),
    flag,
  )
}

const mistakes = [
  ['c.tenant.eq(1) && c.status.eq("paid")', "p.and(q)"],
  ['c.tenant.eq(1) || c.status.eq("paid")', "p.or(q)"],
  ["!c.tenant.eq(1)", "p.not()"],
  ["!c.paid", "p.not()"],
  ["c.tenant.eq(1) ? c.paid : false", "F.when"],
  ["c.paid ?? false", "F.coalesce"],
  ["c.status === null", "isNull()"],
  ["c.status !== null", "isNotNull()"],
  ["c.status == undefined", "isNull()"],
  ["c.tenant === c.amount", "a.eq(b)"],
  ['c.status === "paid"', "a.eq(b)"],
  ["c.status !== name", "a.neq(b)"],
  ['c["tenant"].toString()', 'cast("string")'],
  ["flag && c.tenant.eq(1) && c.paid", "p.and(q)"],
  ["F.isnull(c.status) || c.paid", "p.or(q)"],
  ['F.upper(c.status).eq("PAID") && c.paid', "p.and(q)"],
  ["c[name].gt(1) || c.paid", "p.or(q)"],
  ["F.and(c.paid, c.tenant.gt(1) || c.amount.gt(1))", "p.or(q)"],
]

const places = {
  filter: [(code) => `(c) => ${code}`, (callback) => orders.filter(callback)],
  where: [(code) => `function (c) { return ${code} }`, (callback) => orders.where(callback)],
  select: [(code) => `(c) => ({ x: ${code} })`, (callback) => orders.select(callback)],
  withColumn: [(code) => `(c) => ${code}`, (callback) => orders.withColumn("x", callback)],
  agg: [(code) => `(c) => ({ x: F.count(${code}) })`, (callback) => orders.agg(callback)],
  "F.when": [(code) => `(c) => F.when(${code}, 1)`, (callback) => orders.withColumn("x", callback)],
  orderBy: [(code) => `(c) => [${code}]`, (callback) => orders.orderBy(callback)],
  mapColumns: [
    (code) => `(own, c) => ${code}`,
    (callback) => orders.mapColumns(["paid"], callback),
  ],
  on: [
    (code) => `({ on(l, c) { return ${code} } }).on`,
    (on) => orders.join(orders, { on, how: "semi" }),
  ],
}

describe.each(Object.entries(builds))("%s", (_, options) => {
  test.each(mistakes)("%s is refused in every callback, and points to %s", (code, advice) => {
    for (const [write, use] of Object.values(places)) {
      const build = () => use(compiled(write(code), options))
      expect(build).toThrow(PlanError)
      expect(build).toThrow(advice)
    }
  })

  test.each([
    ["(c) => { if (c.tenant.eq(1)) return c.paid; return flag }", /F\.when|p\.and/],
    ["({ tenant, paid: settled }) => tenant.eq(1) && settled", "p.and(q)"],
    ["(c) => F.count().over().gt(1) || c.paid", "p.or(q)"],
    ["({ paid }) => paid ?? false", "F.coalesce"],
    ["({ amount }) => (amount ? amount.gt(1) : false)", "F.when"],
    ["({ status }) => status === name", "a.eq(b)"],
    ["(c) => { const { paid } = c, p = c.tenant.eq(1); return p || paid }", "p.or(q)"],
    ["(c) => { const [p, q] = [c.paid, c.tenant.eq(1)]; return p && q }", "p.and(q)"],
    [
      "(c) => { let p = c.paid; for (const n of [1, 2]) p = p && c.tenant.neq(n); return p }",
      "p.and(q)",
    ],
    ["(c) => { let p = c.paid; if (flag) p ||= c.tenant.eq(1); return p }", "p.or(q)"],
    ["(c) => F.or(...[1, 2].map((n) => c.tenant.eq(n) && c.paid))", "p.and(q)"],
    ["(c) => c.status.rlike(`${/[/]&&/.source}${`a`}`) && c.paid", "p.and(q)"],
  ])("%s is refused", (callback, advice) => {
    expect(() => orders.filter(compiled(callback, options))).toThrow(advice)
  })

  test.each([
    ["(c) => isEven(c.tenant) && c.tenant.lt(‹›)", "p.and(q)"],
    ["(c) => isEven(c.tenant) || c.tenant.lt(‹›)", "p.or(q)"],
    ["(c) => (half(c.amount) ?? ‹›).gt(1)", "F.coalesce"],
    ["(c) => isPaid(c, ‹›) && isLarge(c)", "p.and(q)"],
    ["(c) => isPaid(c, ‹›) || isLarge(c)", "p.or(q)"],
    ["(c) => c.tenant.gt(c[name] ? ‹› : 0)", "F.when"],
    ["(c) => !isPaid(c, ‹›)", "p.not()"],
    ["(c) => F.when(c[name] === null, ‹›).gt(0)", "isNull()"],
    ["(c) => paidAndLarge(c, ‹›)", 'made eq(status, "paid") and did not use it'],
    ["(c) => hasStatus(c, ‹›)", "made status and did not use it"],
    ["(c) => [c.paid, c.tenant.lt(‹›)].reduce((p, q) => p && q)", "p.and(q)"],
    [
      "(c) => { let p = true; for (const n of [1, ‹›]) p = p && c.tenant.neq(n); return p }",
      "p.and(q)",
    ],
  ])("%s is warned of, once", (callback, advice) => {
    const made = compiled(callback, options)
    const warnings = warningsOf(() => [made, made].map((each) => orders.filter(each)))
    expect(warnings).toEqual([expect.stringContaining(advice)])
  })

  // The number of rows that each keeps, with the flag on and off.
  test.each([
    ["(c) => flag && c.tenant.gt(1)", 1, 0],
    ["(c) => !flag || c.tenant.gt(1)", 1, 3],
    ["(c) => (flag && c.tenant.gt(1)) || true", 1, 3],
    ["(c) => (flag ? c.amount : c.tenant).gt(4)", 2, 0],
    ["({ tenant }) => (flag ? tenant.gt(1) : true)", 1, 3],
    ["({ tenant, paid }) => tenant.gt(1)", 1, 1],
    ["() => true", 3, 3],
    ["(c, options = {}) => (options.all ? true : c.paid)", 1, 1],
    ["(c, test = (x) => (x.all ? 2 : 1)) => c.tenant.eq(test({}))", 2, 2],
    ["(c) => { const all = F.lit(true); return flag ? all : c.paid }", 3, 1],
    [
      "(c) => { let last = null; for (const n of [1, 2]) { const before = last; last = before ? F.or(before, c.paid) : c.tenant.eq(n) } return last }",
      2,
      2,
    ],
    ["(c) => flag", 3, 0],
    ["(c) => { const p = c.paid, q = c.tenant.eq(1); return flag ? p : q }", 1, 2],
    ["(c) => { const p = isPaid(c), q = isLarge(c); if (flag) return p; return q }", 2, 1],
    ["(c) => ({ true: c.paid, false: c.tenant.eq(1) })[flag]", 1, 2],
    ["(c) => new Map([[true, c.paid], [false, c.tenant.eq(1)]]).get(flag)", 1, 2],
    ["(c) => pick(flag, c.paid.not(), c.tenant.eq(1))", 1, 2],
    [
      "(c) => { let acc; for (const p of [c.paid, c.tenant.eq(1)]) acc = acc ? acc.and(p) : p; return acc }",
      1,
      1,
    ],
    [
      "(c) => { let acc = c.paid; const p = c.tenant.eq(1); acc = acc ? acc.and(p) : p; return acc }",
      1,
      1,
    ],
    ["(c) => [c.paid, c.tenant.eq(2)].reduce((acc, p) => (acc ? acc.or(p) : p), undefined)", 2, 2],
    ["(c) => { let acc; if (flag) acc = c.paid; if (!acc) return true; return acc }", 1, 3],
    ["(c) => { let acc = null; if (flag) acc = c.paid; return acc === null ? true : acc }", 1, 3],
    ["(c) => { const p = flag ? c.paid : undefined; return p ?? true }", 1, 3],
    ["(c) => F.and(...[c.paid.isNotNull(), flag && c.paid].filter(Boolean))", 1, 2],
    ["(c) => optional(c, flag) ?? true", 2, 3],
    ["(c) => optional(c, flag) || true", 2, 3],
    ["(c) => optional(c, flag)?.not() ?? true", 0, 3],
    ["(c) => atLeast(c.amount, flag && 6) ?? true", 1, 3],
    ["(c) => c[name]?.gt(6)", 1, 1],
    ["(c) => c.amount?.gt(6)", 1, 1],
    ['(c) => ("region" in c ? c.region.isNull() : true)', 3, 3],
    ["(c) => numbers(c)[0].gt(1)", 1, 1],
    ["({ amount, tenant }) => [amount, tenant].filter((each) => each !== amount)[0].gt(1)", 1, 1],
    ["(c) => F.or(...[1, 0].map((c) => (c ? c.x === undefined : false)))", 3, 3],
    ["(c) => { let p; { const flag = c.paid; p = flag.and(flag) } return flag ? p : true }", 1, 3],
    ['(c) => c.status.neq("c.a && c.b") /* c.a || c.b */', 2, 2],
  ])("%s only looks alike", (callback, ...counts) => {
    const rowsWith = (flag) =>
      Effect.runSync(orders.filter(compiled(callback, options, flag)).count())
    expect(warningsOf(() => expect([true, false].map(rowsWith)).toEqual(counts))).toEqual([])
  })
})

test("columns that are listed and left out are no sign of a mistake", () => {
  const withoutPaid = ({ paid: _paid, ...others }) => others
  const build = () => orders.select((c) => ({ ...withoutPaid(c), always: true }))
  expect(warningsOf(build)).toEqual([])
})

test("the column that mapColumns passes is known to be one", () => {
  expect(() => orders.mapColumns(["amount"], (own) => own ?? 0)).toThrow("F.coalesce")
})

test("a bound callback, which has no text, is judged by what it drops", () => {
  const [warning] = warningsOf(() => orders.filter(helpers.paidAndLarge.bind(null)))
  expect(warning).toContain("did not use it")
})

test("a frame that is built inside a callback is judged by itself", () => {
  const build = () => orders.filter((c) => (orders.filter((d) => d.paid), c.tenant.eq(1)))
  expect(warningsOf(build)).toEqual([])
})
