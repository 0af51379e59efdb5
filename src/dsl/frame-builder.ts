import * as Effect from "effect/Effect"
import { pipeArguments } from "effect/Pipeable"
import * as actions from "../actions/index.js"
import { withArity } from "../arity.js"
import { describeValue } from "../data/describe-value.js"
import { checkOptions, flagOf } from "../data/options.js"
import { refuse } from "../errors.js"
import { localRules, optimize } from "../optimizer/optimize.js"
import { explain } from "../plan/explain.js"
import { checkDepth } from "../plan/limits.js"
import type { Plan } from "../plan/plan.js"
import * as verbs from "../plan/verbs/index.js"
import { whyNullable } from "../plan/why-nullable.js"
import { fieldsOf, schemaOf, type Schema } from "../schema/schema.js"
import { joinedAsOf } from "./as-of-builder.js"
import { columnName, entriesOf, namedExprs } from "./callback.js"
import { filtering, mapped, selected, selectedByText, sorted, withColumn } from "./column-verbs.js"
import type { ExplainOptions } from "./frame-actions.js"
import type { DataFrame } from "./frame.js"
import { aggregated, grouped } from "./group-builder.js"
import { crossJoined, joined } from "./join-builder.js"
import { dropped, filled, missingValues } from "./missing-builder.js"
import { sampled } from "./sample.js"

type Callback = (columns: never) => unknown

/** The run time of `DataFrame`: a plan, and a method for each way to extend or run it. */
class FrameBuilder {
  /** Private, so that no logger or serialiser finds the source rows, with all their other keys. */
  readonly #plan: Plan

  constructor(plan: Plan) {
    this.#plan = checkDepth(plan)
  }

  static planOf(frame: FrameBuilder): Plan {
    return frame.#plan
  }

  get schema(): Schema<unknown> {
    return schemaOf(this.#plan.schema)
  }

  get na(): object {
    return missingValues(this.#plan, frameOf)
  }

  toString(): string {
    return `DataFrame ${this.schema.toString()}`
  }

  toJSON(): object {
    return { _id: "DataFrame", schema: this.schema.spec }
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString()
  }

  pipe(): unknown {
    return pipeArguments(this, arguments)
  }
}

/** It is `never` so that it fits whichever frame type a signature promises. */
export const frameOf = (plan: Plan): never => new FrameBuilder(plan) as never

export const planOf = (frame: unknown): Plan =>
  frame instanceof FrameBuilder
    ? FrameBuilder.planOf(frame)
    : refuse(`Expected a DataFrame, but found ${describeValue(frame)}.`)

const setOperation =
  (operation: Parameters<typeof verbs.setOperation>[2]) =>
  (plan: Plan, other: unknown): Plan =>
    verbs.setOperation(plan, planOf(other), operation)

/** The methods that give another frame. */
const transformations = {
  select: selected,
  selectExpr: selectedByText,
  withColumn,
  withColumns: (plan, compute: Callback) =>
    verbs.withColumns(plan, namedExprs("withColumns", compute, plan.schema)),
  withRowIndex: (plan, name: string) => verbs.withRowIndex(plan, columnName(name, "withRowIndex")),
  mapColumns: mapped,
  drop: (plan, ...names: string[]) => verbs.drop(plan, names),
  rename: (plan, names: object) =>
    verbs.rename(plan, entriesOf(names, "rename", '{ old: "new" }') as [string, string][]),
  to: (plan, target: Schema<unknown>) => verbs.to(plan, fieldsOf(target)),
  dynamic: (plan) => plan,

  filter: filtering("filter"),
  where: filtering("where"),
  orderBy: sorted,
  limit: verbs.limit,
  offset: verbs.offset,
  sample: sampled,
  distinct: (plan) => verbs.distinct(plan),
  dropDuplicates: verbs.distinct,
  repartition: verbs.repartition,
  hint: verbs.hint,

  fillna: (plan, ...args: unknown[]) => filled(plan, args),
  dropna: (plan, ...args: unknown[]) => dropped(plan, args),
  assertNotNull: (plan, ...names: string[]) => verbs.assertNotNull(plan, names),

  join: (plan, right: unknown, options: object, bindings?: object) =>
    joined(plan, planOf(right), options, bindings),
  joinAsOf: (plan, right: unknown, options: object) => joinedAsOf(plan, planOf(right), options),
  crossJoin: (plan, right: unknown, options?: object) => crossJoined(plan, planOf(right), options),

  agg: (plan, ...args: unknown[]) => aggregated(plan, { kind: "groupBy", keys: [] }, args),
  unpivot: (plan, ids: string[], values: string[], nameColumn: string, valueColumn: string) =>
    verbs.unpivot(
      plan,
      ids,
      values,
      columnName(nameColumn, "unpivot"),
      columnName(valueColumn, "unpivot"),
    ),
  nullCounts: verbs.nullCounts,
  describe: (plan, ...names: string[]) => verbs.describe(plan, names),

  union: (plan, other: unknown) => verbs.union(plan, planOf(other)),
  unionByName(plan, other: unknown, options: { allowMissingColumns?: boolean } = {}) {
    checkOptions(options, "unionByName", ["allowMissingColumns"])
    const pads = flagOf(options.allowMissingColumns, "allowMissingColumns")
    return verbs.union(plan, planOf(other), pads)
  },
  intersect: setOperation("intersect"),
  intersectAll: setOperation("intersectAll"),
  except: setOperation("except"),
  exceptAll: setOperation("exceptAll"),
} satisfies Record<string, (plan: Plan, ...args: never[]) => Plan>

type Method = (plan: Plan, ...args: never[]) => unknown

/** The methods that give groups, an action or text. */
const otherMethods: Record<
  Exclude<keyof DataFrame<never>, keyof typeof transformations | keyof FrameBuilder | `~${string}`>,
  Method
> = {
  groupBy: (plan, ...keys: string[]) => grouped(plan, { kind: "groupBy", keys }, frameOf),
  rollup: (plan, ...keys: string[]) => grouped(plan, { kind: "rollup", keys }, frameOf),
  cube: (plan, ...keys: string[]) => grouped(plan, { kind: "cube", keys }, frameOf),
  collect: actions.collect,
  collectNullable: actions.collectNullable,
  collectJson: actions.collectJson,
  first: actions.first,
  count: actions.count,
  stream: actions.stream,
  streamNullable: actions.streamNullable,
  streamJson: actions.streamJson,
  toArrow: actions.toArrow,
  show: actions.show,
  showString: actions.showString,
  printSchema: actions.printSchema,
  cache: (plan) => Effect.map(actions.cache(plan), frameOf),
  explain(plan, options: ExplainOptions = {}) {
    checkOptions(options, "explain", ["optimized"])
    return explain(flagOf(options.optimized, "optimized") ? optimize(plan, localRules) : plan)
  },
  whyNullable,
}

/** The most arguments of each method whose function has optional or rest parameters. */
const mostArguments: Readonly<Record<string, number>> = {
  fillna: 2,
  dropna: 2,
  unionByName: 2,
  explain: 1,
  sample: 3,
  show: 3,
  showString: 3,
  select: Infinity,
  selectExpr: Infinity,
  agg: Infinity,
  withColumn: Infinity,
  filter: Infinity,
  where: Infinity,
  drop: Infinity,
  orderBy: Infinity,
  repartition: Infinity,
  assertNotNull: Infinity,
  describe: Infinity,
  groupBy: Infinity,
  rollup: Infinity,
  cube: Infinity,
}

function defineMethods(methods: Record<string, Method>, finish: (result: never) => unknown): void {
  for (const [name, method] of Object.entries(methods)) {
    const call = function (this: FrameBuilder, ...args: never[]): unknown {
      return finish(method(FrameBuilder.planOf(this), ...args) as never)
    }
    const value = withArity(name, call, mostArguments[name] ?? method.length - 1)
    Object.defineProperty(FrameBuilder.prototype, name, {
      value,
      configurable: true,
      writable: true,
    })
  }
}

defineMethods(transformations, frameOf)
defineMethods(otherMethods, (result) => result)
