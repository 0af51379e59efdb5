import * as Effect from "effect/Effect"
import { DataFrame, schema } from "nullframe"

const numbers = DataFrame.fromRows(schema({ n: "int?" }), [{ n: 1 }, { n: 2 }, {}])
console.log(JSON.stringify(Effect.runSync(numbers.filter((c) => c.n.gt(1)).collect())))
