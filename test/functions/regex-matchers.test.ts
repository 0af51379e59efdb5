import { Effect } from "effect"
import { DataFrame, F, schema } from "nullframe"
import { describe, expect, test } from "vitest"
import { isBacktrackingQuick } from "../../src/functions/regex/backtracking-cost.js"
import { linearMatcher } from "../../src/functions/regex/linear-matcher.js"
import { backtrackingMatcher } from "../../src/functions/regex/matcher.js"
import { translateRegex } from "../../src/functions/regex/translate.js"
import { randomFrom } from "../property/generator/random.js"
import { inGroups, seeds } from "../property/seeds.js"

const { raw } = String
const words = (text) => text.trim().split(/\s+/)

const atoms =
  words(raw`a a a b b A é 😀 . . \w \W \s \S \d \h \v \R \n [ab] [^a] [^\W\d] [a-c&&[^b]] [a&&b]
  \p{Lu} \P{Alpha} \x{d83d} \x01 \Q.\E ^ $ $ \A \z \Z \b \b \B`)
const quantifiers = ["", "", "", "", ...words("* * + + ? *? +? ?? {2} {0} {0,2} {1,2}? {2,}")]
const flags = ["", "", "", ...words("(?i) (?m) (?s) (?d) (?md) (?U) (?iu)")]
const alphabets = [
  [..."aab"],
  [..."aabbA _1."],
  [..."aabAÉé😀 \n\r\x01\x85\u2028\u0301", "\r\n", "\ud83d", "\ude00"],
]

function randomPattern(random, depth) {
  const atom = () =>
    depth > 0 && random.chance(0.4)
      ? `(${random.pick(["", "", "?:", "?i:"])}${randomPattern(random, depth - 1)})`
      : random.pick(atoms)
  const sequence = () => random.times(0, 3, () => atom() + random.pick(quantifiers)).join("")
  return random.times(1, random.pick([1, 2, 3]), sequence).join("|")
}

/** The functions give "" for a group that took no part. */
const shown = (matches, { slots }) =>
  JSON.stringify(matches.map((match) => [match.index, ...slots.map((slot) => match[slot] ?? "")]))

function differences(seed) {
  const random = randomFrom(seed)
  const pattern = random.pick(flags) + randomPattern(random, 2)
  const regex = translateRegex(pattern)
  const [backtracking, linear] = [backtrackingMatcher(regex.regExp), linearMatcher(regex.tree)]
  if (!linear) return [`seed ${seed}: the linear matcher did not take ${pattern}`]
  const texts = alphabets.flatMap((alphabet) =>
    random.times(5, 5, () => random.times(0, 6, () => random.pick(alphabet)).join("")),
  )
  return texts
    .flatMap((text) => {
      const matches = backtracking.all(text)
      const [expected, found] = [matches, linear.all(text)].map((each) => shown(each, regex))
      const agrees = found === expected && linear.test(text) === matches.length > 0
      return agrees
        ? []
        : `seed ${seed}: ${pattern} on ${JSON.stringify(text)} gave ${found}, not ${expected}`
    })
    .slice(0, 1)
}

describe("both matchers find the same matches and groups", () => {
  test.each(inGroups(seeds(1000), 500))("%s", (_, group) => {
    expect(group.flatMap(differences)).toEqual([])
  })
})

const backtracks = (pattern, length) =>
  isBacktrackingQuick(translateRegex(pattern).tree, pattern.length, length)

describe("V8's matcher", () => {
  test.each(
    words(
      raw`abc \s+ \w+ [,;]\s* ^\d{3}-\d{4}$ (?i)error|warning \bcat\b ^[^@]+@[^@]+$ (\d{1,3}\.){3}\d{1,3} .*`,
    ),
  )("keeps %s on a text of any length", (pattern) =>
    expect(backtracks(pattern, 2 ** 24)).toBe(true),
  )

  test.each(
    words(
      raw`(\d+)-(\d+) \b\w+\b ^(\w+,)*\w+; \s+$ .*foo "([^"\\]|\\.)*" <[^>]+> ^[\w.+-]+@[\w.-]+\.[a-z]{2,}$ ^(.*),(.*)$ https?://([^/]+)/`,
    ),
  )("keeps %s on a page of text", (pattern) => expect(backtracks(pattern, 4096)).toBe(true))

  test.each([
    ...words(raw`^(\w+\s?)*$ (a+)+b (a*)*b (a|a)*b (a|aa)+$ (\w|\d)+! (.*a){12}b .*.*.*.*.*x a*a*a*a*a*a*b (?i)(a|A)*b
      (\p{L}|é)+! ((a|b)*c?)*d (x+x+)+y (a?){40}a{40} (\R|\n)*x (a{1,9}){1,9}b (a(|))*b (a(b?|c?))*d (a\B|a)*b`),
    `${"a?".repeat(40)}${"a".repeat(40)}`,
    `${"(a|a)".repeat(40)}b`,
  ])("does not get %s on a sentence", (pattern) => expect(backtracks(pattern, 64)).toBe(false))
})

describe("a pattern that would backtrack without end", () => {
  const sentence = "An ordinary sentence that has a good many words and then it stops!"
  const pattern = raw`^(\w+\s?)*$`
  const Texts = schema({ text: "string", pattern: "string" })

  test.each([
    ["on plain text", "", "stops"],
    ["before a last line break", "\n", "stops\n"],
  ])("gets its answer from every function, %s", (_, end, lastWord) => {
    const rows = [sentence, sentence.slice(0, -1)].map((text) => ({ text: text + end, pattern }))
    const frame = DataFrame.fromRows(Texts, rows).select((c) => ({
      literal: c.text.rlike(pattern),
      perRow: F.rlike(c.text, c.pattern),
      extract: F.regexpExtract(c.text, pattern, 1),
      all: F.regexpExtractAll(c.text, pattern, 1),
      substr: F.regexpSubstr(c.text, pattern),
      count: F.regexpCount(c.text, pattern),
      instr: F.regexpInstr(c.text, pattern),
      replace: F.regexpReplace(c.text, pattern, "<$1>"),
      split: F.split(c.text, pattern),
    }))
    expect(Effect.runSync(frame.collectNullable()).map(Object.values)).toEqual([
      [false, false, "", [], null, 0, 0, rows[0].text, [rows[0].text]],
      [true, true, lastWord, [lastWord], rows[1].text, 1, 1, `<${lastWord}>`, ["", ""]],
    ])
  })

  test("gets its answer where many rounds of a repeat may be empty", () => {
    const rows = [{ text: "a".repeat(60), pattern: "(?:(a?){40})*(b|c)" }]
    const frame = DataFrame.fromRows(Texts, rows).select((c) => ({
      found: F.rlike(c.text, c.pattern),
    }))
    expect(Effect.runSync(frame.collect())).toEqual([{ found: false }])
  })

  test("is no trouble to like", () => {
    const rows = ["", "b"].map((end) => ({
      text: "a".repeat(5000) + end,
      pattern: `${"%a".repeat(30)}%b`,
    }))
    const frame = DataFrame.fromRows(Texts, rows).select((c) => ({
      found: F.like(c.text, c.pattern),
    }))
    expect(Effect.runSync(frame.collect())).toEqual([{ found: false }, { found: true }])
  })
})

test("what the linear matcher cannot take stays with V8, and still gets its answer", () => {
  const patterns = [raw`(a+)+\1`, "(?=a)(a+)+", "(?>a+)+", "(a|a){100000}|a+$"]
  const rows = patterns.map((pattern) => ({ pattern }))
  const frame = DataFrame.fromRows(schema({ pattern: "string" }), rows).select((c) => ({
    found: F.regexpSubstr(F.lit(`${"b".repeat(100)}aaaa`), c.pattern),
  }))
  expect(Effect.runSync(frame.collectNullable())).toEqual(rows.map(() => ({ found: "aaaa" })))
})
