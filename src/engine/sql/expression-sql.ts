import { match, P } from "ts-pattern"
import type { Call, Expr, In, ShortCircuit, UdfCall, When } from "../../plan/expression.js"
import { ExprCache } from "../../plan/same-expr.js"
import { types, type DataType } from "../../schema/data-type.js"
import type { Fragment, Prelude } from "./prelude.js"

/** The rows that reach an expression, or `undefined` if all do. */
type Reach = Guard | undefined

interface Guard {
  /** The rows of which it lets some through. */
  readonly outer: Reach
  /** SQL that is true for those. It is written only if something must be computed ahead. */
  readonly condition: () => Fragment
}

function isBehind(reach: Reach, earlier: Reach): boolean {
  for (let guard = reach; guard; guard = guard.outer) if (guard.outer === earlier) return true
  return false
}

/** A database's parser and planner recurse, and a function's SQL may repeat its operands. */
const MAX_DEPTH = 32
const MAX_LENGTH = 4000

const leaf = (sql: string): Fragment => ({ sql, depth: 0, stage: 0 })

function compose(parts: readonly Fragment[], write: (operands: string[]) => string): Fragment {
  let [depth, stage] = [0, 0]
  for (const part of parts)
    [depth, stage] = [Math.max(depth, part.depth), Math.max(stage, part.stage)]
  return { sql: write(parts.map(({ sql }) => sql)), depth: depth + 1, stage }
}

const onlyFor = (reach: Reach, value: Fragment): Fragment =>
  reach && value.depth > 0
    ? compose([reach.condition(), value], ([test, sql]) => `IF(${test}, ${sql}, NULL)`)
    : value

/** What an argument must be for the next one to be evaluated. */
const undecided = { And: "IS NOT FALSE", Or: "IS NOT TRUE", Coalesce: "IS NULL" }

/** Balanced, because a database walks a chain of ANDs by recursion. */
function joinAll(operands: readonly string[], operator: string): string {
  if (operands.length <= 8) return `(${operands.join(` ${operator} `)})`
  const half = operands.length >> 1
  const sides = [operands.slice(0, half), operands.slice(half)]
  return `(${sides.map((side) => joinAll(side, operator)).join(` ${operator} `)})`
}

/** Writes an expression as SQL. UDF calls and oversized parts go to the prelude, as columns. */
export function sqlExpression(root: Expr, prelude: Prelude, column?: string): Fragment {
  const { dialect } = prelude
  const kept = (value: Fragment, type: DataType, reach: Reach): Fragment =>
    value.depth >= MAX_DEPTH || (value.depth > 0 && value.sql.length > MAX_LENGTH)
      ? prelude.addValue(onlyFor(reach, value), type)
      : value

  const operand = (expr: Expr, reach: Reach): Fragment => kept(write(expr, reach), expr.type, reach)

  function narrowed(reach: Reach, value: Fragment, test: string): Reach {
    let condition: Fragment | undefined
    const passes = compose([value], ([sql]) => `(${sql} ${test})`)
    return {
      outer: reach,
      condition: () => (condition ??= kept(onlyFor(reach, passes), types.boolean, undefined)),
    }
  }

  function writeCall({ fn, args, type }: Call, reach: Reach): Fragment {
    return compose(
      args.map((arg) => operand(arg, reach)),
      (operands) => dialect.scalarCall(fn, operands, { args, result: type }),
    )
  }

  const udfColumns = new ExprCache<{ reach: Reach; result: Fragment }[]>()

  /** A call that a guard has made, as the first bound of `between` has, is not made again behind it. */
  function writeUdf(call: UdfCall, reach: Reach): Fragment {
    const made = udfColumns.valueFor(call, () => [])
    const earlier =
      prelude.resultOf(call) ?? made.find((each) => isBehind(reach, each.reach))?.result
    if (earlier) return earlier
    const args = call.args.map((arg) => onlyFor(reach, operand(arg, reach)))
    const result = prelude.addUdf({ call, args, guard: reach?.condition(), column })
    made.push({ reach, result })
    return result
  }

  function writeShortCircuit({ _tag, args }: ShortCircuit, reach: Reach): Fragment {
    const parts = args.map((arg) => {
      const part = operand(arg, reach)
      reach = narrowed(reach, part, undecided[_tag])
      return part
    })
    return compose(parts, (operands) =>
      _tag === "Coalesce"
        ? `coalesce(${operands.join(", ")})`
        : joinAll(operands, _tag.toUpperCase()),
    )
  }

  function writeWhen({ branches, otherwise }: When, reach: Reach): Fragment {
    const parts = branches.flatMap((branch) => {
      const condition = operand(branch.condition, reach)
      const value = operand(branch.value, narrowed(reach, condition, "IS TRUE"))
      reach = narrowed(reach, condition, "IS NOT TRUE")
      return [condition, value]
    })
    return compose([...parts, operand(otherwise, reach)], (sql) => {
      const cases = branches.map((_, at) => `WHEN ${sql[2 * at]} THEN ${sql[2 * at + 1]}`)
      return `(CASE ${cases.join(" ")} ELSE ${sql.at(-1)} END)`
    })
  }

  function writeIn({ operand: value, list }: In, reach: Reach): Fragment {
    if (list.length === 0) return leaf("false")
    const items = list.map((item) => dialect.literal(item, value.type)).join(", ")
    return compose([operand(value, reach)], ([sql]) => `(${sql} IN (${items}))`)
  }

  // The match picks a writer and returns before that runs, which keeps deep expressions' stack low.
  const write = (expr: Expr, reach: Reach): Fragment =>
    match(expr)
      .returnType<() => Fragment>()
      .with({ _tag: "Column" }, (each) => () => leaf(dialect.identifier(each.field.name)))
      .with({ _tag: "Literal" }, (each) => () => leaf(dialect.literal(each.value, each.type)))
      .with({ _tag: "Call" }, (each) => writeCall.bind(null, each, reach))
      .with({ _tag: "Udf" }, (each) => writeUdf.bind(null, each, reach))
      .with({ _tag: P.union("And", "Or", "Coalesce") }, (each) =>
        writeShortCircuit.bind(null, each, reach),
      )
      .with({ _tag: "When" }, (each) => writeWhen.bind(null, each, reach))
      .with({ _tag: "In" }, (each) => writeIn.bind(null, each, reach))
      .with({ _tag: P.union("Aggregate", "Over", "Grouping", "Explode") }, ({ _tag }) => {
        throw new Error(`A plan holds an ${_tag} expression, which its verb should have taken out.`)
      })
      .exhaustive()()

  return write(root, undefined)
}
