import { DataFrame, schema } from "nullframe"
import { decoderFor } from "../../src/data/decode.js"
import { exprOf } from "../../src/dsl/operands.js"
import { parseTimestamp } from "../../src/functions/cast/parse-time.js"
import { simpleKinds, typeName } from "../../src/schema/data-type.js"
import {
  array,
  calls,
  callWith,
  columnsOf,
  plain,
  titleOf,
  valueOf,
} from "../behaviour/functions/example.js"
import { examples } from "../behaviour/functions/examples/index.js"
import { resultOf, uniqueBy, variantsOf } from "../behaviour/functions/variants.js"
import { edgesOf } from "../spark/functions/edges.js"
import { textEdges } from "../spark/functions/text-edges.js"

export const decimals = [
  "2,1",
  "9,0",
  "10,0",
  "10,2",
  "9,1",
  "15,0",
  "16,0",
  "18,0",
  "19,0",
  "37,0",
  "38,18",
]
const castTypes = [
  ...simpleKinds,
  ...decimals.map((size) => `decimal(${size})`),
  array("int?"),
  array("long?"),
]
const casts = [".cast", ".tryCast"].flatMap((name) =>
  castTypes.flatMap((from) => castTypes.map((to) => calls(name, [from, plain(to)]))),
)

export function expressionOf(example) {
  const specs = columnsOf(example).map(({ field }, at) => [`a${at}`, field])
  let built
  DataFrame.fromRows(schema(Object.fromEntries(specs)), []).select((c) => ({
    result: (built = callWith(
      example,
      specs.map(([name]) => c[name]),
    )),
  }))
  return exprOf(built)
}

export const siteOf = ({ args, type }) => ({ args, result: type })

/** Every call that the examples and their variants make, once for each list of argument types. */
export const everyCall = uniqueBy(
  uniqueBy([...examples.flatMap(variantsOf), ...casts], titleOf)
    .filter(resultOf)
    .map((example) => ({ example, expr: expressionOf(example) }))
    .filter(({ expr }) => expr._tag === "Call"),
  ({ expr: { fn, args } }) =>
    [fn.name, fn.detail, ...args.map((arg) => `${typeName(arg.type)} ${arg.value}`)].join(),
)

/** Edge values of an argument, as cells. Text comes from every pool, since any text can be in a row. */
export function cellsOf({ type, nullable, value }, random) {
  if (value !== undefined) return [value]
  const written =
    type.kind === "string"
      ? Object.keys(textEdges)
          .flatMap((name) => edgesOf(type, name, random))
          .filter((each) => typeof each === "string")
      : edgesOf(type, undefined, random)
  const cells = written.map((each) =>
    type.kind === "timestamp"
      ? parseTimestamp(each)
      : decoderFor({ type, nullable })(valueOf(each, type)),
  )
  const ends = type.kind === "date" ? [-(2 ** 31), 2 ** 31 - 1] : []
  return [...cells, ...ends]
}

export function outcomeOf(kernel, cells) {
  try {
    return { value: kernel(...cells) }
  } catch (error) {
    return { error }
  }
}
