import type { Option } from "effect"
import { DataFrame, F, schema } from "nullframe"
import { expectType } from "tsd"
import { abc, cellOf, flag, rowOf, xy, type Exactly } from "./support.js"

type Either = number | Option.Option<number>
declare const limits: number[]
declare const some: ("x" | "y")[]

// F.and and F.or
expectType<DataFrame<{ x: "int"; y: "int" }>>(xy.filter((c) => F.and(c.x.gt(0), true, c.y.gt(0))))
expectType<DataFrame<{ x: "int"; y: "int?" }>>(xy.filter((c) => F.or(c.x.gt(0), c.x.lt(c.y))))
expectType<typeof xy>(xy.filter(() => F.and()))
expectType<Exactly<{ x: number; y: Either }>>(
  rowOf(xy.filter((c) => F.and(...limits.map((limit) => c.y.gt(limit)), c.x.gt(0)))),
)
expectType<Exactly<{ x: Either; y: Option.Option<number> }>>(
  rowOf(xy.filter((c) => F.or(c.x.gt(0), ...limits.map((limit) => c.y.gt(limit))))),
)
expectType<Exactly<{ x: Either; y: Either }>>(
  rowOf(xy.filter((c) => F.or(...some.map((name) => c[name].isNull())).not())),
)
expectType<Exactly<boolean | Option.Option<boolean>>>(
  cellOf(
    xy.withColumn("all", (c) => F.and(...some.map((name) => c[name].gt(0)))),
    "all",
  ),
)
// @ts-expect-error: a number is no condition
xy.filter((c) => F.and(c.x))

// A spread array
expectType<
  DataFrame<{ first: "int?"; filled: "int"; most: "int?"; least: "int"; text: "string?" }>
>(
  xy.select((c) => {
    const columns = some.map((name) => c[name])
    return {
      first: F.coalesce(...columns),
      filled: F.coalesce(...columns, 0),
      most: F.greatest(...columns),
      least: F.least(0, ...columns),
      text: F.concat(...columns.map((column) => column.cast("string"))),
    }
  }),
)
// @ts-expect-error: no type in common
abc.withColumn("d", (c) => F.coalesce(...[c.b, c.c].slice(0)))
// @ts-expect-error: numbers are no text
abc.withColumn("d", (c) => F.concat(...[c.a].slice(0)))
// @ts-expect-error: nothing to compare
F.greatest()
abc.select((c) => ({ text: F.concatWs("-", ...[c.c].map(F.upper)) }))

// mapColumns
const sizes = DataFrame.fromRows(
  schema({ n: "int?", w: "double", price: "decimal(9,2)?", s: "string?" }),
  [],
)
type Sizes<N, W, Price, S = "string?"> = DataFrame<{ n: N; w: W; price: Price; s: S }>
expectType<Sizes<"int", "double", "decimal">>(
  sizes.mapColumns(["n", "w", "price"], (x) => F.coalesce(x, 0)),
)
expectType<Sizes<"int?", "double?", "decimal?">>(
  sizes.mapColumns(["w", "price"], (x, c) => x.times(c.n)),
)
expectType<Sizes<"int?", "double", "decimal(9,2)?">>(sizes.mapColumns(["s"], F.trim))
expectType<Sizes<"int?", "double?", "decimal(9,2)?">>(
  sizes.mapColumns(["w", "s"], (x, c) => F.lag(x).over({ orderBy: [c.n] })),
)
expectType<Sizes<"string", "string", "decimal(9,2)?">>(sizes.mapColumns(["n", "w"], () => "hidden"))
expectType<Exactly<{ x: Either; y: Either }>>(rowOf(xy.mapColumns(some, (x) => F.coalesce(x, 0))))
expectType<Exactly<{ x: Either; y: Option.Option<number> }>>(
  rowOf(xy.mapColumns(["x"], (x) => (flag ? x : F.coalesce(x, 0)))),
)
// @ts-expect-error: one of them is no text
sizes.mapColumns(["s", "n"], (x) => F.upper(x))
// @ts-expect-error: nor here
sizes.mapColumns(["s", "n"], F.upper)
// @ts-expect-error: an aggregate outside agg
sizes.mapColumns(["n"], (x) => F.sum(x))
// @ts-expect-error: no such column
sizes.mapColumns(["z"], (x) => x)

// A choice of frames
const chosen = flag ? xy.filter((c) => c.x.gt(0)) : xy
expectType<Exactly<{ x: number } | { x: Option.Option<number> }>>(rowOf(chosen.select("x")))
expectType<DataFrame<{ y: "int?" }>>(chosen.drop("x").orderBy("y"))
expectType<DataFrame<{ y: "int?"; n: "long" }>>(chosen.groupBy("y").agg(() => ({ n: F.count() })))
expectType<DataFrame<{ x: "int" }>>(chosen.assertNotNull("x").select((c) => ({ x: c.x })))
// @ts-expect-error: no such column
chosen.select("z")
