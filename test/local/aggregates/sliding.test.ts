import { describe, expect, test } from "vitest"
import { tallyOf } from "../../../src/engine/local/operators/aggregate/tally.js"
import { MemoryAccount } from "../../../src/engine/local/kernels/memory-account.js"
import { MemoryBudget } from "../../../src/engine/local/kernels/memory-budget.js"
import { SlidingExtreme } from "../../../src/engine/local/operators/window/sliding-extreme.js"
import { windowOperator } from "../../../src/engine/local/operators/window/window-operator.js"
import { SlidingExactSum } from "../../../src/engine/local/operators/window/sliding-exact-sum.js"
import { TwoStacks } from "../../../src/engine/local/operators/window/two-stacks.js"
import { window } from "../../../src/plan/nodes.js"
import { run, table, unlimited } from "../relational/support.js"
import { ascending, callOf, generated, rangeBetween, rowsBetween, START } from "./support.js"

const series = table({ key: "int", value: "double?" })

function sliding(frame, names, memory = unlimited()) {
  const calls = names.map((name) => ({ ...callOf([name, "value"], series), frame }))
  return windowOperator(window(series, [], [ascending("key")], calls), memory)
}

describe("a sliding sum of doubles", () => {
  test.each([3, 40])(
    "forgets a NaN, an infinity and a huge value once they leave %i rows",
    (width) => {
      const special = new Map([
        [100, NaN],
        [200, Infinity],
        [300, -Infinity],
        [400, 1e300],
      ])
      const batches = generated(
        series,
        600,
        (row) => row,
        (row) => special.get(row) ?? 0.25,
      )
      const found = run(
        sliding(rowsBetween(1 - width, 0), ["sum", "varPop", "sumDistinct"]),
        batches,
      )
      for (const [row, , sum, variance, distinctSum] of found.slice(width)) {
        const inFrame = [...special].find(([at]) => at <= row && at > row - width)
        if (inFrame) expect([sum, distinctSum]).toEqual([inFrame[1], inFrame[1]])
        else expect([sum, variance, distinctSum]).toEqual([0.25 * width, 0, 0.25])
      }
    },
  )

  test.each([rowsBetween(-15, 0), rowsBetween(START, 0)])(
    "from $start rounds as a plain loop does",
    (frame) => {
      const values = Array.from({ length: 200 }, (_, row) => Math.sin(row) * 10 ** (row % 9))
      const found = run(
        sliding(frame, ["sum"]),
        generated(
          series,
          200,
          (row) => row,
          (row) => values[row],
        ),
      )
      const plain = values.map((_, row) =>
        values
          .slice(Math.max(0, row + frame.start), row + 1)
          .reduce((sum, value) => sum + value, 0),
      )
      expect(found.map((row) => row[2])).toEqual(plain)
    },
  )
})

describe("a partition of many batches", () => {
  const [rows, width] = [200_000, 70_000]
  const backwards = (row) => rows - 1 - row
  const evenOrNull = (row) => (backwards(row) % 2 === 0 ? backwards(row) : null)

  test.each([rowsBetween(0, width), rangeBetween(0, width)])(
    "slides a wide frame of $unit",
    (frame) => {
      const names = ["count", "sum", "min", "max", "median", "mode", "countDistinct", "sumDistinct"]
      const found = run(
        sliding(frame, names),
        generated(series, rows, backwards, evenOrNull),
      ).toReversed()
      const expected = (key) => {
        const [least, most] = [key + (key % 2), Math.min(key + width - (key % 2), rows - 2)]
        const [count, middle] = [(most - least) / 2 + 1, (least + most) / 2]
        return [count, count * middle, least, most, middle, least, count, count * middle]
      }
      expect(found).toHaveLength(rows)
      const isWrong = (row, key) => String(row.slice(2)) !== String(expected(key))
      expect(found.slice(0, -1).find(isWrong)).toBeUndefined()
      expect(found.at(-1).slice(2)).toEqual([0, null, null, null, null, null, 0, null])
    },
  )

  const ones = new Float64Array(rows).fill(1)
  const account = new MemoryAccount(unlimited(), "window")
  const counting = { summary: "moments", order: 2, finish: ({ count }) => count }
  const inputRowOf = Int32Array.from(ones.keys())

  test.each([
    ["moments", new TwoStacks(tallyOf(counting), [ones], account), rows],
    ["integers", new SlidingExactSum({ finish: (sum) => sum }, ones), rows],
    ["an extreme", new SlidingExtreme(ones, inputRowOf, () => true, account), rows - 1],
  ])("pauses inside one long frame of %s", (_, slider, result) => {
    let pauses = 0
    while (!slider.moveTo(0, rows)) pauses++
    expect(pauses).toBeGreaterThanOrEqual(4)
    expect(slider.result()).toBe(result)
  })

  test.each([
    ["its rows", 1_000_000, "sum"],
    ["the lists that it builds", 50_000_000, "collectList"],
  ])("counts %s toward the memory limit", (_, limit, name) => {
    const operator = sliding(rowsBetween(START, 0), [name], new MemoryBudget(limit))
    expect(() => run(operator, generated(series, rows, backwards, backwards))).toThrow(
      expect.objectContaining({ reason: "memoryLimit", message: expect.stringMatching(/window/) }),
    )
  })
})
