import * as Effect from "effect/Effect"
import { csvFormat } from "../../formats/csv/csv-reader.js"
import { parquetFormat } from "../../formats/parquet/parquet-format.js"
import { optimize, sqlRules } from "../../optimizer/optimize.js"
import { copyCheapFrames } from "../../optimizer/rules/copy-cheap-frames.js"
import { dropHints } from "../../optimizer/rules/drop-hints.js"
import { pruneColumns } from "../../optimizer/rules/prune-columns.js"
import { canFail } from "../../plan/can-fail.js"
import type { Plan, Scan } from "../../plan/plan.js"
import type { FileFormat, Source } from "../../plan/source.js"
import { exprsOf, inputsOf, isAsyncNode, nodesOf, propagateDown } from "../../plan/traverse.js"
import { hideUnsteadyRows } from "../local/run/row-numbers.js"
import { demandsIn, isRowWise, liveNodesIn, sharesOpenStream } from "./demand.js"
import { obstacleInNodeExprs, obstacleTo } from "./obstacles.js"
import { csvScan } from "./sources/csv-scan.js"
import { filesOf, type FileScan } from "./sources/file-scan.js"
import { parquetScan } from "./sources/parquet-scan.js"
import { splitFilters } from "./split-filters.js"

/** An optimised plan, and which engine runs each node of it. */
export interface Placement {
  readonly plan: Plan
  /** Why each node that runs locally does. DuckDB runs the others. */
  readonly local: ReadonlyMap<Plan, string>
  /** The nodes for which DuckDB calls the local engine, and why. */
  readonly callingBack: ReadonlyMap<Plan, string>
  readonly fileScans: ReadonlyMap<Plan, FileScan>
}

const scanners: Partial<Record<FileFormat, typeof csvScan>> = { parquet: parquetScan, csv: csvScan }

/** A scan that DuckDB does, or why it does not. */
function fileScanOf(scan: Scan): Effect.Effect<FileScan | string> {
  const { source } = scan
  if (source._tag !== "Files") return Effect.succeed("the rows are in this process")
  const scanOf = scanners[source.format]
  if (!scanOf) return Effect.succeed("DuckDB's reader has other rules")
  const format = source.format === "csv" ? csvFormat(source.options) : parquetFormat
  return filesOf(scan, source, format).pipe(
    Effect.flatMap((files) =>
      files.length > 0
        ? scanOf(source, files, scan.schema)
        : Effect.succeed("there is no file to scan"),
    ),
    // The local reader meets the same fault, and reports it.
    Effect.orElseSucceed(() => "the files cannot be read as declared"),
  )
}

// DuckDB would hold all the rows of a scan that two steps share.
const rules = [
  dropHints,
  hideUnsteadyRows,
  copyCheapFrames,
  ...sqlRules.filter((rule) => rule !== pruneColumns),
  copyCheapFrames,
  splitFilters,
  pruneColumns,
]

/** What the action does with the rows. */
export type Goal = "stream" | "collect" | "cache"

/** Whether all that DuckDB lacks for a node is what a callback can compute. */
const canCallBack = (node: Plan): boolean => !obstacleTo(node) && !isAsyncNode(node)

/** The nodes whose rows a later step takes into DuckDB, wherever they are computed. */
const boundForDuckDb = (root: Plan, goal: Goal): Map<Plan, boolean> =>
  propagateDown(
    root,
    goal === "cache",
    (node, isBound) => canCallBack(node) && (isBound || !isRowWise(node)),
    (one, other) => one || other,
  )

export const place = Effect.fnUntraced(function* (
  given: Plan,
  goal: Goal,
  isCached: (source: Source) => boolean,
): Effect.fn.Return<Placement> {
  const plan = optimize(given, rules)
  const first = goal === "stream" ? "streamed" : "whole"
  const [demands, live] = [demandsIn(plan, first), liveNodesIn(plan)]
  const isAllLocal = sharesOpenStream(plan, first)
  const [local, fileScans] = [new Map<Plan, string>(), new Map<Plan, FileScan>()]

  function reasonFor(node: Plan): string | undefined {
    if (isAllLocal) return "two steps share a stream that may not end"
    const demand = demands.get(node)
    const mayFail =
      node._tag === "AssertNotNull" || fileScans.get(node)?.isChecked || exprsOf(node).some(canFail)
    // DuckDB works on thousands of rows at once.
    if (demand === "limited" && mayFail) return "a row past the limit must not fail it"
    if (demand !== "whole" && fileScans.get(node)?.trial) return "its rows are wanted as they come"
    if (node._tag === "Limit" && node.count === 0) return "it reads nothing"
    if (demand !== "whole" && live.get(node)) return "it passes on a stream's rows as they come"
    const isLocal = inputsOf(node).map((input) => local.has(input))
    const staysLocal = demand === "whole" ? !isLocal.includes(false) : isLocal.includes(true)
    return isRowWise(node) && staysLocal ? "its rows are already here" : undefined
  }

  const [isBound, callingBack] = [boundForDuckDb(plan, goal), new Map<Plan, string>()]
  for (const node of nodesOf(plan)) {
    let obstacle = node._tag === "Scan" ? undefined : obstacleTo(node)
    if (node._tag === "Scan" && !isCached(node.source)) {
      const scan = yield* fileScanOf(node)
      if (typeof scan === "string") obstacle = scan
      else fileScans.set(node, scan)
    }
    const lacking = obstacleInNodeExprs(node)
    const canStayInDuckDb =
      !lacking || (canCallBack(node) && (isBound.get(node) || !isRowWise(node)))
    const reason = obstacle ?? reasonFor(node)
    if (reason || !canStayInDuckDb) local.set(node, (lacking ?? reason)!)
    else if (lacking) callingBack.set(node, lacking)
  }
  return { plan, local, callingBack, fileScans }
})
