/** A function's `length` leaves out its optional and rest parameters. This lists how many those are. */
const optional: readonly (readonly [count: number, names: string])[] = [
  [
    1,
    "arrayJoin bround count first fromUnixtime last locate lpad ltrim monthsBetween nthValue overlay regexpExtract regexpExtractAll replace round rpad rtrim sortArray split substring toDate toTimestamp trim tryToDate tryToTimestamp unixTimestamp",
  ],
  [2, "log"],
  [3, "lag lead sequence"],
  [
    Infinity,
    "and array coalesce concat concatWs countDistinct createMap formatString greatest hash least or",
  ],
]

const optionalCounts = new Map(
  optional.flatMap(([count, names]) => names.split(" ").map((name) => [name, count])),
)

/** How few and how many arguments a function of `F` takes. */
export const argumentCounts = (
  name: string,
  { length }: (...args: never[]) => unknown,
): { least: number; most: number } => ({
  least: name === "lit" ? 1 : length,
  most: length + (optionalCounts.get(name) ?? 0),
})
