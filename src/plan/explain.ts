import { match } from "ts-pattern"
import { fieldName } from "../schema/data-type.js"
import type { WindowFrame } from "./expression.js"
import { formatExpr, formatName } from "./format.js"
import { paddedSides } from "./nodes.js"
import type {
  Aggregate,
  AggregateCall,
  Hint,
  Join,
  Plan,
  Project,
  Scan,
  SortKey,
  WindowCall,
} from "./plan.js"
import type { Source } from "./source.js"
import { inputsOf } from "./traverse.js"

const list = (names: readonly string[]): string => names.map(formatName).join(", ")

const describeSource = (source: Source): string =>
  match(source)
    .with({ _tag: "Rows" }, ({ rows }) =>
      Array.isArray(rows) ? `${rows.length} ${rows.length === 1 ? "row" : "rows"}` : "stream",
    )
    .with({ _tag: "Batches" }, ({ label }) => label)
    .with({ _tag: "Files" }, ({ format, paths }) => `${format} ${paths.join(", ")}`)
    .with({ _tag: "Table" }, ({ name }) => `table ${name}`)
    .with({ _tag: "Query" }, ({ text }) => `query ${JSON.stringify(text)}`)
    .exhaustive()

const describeColumns = ({ schema, exprs }: Project): string[] =>
  exprs.map((expr, at) => {
    const [name, text] = [formatName(schema[at].name), formatExpr(expr)]
    return name === text ? name : `${name} = ${text}`
  })

const describeOrder = (keys: readonly SortKey[]): string =>
  keys
    .map(({ name, descending, nullsFirst }) => {
      const nulls = nullsFirst === descending ? ` nulls ${nullsFirst ? "first" : "last"}` : ""
      return `${formatName(name)} ${descending ? "desc" : "asc"}${nulls}`
    })
    .join(", ")

const describeCall = ({ field, fn, args }: AggregateCall | WindowCall): string =>
  `${formatName(field.name)} = ${fn.name}(${list(args)})`

const describeFrame = ({ unit, start, end }: WindowFrame): string =>
  `${unit} [${start === -Infinity ? "start" : start}, ${end === Infinity ? "end" : end}]`

function describeAggregate({ keys, aggregates, grouping }: Aggregate): string {
  const calls = aggregates.map((call) =>
    call.filter === undefined
      ? describeCall(call)
      : `${describeCall(call)} where ${formatName(call.filter)}`,
  )
  const sets = grouping?.sets.map((set) => `(${list(set)})`).join(", ")
  const by = sets ? ` by sets ${sets}` : keys.length > 0 ? ` by ${list(keys)}` : ""
  return `Aggregate${by}: ${calls.join(", ")}`
}

const slotList = (filters: readonly { readonly slot: number }[]): string =>
  filters.map(({ slot }) => `#${slot}`).join(", ")

function describeScan({ source, schema, filters = [], keyFilters = [] }: Scan): string {
  const columns = schema.map((field) => `${formatName(field.name)}: ${fieldName(field)}`)
  const tests = [
    ...filters.map(formatExpr),
    ...keyFilters.map(({ slot, field }) => `${formatName(field.name)} among keys #${slot}`),
  ]
  const skipping = tests.length > 0 ? `, skipping by ${tests.join(", ")}` : ""
  return `Scan ${describeSource(source)} (${columns.join(", ")})${skipping}`
}

/** What the optimiser has settled. Which side is the smaller is found when the join runs. */
function describeStrategy({ how, inAnyOrder, keyFilters }: Join): string {
  if (!keyFilters && !inAnyOrder) return ""
  const side = inAnyOrder || !paddedSides(how).left ? "smaller" : "right"
  const keys = keyFilters?.length ? `, giving keys ${slotList(keyFilters)}` : ""
  return `, built on the ${side} side, in ${inAnyOrder ? "any" : "the left's"} order${keys}`
}

function describeJoin({ how, keys, condition }: Join): string {
  const pairs = keys.map(
    ({ left, right, nullSafe }) =>
      `${formatName(left)} ${nullSafe ? "<=>" : "="} ${formatName(right)}`,
  )
  const on = pairs.length > 0 ? ` on ${pairs.join(", ")}` : ""
  return `Join ${how}${on}${condition ? ` where ${formatExpr(condition)}` : ""}`
}

function describeHint({ hint }: Hint): string {
  if (hint.name === "broadcast") return "Broadcast"
  const into = hint.count === undefined ? "" : ` into ${hint.count}`
  return `Repartition${into}${hint.keys.length > 0 ? ` by ${list(hint.keys)}` : ""}`
}

const describeNode = (plan: Plan): string =>
  match(plan)
    .with({ _tag: "Scan" }, describeScan)
    .with({ _tag: "Project" }, (node) => `Project ${describeColumns(node).join(", ")}`.trimEnd())
    .with({ _tag: "Filter" }, ({ condition }) => `Filter ${formatExpr(condition)}`)
    .with({ _tag: "AssertNotNull" }, ({ names }) => `AssertNotNull ${list(names)}`)
    .with({ _tag: "Sort" }, ({ keys }) => `Sort ${describeOrder(keys)}`)
    .with({ _tag: "Limit" }, ({ offset, count }) =>
      [
        offset > 0 || count === Infinity ? `Offset ${offset}` : "",
        count < Infinity ? `Limit ${count}` : "",
      ]
        .join(" ")
        .trim(),
    )
    .with({ _tag: "Distinct" }, ({ keys }) => `Distinct ${list(keys)}`)
    .with({ _tag: "Hint" }, describeHint)
    .with({ _tag: "Aggregate" }, describeAggregate)
    .with({ _tag: "Window" }, ({ partitionBy, orderBy, calls }) => {
      const by = partitionBy.length > 0 ? ` by ${list(partitionBy)}` : ""
      const order = orderBy.length > 0 ? ` order ${describeOrder(orderBy)}` : ""
      const framed = calls.map((call) => `${describeCall(call)} ${describeFrame(call.frame)}`)
      return `Window${by}${order}: ${framed.join(", ")}`
    })
    .with(
      { _tag: "Explode" },
      ({ name, outer }) => `Explode${outer ? " outer" : ""} ${formatName(name)}`,
    )
    .with({ _tag: "Join" }, (join) => describeJoin(join) + describeStrategy(join))
    .with(
      { _tag: "SetOperation" },
      ({ operation }) => operation[0].toUpperCase() + operation.slice(1),
    )
    .exhaustive()

/**
 * One line a node, the last step first. Only the two sides of a join or set operation are
 * indented, and a part that both use is written out once.
 */
export function explain(root: Plan, annotate = (_: Plan, line: string): string => line): string {
  const lines: string[] = []
  const lineOf = new Map<Plan, number>()
  const pending = [{ plan: root, bullet: "", indent: "" }]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { plan, bullet, indent } = next
    if (lineOf.has(plan)) {
      lines.push(`${bullet}(as from line ${lineOf.get(plan)})`)
      continue
    }
    lineOf.set(plan, lines.push(bullet + annotate(plan, describeNode(plan))))
    const [first, second] = inputsOf(plan)
    if (second) {
      pending.push({ plan: second, bullet: `${indent}└─ `, indent: `${indent}   ` })
      pending.push({ plan: first, bullet: `${indent}├─ `, indent: `${indent}│  ` })
    } else if (first) {
      pending.push({ plan: first, bullet: indent, indent })
    }
  }
  return lines.join("\n")
}
