import type { Expr } from "../../../plan/expression.js"
import { childrenOf } from "../../../plan/traverse.js"
import { types, type NamedField } from "../../../schema/data-type.js"
import { canBeNull, NEVER, type Code, type Slot } from "./code.js"

/** What the code of an expression can refer to. */
export interface Scope {
  readonly code: Code
  readonly read: (name: string) => Slot
  /** The column being computed, for errors. A condition has none. */
  readonly column: string | undefined
  /** The calls of UDFs that are used more than once, by their `callId`. */
  readonly repeatedCalls: ReadonlyMap<number, Shared>
  /** In a lambda: its variables, and those of the lambdas around it. */
  readonly variables?: ReadonlyMap<NamedField, Slot>
  /** In a lambda: how to get each part that is the same for every element. */
  readonly invariants?: ReadonlyMap<Expr, () => Slot>
}

/** A value with many uses. Whichever use is reached first makes it. */
interface Shared {
  readonly slot: Slot
  readonly isMade: string
}

export const declareShared = (code: Code, { type }: Expr): Shared => ({
  isMade: code.declare(types.boolean, false).value,
  slot: code.declare(type, true),
})

export function emitShared(code: Code, expr: Expr, shared: Shared, make: () => Slot): Slot {
  const { slot, isMade } = shared
  code.line(`if (!${isMade}) { ${isMade} = true;`)
  const made = make()
  code.assign(slot, made.value, made.isNull)
  code.line("}")
  return expr.nullable ? slot : { value: slot.value, isNull: NEVER }
}

export function declareRepeatedCalls(code: Code, exprs: readonly Expr[]): Scope["repeatedCalls"] {
  const [seen, repeated] = [new Set<number>(), new Map<number, Shared>()]
  const note = (expr: Expr): void => {
    childrenOf(expr).forEach(note)
    if (expr._tag !== "Udf" || repeated.has(expr.callId)) return
    if (seen.has(expr.callId)) repeated.set(expr.callId, declareShared(code, expr))
    else seen.add(expr.callId)
  }
  exprs.forEach(note)
  return repeated
}

export const isTrue = (slot: Slot): string =>
  canBeNull(slot) ? `!${slot.isNull} && ${slot.value}` : slot.value

/** Writes one operand of a three-valued `and` or `or`. The value `deciding` ends it, by `leave`. */
export function emitLogicStep(
  code: Code,
  result: Slot,
  operand: Slot,
  deciding: boolean,
  leave: string,
): void {
  if (canBeNull(operand)) {
    code.line(
      `if (${operand.isNull}) { ${canBeNull(result) ? `${result.isNull} = true;` : ""} } else`,
    )
  }
  code.line(`if (${deciding ? "" : "!"}${operand.value}) {`)
  code.assign(result, `${deciding}`)
  code.line(`${leave} }`)
}
