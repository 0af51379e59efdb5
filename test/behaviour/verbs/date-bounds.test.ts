import { DataFrame, F, schema } from "nullframe"
import { expect, test } from "vitest"
import { rowsOf } from "../../support/run.js"

const days = ["1969-12-30", "1969-12-31", "1970-01-01", "1970-01-02", null]
const frame = DataFrame.fromRows(
  schema({ day: "date?" }),
  days.map((day) => ({ day })),
)

const comparisons = ["eq", "neq", "lt", "lte", "gt", "gte", "eqNullSafe"]

test.for(["1969-12-31T00:00Z", "1969-12-31T12:00Z", "1970-01-01T00:00:00.001Z"])(
  "a date compares with the Date %s as its midnight does",
  async (text) => {
    const moment = new Date(text)
    const compared = (operand) =>
      frame.select((c) =>
        Object.fromEntries(
          comparisons.flatMap((name) => [
            [name, operand(c)[name](moment)],
            [`${name} swapped`, F.lit(moment)[name](operand(c))],
          ]),
        ),
      )
    expect(await rowsOf(compared((c) => c.day))).toEqual(
      await rowsOf(compared((c) => c.day.cast("timestamp"))),
    )
  },
)
