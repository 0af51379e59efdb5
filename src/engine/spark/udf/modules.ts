import { realpathSync } from "node:fs"
import { resolve } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import * as Effect from "effect/Effect"
import { SparkError } from "../../../errors.js"
import type { UdfDefinition } from "../../../plan/expression.js"
import { definitionOf } from "../../../plan/udf-key.js"

/** Where a UDF is exported: a file, and the keys that lead to it from the file's exports. */
interface UdfExport {
  readonly file: string
  readonly keys: readonly string[]
}

export type UdfExports = ReadonlyMap<UdfDefinition, UdfExport>

const MAX_NESTING = 4

/** Runs no getter of the user's objects, and walks no buffer. */
function membersOf(value: unknown, isModule: boolean): [string, unknown][] {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return []
  if (isModule || Reflect.get(value, Symbol.toStringTag) === "Module") return Object.entries(value)
  const members = Object.entries(Object.getOwnPropertyDescriptors(value))
  // Bundlers and `require` make exports getters.
  const holdsExports = Object.hasOwn(value, "__esModule")
  return holdsExports ? Object.entries(value) : members.map(([key, member]) => [key, member.value])
}

/** Breadth first, so that each UDF is found by its shortest path. */
function* udfsIn(module: object, file: string): Generator<[UdfDefinition, UdfExport]> {
  const seen = new Set<unknown>()
  const pending: [unknown, string[]][] = [[module, []]]
  for (const [value, keys] of pending) {
    if (seen.has(value)) continue
    seen.add(value)
    const definition = definitionOf(value)
    if (definition) yield [definition, { file, keys }]
    if (keys.length === MAX_NESTING) continue
    for (const [key, member] of membersOf(value, value === module)) {
      if (Object(member) === member) pending.push([member, [...keys, key]])
    }
  }
}

function isMainProgram(file: string): boolean {
  try {
    return realpathSync(process.argv[1]) === realpathSync(file)
  } catch {
    return false
  }
}

const load = (module: string | URL): Effect.Effect<[UdfDefinition, UdfExport][], SparkError> =>
  Effect.tryPromise({
    async try() {
      const file = String(module).startsWith("file:") ? fileURLToPath(module) : resolve(`${module}`)
      if (isMainProgram(file)) {
        throw new Error("it is the running program, which each executor would start again")
      }
      return [...udfsIn((await import(pathToFileURL(file).href)) as object, file)]
    },
    catch: (cause) =>
      new SparkError({
        cause,
        message:
          `Cannot load the UDF module ${module}: ${cause instanceof Error ? cause.message : cause}. ` +
          'Keep UDFs in a file of their own, and name it as in udfs: [new URL("./udfs.js", import.meta.url)].',
      }),
  })

/** Imports the modules, which gives the very objects that the pipeline was built from. */
export const loadExports = (
  modules: readonly (string | URL)[],
): Effect.Effect<UdfExports, SparkError> =>
  Effect.map(Effect.forEach(modules, load), (found) => new Map(found.flat().toReversed()))
