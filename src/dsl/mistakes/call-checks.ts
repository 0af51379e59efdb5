import { checkArity, isIteration } from "../../arity.js"
import { refuse } from "../../errors.js"
import { quoted } from "../../schema/fields.js"
import { ExprHolder } from "../operands.js"
import { running } from "./callback-trace.js"
import { warnOnce } from "../../warn-once.js"

/** The first of the values that is a string and names a column of the running callback's frame. */
const nameAmong = (values: readonly unknown[]): string | undefined =>
  values.find(
    (value): value is string =>
      typeof value === "string" &&
      running.trace?.scopes.some((fields) => fields.some(({ name }) => name === value)) === true,
  )

function nameAsText(caller: string, name: string): string {
  const column = /^[a-z_$][\w$]*$/i.test(name) ? `c.${name}` : `c[${quoted(name)}]`
  return (
    `${caller} got the string ${quoted(name)}, which is that text and not the column of that name. ` +
    `Write ${column} for the column, or F.lit(${quoted(name)}) for the text.`
  )
}

/** Refuses a column's name where a constant is of no use, as PySpark code has it: `F.max("age")`. */
export function refuseNames(caller: string, subjects: readonly unknown[]): void {
  const name = nameAmong(subjects)
  if (name !== undefined) refuse(nameAsText(caller, name))
}

/** What a function of columns may be given. */
export interface CallRules {
  readonly least: number
  readonly most: number
  /** The arguments that mean nothing as constants. */
  readonly subjects?: ((args: readonly unknown[]) => readonly unknown[]) | undefined
  /** Whether a string is always meant as text. */
  readonly takesText?: boolean | undefined
}

/** Effect's `Record.map` passes each column with its name. */
const isEntry = ([column, key]: readonly unknown[]): boolean =>
  column instanceof ExprHolder && column.expr._tag === "Column" && column.expr.field.name === key

/** `F.transform(c.tags, F.upper)` passes each element with its index. */
const isElement = (args: readonly unknown[]): boolean =>
  args.length === 2 &&
  args.every((arg) => arg instanceof ExprHolder && arg.expr._tag === "Variable")

/** The function, with checks for extra arguments and for names that are given in place of columns. */
export function checkingCalls(
  caller: string,
  fn: (...args: never[]) => unknown,
  { least, most, subjects, takesText }: CallRules,
): (...args: unknown[]) => unknown {
  const name = caller.replace(/^F\./, "")
  const checkNames = (args: readonly unknown[], hasColumn: boolean): void => {
    if (subjects) refuseNames(caller, subjects(args))
    const lone = hasColumn || takesText ? undefined : nameAmong(args)
    if (lone !== undefined) warnOnce(nameAsText(caller, lone))
  }
  return (...given) => {
    const items = isIteration(given) ? given.slice(0, Math.max(least, given.length - 2)) : given
    const args = most === 1 && isElement(items) ? items.slice(0, 1) : items
    if (!(most === 1 && args.length === 2 && isEntry(args))) checkArity(caller, args, most)
    const hasColumn = args.some((arg) => arg instanceof ExprHolder)
    if (hasColumn) running.trace?.called.push(name)
    checkNames(args, hasColumn)
    const result = fn(...(args as never[]))
    // Outside a callback, the frame is not known until the result is used in one.
    if (!running.trace && result instanceof ExprHolder)
      result.onUse = () => checkNames(args, hasColumn)
    return result
  }
}
