import { orderBy, selectList } from "./clauses.js"
import type { Query } from "./query.js"
import type { Output, Step } from "./step.js"

/** SQL that the database runs in one go. */
export interface Statement {
  readonly sql: string
  /** The names in it that stand for sources and checkpoints. */
  readonly inputs: readonly string[]
}

/** A statement whose result is kept in the database under this name. */
interface Checkpoint extends Statement {
  readonly name: string
}

/** What `roots` read, each after those that it reads in turn. Checkpoints end the walk. */
function stepsBehind(roots: readonly Step[], found = new Map<string, Step>()): Map<string, Step> {
  for (const step of roots) {
    if (found.has(step.name)) continue
    if (step.definition?.isCheckpoint === false) stepsBehind(step.definition.reads, found)
    found.set(step.name, step)
  }
  return found
}

function statementOf(body: string, reads: readonly Step[]): Statement {
  const [ctes, inputs]: string[][] = [[], []]
  for (const { name, definition } of stepsBehind(reads).values()) {
    if (definition?.isCheckpoint === false) ctes.push(`${name} AS (\n  ${definition.sql}\n)`)
    else inputs.push(name)
  }
  return { sql: ctes.length > 0 ? `WITH ${ctes.join(",\n")}\n${body}` : body, inputs }
}

/** Those of `steps` that `last` depends on, in the same order. */
function checkpointsFor(last: Statement, steps: readonly Step[]): Checkpoint[] {
  const needed = new Set(last.inputs)
  const checkpoints: Checkpoint[] = []
  for (const { name, definition } of steps.toReversed()) {
    if (!definition || !needed.has(name)) continue
    const statement = statementOf(definition.sql, definition.reads)
    for (const input of statement.inputs) needed.add(input)
    checkpoints.push({ name, ...statement })
  }
  return checkpoints.toReversed()
}

/** The statements that give a result, in the order in which they must run. */
export interface Script {
  readonly checkpoints: readonly Checkpoint[]
  readonly last: Statement
}

/** Ends a query with a SELECT of these outputs, in the step's order. */
export function scriptOf(query: Query, step: Step, outputs: readonly Output[]): Script {
  const { dialect } = query
  const lines = [
    `SELECT${selectList(dialect, outputs)}`,
    `FROM ${step.name}`,
    ...orderBy(dialect, step),
  ]
  const last = statementOf(lines.join("\n"), [step])
  return { checkpoints: checkpointsFor(last, query.checkpoints), last }
}
