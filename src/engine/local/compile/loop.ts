import type { Expr } from "../../../plan/expression.js"
import type { Filter, Project } from "../../../plan/plan.js"
import type { Code } from "./code.js"
import { emitExpression, isTrue, type Scope } from "./expression.js"
import { cachedLoop, type Explain } from "./loop-cache.js"
import type { LoopColumn, LoopColumns } from "./loop-column.js"
import { explainFault } from "./loop-errors.js"
import { actual, type Parameters } from "./parameters.js"

/** A node that needs only the current row. A chain of them becomes one loop. */
export type RowStep = Project | Filter

/** `base` is the number of rows that earlier calls were given, so that errors can name a row. */
export type Loop<In, Out> = (input: In, base: number) => Out

const scopeOf = (code: Code, columns: LoopColumns, column?: string): Scope => ({
  code,
  column,
  read: (name) => columns.get(name)!.slot(),
})

/** Skips to the next row unless the condition is true. */
export function emitFilter(code: Code, columns: LoopColumns, condition: Expr): void {
  const scope = scopeOf(code, columns)
  for (const part of condition._tag === "And" ? condition.args : [condition]) {
    code.line(`if (!(${isTrue(emitExpression(scope, part))})) continue;`)
  }
}

function emitProject(code: Code, columns: LoopColumns, { exprs, schema }: Project): LoopColumns {
  const projected = new Map<string, LoopColumn>()
  exprs.forEach((expr, index) => {
    const { name } = schema[index]
    if (expr._tag === "Column") {
      projected.set(name, columns.get(expr.field.name)!)
    } else {
      const slot = emitExpression(scopeOf(code, columns, name), expr)
      projected.set(name, { slot: () => slot })
    }
  })
  return projected
}

/** Writes the middle of a loop, and gives the columns that come out of it. */
export function emitSteps(code: Code, input: LoopColumns, steps: readonly RowStep[]): LoopColumns {
  let columns = input
  for (const step of steps) {
    if (step._tag === "Filter") emitFilter(code, columns, step.condition)
    else columns = emitProject(code, columns, step)
  }
  return columns
}

/**
 * Wraps the code in its loop; `result` is the expression to return after the last row. The code
 * may use `input` and its `length`, the current `row`, and how many rows have been `kept` so far.
 */
export function finishLoop<In, Out>(
  code: Code,
  result: string,
): (parameters: Parameters) => Loop<In, Out> {
  const source = `const length = input.length;
${code.setup.join("\n")}
let row = 0, kept = 0, site = 0;
try {
for (; row < length; row++) {
${code.body.join("\n")}
kept++;
}
} catch (thrown) {
throw explain(site, thrown, base + row);
}
return ${result};`
  const loop = cachedLoop(source, code.callees)
  const { bound, own, sites } = code
  const explain: Explain = (site, thrown, row) =>
    site < sites.length ? explainFault(sites[site], thrown, row) : thrown
  return (parameters) => {
    const values = bound.slice()
    for (const { position, part, derive } of own) {
      values[position] = derive(actual(part, parameters) as never)
    }
    return (input, base) => loop(input, base, values, explain) as Out
  }
}
