import { BigDecimal, Option } from "effect"
import { udf } from "nullframe"

// The compiler checks this file too, as the generated pipelines import it.
export const udfs = {
  isEven: udf(["int"], "boolean", (n) => n % 2 === 0),
  half: udf(["int"], "int?", (n) => (n % 2 === 0 ? Option.some(n / 2) : Option.none())),
  shout: udf(
    ["string?"],
    "string?",
    Option.map((text: string) => `${text}!`),
  ),
  label: udf(["string", "double"], "string", (text, x) => `${text}:${Object.is(x, -0) ? "-0" : x}`),
  promoted: udf([{ enum: ["a", "b"] }], { enum: ["b", "12"] }, (now) => (now === "a" ? "b" : "12")),
  seven: udf([], "long", () => 7),
  halve: udf(["bigint"], "bigint", (n) => n / 2n),
  negated: udf(["decimal(10,2)"], "decimal(10,2)", (value) => BigDecimal.negate(value)),
  midnight: udf(["date"], "timestamp", (date) => new Date(date)),
  dayOf: udf(["timestamp"], "date", (time) => time.toISOString().slice(0, 10)),
  reversed: udf(["binary"], "binary", (bytes) => bytes.toReversed()),
  compact: udf([{ array: "int?" }], { array: "int" }, (items) => items.flatMap(Option.toArray)),
  measured: udf(["string"], { struct: { size: "int", first: "string?" } }, (text) => ({
    size: text.length,
    first: Option.fromNullishOr([...text].at(0)),
  })),
  orZero: udf.nullAware(
    ["double?"],
    "double",
    Option.getOrElse(() => 0),
  ),
  presentOr: udf.nullAware(["string?", "boolean"], "string?", (text, keep) =>
    keep ? text : Option.none(),
  ),
  positiveOnly: udf(["int"], "int", (n) => {
    if (n <= 0) throw new RangeError(`${n} is not positive`)
    return n - 1
  }),
}
