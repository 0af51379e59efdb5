import type { Batch } from "../../../data/batch.js"
import type { RowStyle } from "../../../data/encode.js"
import { localRules, optimize } from "../../../optimizer/optimize.js"
import { dropHints } from "../../../optimizer/rules/drop-hints.js"
import type { Plan } from "../../../plan/plan.js"
import type { Fields } from "../../../schema/data-type.js"
import type { Parameters } from "../compile/parameters.js"
import { batchesOf, rowsOf, type Chain } from "./chain.js"
import type { Open } from "./cursor.js"
import { fingerprintOf } from "./fingerprint.js"
import { hideUnsteadyRows } from "./row-numbers.js"
import { templateOf } from "./template.js"
import { wire } from "./wire.js"

/** A wired plan, which any number of actions may run at once. Each end is compiled on first use. */
export class Pipeline {
  readonly #chain: Chain
  readonly #schema: Fields
  readonly #rows: Partial<Record<RowStyle, Open<unknown[]>>> = {}
  #batches: Open<Batch> | undefined

  constructor(plan: Plan, optimizes: boolean) {
    // Even with the optimiser off, a hint must not change the row that an error names.
    this.#chain = wire(optimize(hideUnsteadyRows(dropHints(plan)), optimizes ? localRules : []))
    this.#schema = plan.schema
  }

  batches(): Open<Batch> {
    return (this.#batches ??= batchesOf(this.#chain))
  }

  rows(style: RowStyle): Open<unknown[]> {
    return (this.#rows[style] ??= rowsOf(this.#chain, this.#schema, style))
  }
}

interface Prepared {
  readonly pipeline: Pipeline
  readonly parameters: Parameters
}

interface Entry {
  readonly tokens: readonly unknown[]
  readonly pipeline: Pipeline
}

const MAX_ENTRIES = 128

/** The latest used comes first. */
const entries: Entry[] = []

function sameTokens(left: readonly unknown[], right: readonly unknown[]): boolean {
  if (left.length !== right.length) return false
  for (let at = 0; at < left.length; at++) if (!Object.is(left[at], right[at])) return false
  return true
}

function pipelineFor(plan: Plan, tokens: readonly unknown[]): Pipeline {
  const at = entries.findIndex((entry) => sameTokens(entry.tokens, tokens))
  if (at < 0) entries.unshift({ tokens, pipeline: new Pipeline(templateOf(plan), true) })
  else if (at > 0) entries.unshift(...entries.splice(at, 1))
  if (entries.length > MAX_ENTRIES) entries.pop()
  return entries[0].pipeline
}

/**
 * Optimises and wires a plan once for each shape. For a request of a few rows, that and writing its
 * loops would take far longer than running them.
 */
export function prepare(plan: Plan, optimizes: boolean): Prepared {
  const fingerprint = optimizes ? fingerprintOf(plan) : undefined
  return fingerprint
    ? { pipeline: pipelineFor(plan, fingerprint.tokens), parameters: fingerprint.parameters }
    : { pipeline: new Pipeline(plan, optimizes), parameters: [] }
}
