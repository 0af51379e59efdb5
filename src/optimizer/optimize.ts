import type { Plan } from "../plan/plan.js"
import { bypassUnusedUdfs } from "./rules/bypass-unused-udfs.js"
import { copyCheapFrames } from "./rules/copy-cheap-frames.js"
import { copyFiltersAcrossKeys } from "./rules/copy-filters-across-keys.js"
import { dropHints } from "./rules/drop-hints.js"
import { dropSorts } from "./rules/drop-sorts.js"
import { filterScans } from "./rules/filter-scans.js"
import { filterScansByKeys } from "./rules/filter-scans-by-keys.js"
import { filterSharedFrames } from "./rules/filter-shared-frames.js"
import { freeJoinOrder } from "./rules/free-join-order.js"
import { narrowOuterJoins } from "./rules/narrow-outer-joins.js"
import { noteFilters } from "./rules/note-filters.js"
import { pruneColumns } from "./rules/prune-columns.js"
import { pushFilters } from "./rules/push-filters.js"
import { pushJoinConditions } from "./rules/push-join-conditions.js"
import { pushLimits } from "./rules/push-limits.js"
import { splitDisjunctions } from "./rules/split-disjunctions.js"

/**
 * Gives a plan with the same rows, in the same order wherever that shows. It never evaluates a
 * UDF, or anything else that can fail, on a row that the given plan would have kept from it. It
 * reads no literal's value, since one optimised plan serves all that differ only in those.
 */
export type Rule = (plan: Plan) => Plan

const rewrites: readonly Rule[] = [
  bypassUnusedUdfs,
  narrowOuterJoins,
  splitDisjunctions,
  pushJoinConditions,
  pushFilters,
  filterSharedFrames,
  copyFiltersAcrossKeys,
  pushLimits,
  dropSorts,
]

/** For an engine that plans its own scans and joins. */
export const sqlRules: readonly Rule[] = [...rewrites, noteFilters, pruneColumns]

export const localRules: readonly Rule[] = [
  dropHints,
  ...rewrites,
  freeJoinOrder,
  copyCheapFrames,
  filterScans,
  filterScansByKeys,
  pruneColumns,
]

/** Applies the rules in order. They may change what is nullable, so build rows from `plan.schema`. */
export const optimize = (plan: Plan, rules = sqlRules): Plan =>
  rules.reduce((current, rule) => rule(current), plan)
