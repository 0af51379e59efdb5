import { Effect } from "effect"
import { planOf } from "../../src/dsl/frame-builder.js"
import { place } from "../../src/engine/duckdb/placement.js"
import { cachedTable } from "../../src/engine/duckdb/sources/cached-tables.js"
import { CurrentEngine } from "../../src/engine/service.js"
import { fixTime } from "../../src/plan/fix-time.js"
import { nodesOf } from "../../src/plan/traverse.js"
import { withRowsCached } from "./support.js"

const percent = ({ ran, shared, all }) =>
  `${Math.round((100 * ran) / all)}% (and ${Math.round((100 * shared) / all)}% with callbacks) of ${all}`

/** Counts the plan nodes that DuckDB is given, of each kind. */
export class Share {
  #total = { ran: 0, shared: 0, all: 0 }
  #kinds = {}
  #cachesRows

  constructor(cachesRows) {
    this.#cachesRows = cachesRows
  }

  add(frame) {
    const given = fixTime(planOf(frame), 0)
    return CurrentEngine.use((engine) =>
      this.#cachesRows ? withRowsCached(engine, given) : Effect.succeed(given),
    ).pipe(
      Effect.flatMap((plan) => place(plan, "collect", cachedTable)),
      Effect.map(({ plan, local, callingBack }) => {
        for (const node of nodesOf(plan)) {
          for (const count of [
            this.#total,
            (this.#kinds[node._tag] ??= { ran: 0, shared: 0, all: 0 }),
          ]) {
            count.all++
            count.ran += Number(!local.has(node) && !callingBack.has(node))
            count.shared += Number(callingBack.has(node))
          }
        }
      }),
    )
  }

  get fraction() {
    return this.#total.ran / this.#total.all
  }

  toString() {
    const kinds = Object.entries(this.#kinds).map(([kind, count]) => `${kind} ${percent(count)}`)
    return `DuckDB ran ${percent(this.#total)} nodes. ${kinds.toSorted().join(", ")}.`
  }
}
