// Each way in which today's build differs on purpose from the release's own tests and manual.

/** Lines of the released type tests that expected an error, and now compile. */
export const nowLegal = [
  {
    file: "types-test/columns.test-d.ts",
    code: "F.lit(null)",
    reason: "It takes its type from what is beside it, as in otherwise(F.lit(null)).",
  },
  {
    file: "types-test/joins.test-d.ts",
    code: 'left.join(right, { on: ["id"], how: "outer" })',
    reason: "It is Spark's other name for a full join.",
  },
]

/**
 * Released snippets whose result was wrong, each `{ place, printed, reason }`. The wrong results
 * that no snippet shows are listed in docs/upgrading.md.
 */
export const corrected = []
