import type { Cell } from "../../../data/cell.js"
import type { UdfDefinition } from "../../../plan/expression.js"
import { definitionOf } from "../../../plan/udf-key.js"
import { udfCaller, UdfFailure } from "../../call-udf.js"
import { wireReader, wireWriter } from "./udf-text.js"
import { failureLines, WHOLE_LINE, type Assignment, type UdfReport } from "./protocol.js"

/** Its message is the text that tells Spark of a UDF's failure. */
export class FailedLine extends Error {}

const MAX_REPORTED = 4000

function reportOf({ udf, message, cause }: UdfFailure, column: string | undefined): UdfReport {
  const cut = (text: unknown): string => String(text).slice(0, MAX_REPORTED)
  const thrown =
    cause instanceof Error
      ? { name: cut(cause.name), message: cut(cause.message), stack: cut(cause.stack) }
      : { message: typeof cause === "object" ? "an object" : cut(cause) }
  return { udf, column, message: cut(message), thrown }
}

function find(modules: readonly unknown[], address: readonly PropertyKey[]): UdfDefinition {
  const found = address.reduce<unknown>((owner, key) => Object(owner)[key], modules)
  const definition = definitionOf(found)
  if (definition) return definition
  throw new Error(`The export ${address.slice(1).join(".")} is a UDF on the client, but not here.`)
}

/** Gives the function from a line that Spark sends to the line that answers it. */
export function answerer(
  modules: readonly unknown[],
  { calls, width }: Assignment,
): (line: string) => string {
  let line = ""
  let position = 0

  function nextValue(): string {
    const tab = line.indexOf("\t", position)
    const end = tab < 0 ? line.length : tab
    const text = line.slice(position, end)
    position = end + 1
    return text
  }

  const callers = calls.map(({ address, guarded, column }) => {
    const udf = find(modules, address)
    const readers = udf.parameters.map(({ type }) => wireReader(type))
    const [call, write] = [udfCaller(udf), wireWriter(udf.result.type)]
    const cells: Cell[] = readers.map(() => null)
    return (): string => {
      const isReached = !guarded || nextValue() === "true"
      for (let at = 0; at < readers.length; at++) cells[at] = readers[at](nextValue())
      try {
        return write(isReached ? call(cells) : null)
      } catch (error) {
        if (!(error instanceof UdfFailure)) throw error
        throw new FailedLine(failureLines(width, "udf", reportOf(error, column)))
      }
    }
  })

  const ending = `${width > calls.length ? "\t" : ""}${WHOLE_LINE}\n`
  return (given) => {
    line = given
    position = 0
    let answer = ""
    for (const caller of callers) answer += `${caller()}\t`
    return width > calls.length ? answer + line.slice(position) + ending : answer + ending
  }
}
