import { match, P } from "ts-pattern"
import { callCanFail } from "../../plan/can-fail.js"
import type {
  Call,
  Expr,
  HigherOrder,
  In,
  Lambda,
  ShortCircuit,
  UdfCall,
  When,
} from "../../plan/expression.js"
import { ExprCache } from "../../plan/same-expr.js"
import { hasUdf } from "../../plan/traverse.js"
import { types, type DataType, type NamedField } from "../../schema/data-type.js"
import type { LambdaSql } from "./dialect.js"
import { gathered, lookedUp, withIndexedUdfs, withoutRepeats, type Loop } from "./lambda-sql.js"
import { compose, isLong, type Fragment, type Prelude } from "./prelude.js"

/** The rows that reach an expression, or `undefined` if all do. */
type Reach = Guard | undefined

interface Guard {
  /** The rows that reach the guard itself. */
  readonly outer: Reach
  /** SQL that is true for those that it lets through. It is written only if something must be computed ahead. */
  readonly condition: () => Fragment
}

function isBehind(reach: Reach, earlier: Reach): boolean {
  for (let guard = reach; guard; guard = guard.outer) if (guard.outer === earlier) return true
  return false
}

/** A deeper part becomes a column of its own, as a database's parser and planner recurse. */
const MAX_DEPTH = 32

const leaf = (sql: string): Fragment => ({ sql, depth: 0, stage: 0 })

const nullUnless = (reach: Reach, value: Fragment): Fragment =>
  reach ? compose([reach.condition(), value], ([test, sql]) => `IF(${test}, ${sql}, NULL)`) : value

const onlyFor = (reach: Reach, value: Fragment): Fragment =>
  value.depth > 0 ? nullUnless(reach, value) : value

/** Where an expression stands. In a lambda, its reach is counted from the start of the body. */
interface Place {
  readonly prelude: Prelude
  /** The column being computed, for errors. */
  readonly column: string | undefined
  readonly loops: readonly Loop[]
  readonly variables: ReadonlyMap<NamedField, string>
}

/** What an argument must be for the next one to be evaluated. */
const undecided = { And: "IS NOT FALSE", Or: "IS NOT TRUE", Coalesce: "IS NULL" }

/** Balanced, because a database walks a chain of ANDs by recursion. */
function joinAll(operands: readonly string[], operator: string): string {
  if (operands.length <= 8) return `(${operands.join(` ${operator} `)})`
  const half = operands.length >> 1
  const sides = [operands.slice(0, half), operands.slice(half)]
  return `(${sides.map((side) => joinAll(side, operator)).join(` ${operator} `)})`
}

/** Writes an expression as SQL. UDFs, isolated calls and oversized parts go to the prelude. */
export const sqlExpression = (root: Expr, prelude: Prelude, column?: string): Fragment =>
  sqlAt(root, { prelude, column, loops: [], variables: new Map() })

function sqlAt(root: Expr, place: Place): Fragment {
  const { prelude, column, loops, variables } = place
  const { dialect } = prelude
  const isInLambda = loops.length > 0
  const kept = (value: Fragment, type: DataType, reach: Reach): Fragment =>
    !isInLambda && (value.depth >= MAX_DEPTH || isLong(value))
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

  function writeCall(call: Call, reach: Reach): Fragment {
    const { fn, args, type } = call
    const { isolatedCall } = dialect
    let inner = reach
    const parts = args.map((arg, at) => {
      const part = operand(arg, inner)
      // A null that decides the result shields the later arguments.
      const shields = isolatedCall && arg.nullable && fn.nulls.propagates(at)
      if (shields) inner = narrowed(inner, part, "IS NOT NULL")
      return part
    })
    if (isolatedCall && callCanFail(call)) {
      const value = compose(parts, (operands) => isolatedCall(call, operands, column))
      return prelude.addValue(onlyFor(reach, value), type)
    }
    const site = { args, result: type }
    if (parts.some(isLong)) return withoutRepeats(prelude, fn, parts, site)
    return compose(parts, (operands) => dialect.scalarCall(fn, operands, site))
  }

  const udfColumns = new ExprCache<{ reach: Reach; result: Fragment }[]>()

  /** A call that a guard has made, as the first bound of `between` has, is not made again behind it. */
  function writeUdf(call: UdfCall, reach: Reach): Fragment {
    const made = udfColumns.valueFor(call, () => [])
    const earlier =
      prelude.resultOf(call) ?? made.find((each) => isBehind(reach, each.reach))?.result
    if (earlier) return earlier
    const args = call.args.map((arg) => onlyFor(reach, operand(arg, reach)))
    const guard = reach?.condition() ?? (isInLambda ? leaf("true") : undefined)
    const all = prelude.addUdf({
      call,
      args: args.map((arg) => gathered(dialect, loops, arg)),
      guard: guard && gathered(dialect, loops, guard),
      levels: loops.length,
      column,
    })
    const result = lookedUp(dialect, loops, all, call.type)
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

  function writeLambda({ parameters, body }: Lambda, items: () => Fragment): LambdaSql & Fragment {
    const names = parameters.map(({ name }) => prelude.variableName(`_${name.replace(/\d+$/, "")}`))
    if (names.length === 1 && hasUdf(body)) names.push(prelude.variableName("_i"))
    // Only a lambda of an element can hold a UDF, so no other loop is ever gathered.
    const written = sqlAt(body, {
      ...place,
      loops: [...loops, { items, element: names[0], index: names[1] }],
      variables: new Map([
        ...variables,
        ...parameters.map((each, at) => [each, names[at]] as const),
      ]),
    })
    return { ...written, parameters: names, body: written.sql }
  }

  function writeHigherOrder(expr: HigherOrder, reach: Reach): Fragment {
    const rewritten = withIndexedUdfs(expr)
    if (rewritten !== expr) return write(rewritten, reach)
    const items = operand(expr.args[0], reach)
    const zero = expr.args
      .slice(1)
      .map((arg) => operand(arg, narrowed(reach, items, "IS NOT NULL")))
    const lambdas = expr.lambdas.map((each) => writeLambda(each, () => nullUnless(reach, items)))
    const operands = [items, ...zero].map(({ sql }) => sql)
    return compose([items, ...zero, ...lambdas], () =>
      dialect.higherOrderCall(expr.name, operands, lambdas),
    )
  }

  // The match picks a writer and returns before that runs, which keeps deep expressions' stack low.
  const write = (expr: Expr, reach: Reach): Fragment =>
    match(expr)
      .returnType<() => Fragment>()
      .with({ _tag: "Column" }, (each) => () => leaf(dialect.identifier(each.field.name)))
      .with({ _tag: "Literal" }, (each) => () => leaf(dialect.literal(each.value, each.type)))
      .with({ _tag: "Variable" }, (each) => () => leaf(variables.get(each.field)!))
      .with({ _tag: "HigherOrder" }, (each) => writeHigherOrder.bind(null, each, reach))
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
