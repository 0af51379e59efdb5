import { DataFrame, F, schema, type WindowSpec } from "nullframe"
import { expectError, expectType } from "tsd"

const sales = DataFrame.fromRows(schema({ shop: "string?", n: "int" }), [])

expectType<DataFrame<{ place: "int"; next: "long?"; all: "long" }>>(
  sales.select((c) => ({
    place: F.rowNumber().over({ partitionBy: c.shop, orderBy: c.n.desc() }),
    next: F.sum(c.n).over({ orderBy: c.n, rows: [1, 1] }),
    all: F.sum(c.n).over({ partitionBy: c.shop }),
  })),
)

declare const spec: WindowSpec
sales.withColumn("x", () => F.count().over(spec))

expectError(sales.withColumn("x", () => F.rank().over({ orderBy: "n" })))
expectError(sales.withColumn("x", () => F.count().over({ partitionBy: ["shop"] })))
