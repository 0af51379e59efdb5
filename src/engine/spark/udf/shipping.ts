import { createHash } from "node:crypto"
import * as Effect from "effect/Effect"
import { SparkError } from "../../../errors.js"
import type { Expr, UdfDefinition } from "../../../plan/expression.js"
import type { Plan } from "../../../plan/plan.js"
import { exprsOf, nodesOf, someExpr } from "../../../plan/traverse.js"
import type { Session } from "../connect/session.js"
import type { UdfCommand } from "../dialect/udf-transform.js"
import { bundle } from "./bundle.js"
import { loadExports, type UdfExports } from "./modules.js"
import { failureLines, LINGER_SECONDS, type Assignment } from "./protocol.js"

export interface UdfSettings {
  readonly modules: readonly (string | URL)[]
  /** Node's command on the executors. */
  readonly node: string
}

function udfsOf(plan: Plan): UdfDefinition[] {
  const udfs = new Set<UdfDefinition>()
  const note = (part: Expr): boolean => part._tag === "Udf" && !udfs.add(part.udf)
  for (const expr of nodesOf(plan).flatMap(exprsOf)) someExpr(expr, note)
  return [...udfs]
}

const notExported = ({ name }: UdfDefinition, { modules }: UdfSettings): SparkError =>
  new SparkError({
    message:
      `The UDF ${name} cannot run on Spark, as no module in the layer's udfs option exports it ` +
      `(${modules.length > 0 ? `it lists ${modules.join(", ")}` : "it is empty"}). Export it from ` +
      'a module, and list that: Spark.layer({ udfs: [new URL("./udfs.js", import.meta.url)] }).',
  })

const shellWord = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`

/** Spark runs this with bash, in the folder above those of the sessions. */
function shellCommand(node: string, script: string, assignment: Assignment): string {
  const argument = Buffer.from(JSON.stringify(assignment)).toString("base64url")
  const missing = failureLines(assignment.width, "node", { node })
  const report = `printf %s ${shellWord(missing)}; sleep ${LINGER_SECONDS}; exit 127`
  return (
    `command -v ${shellWord(node)} >/dev/null || { ${report}; }; ` +
    `exec ${shellWord(node)} ${shellWord(script)} ${argument} 3>&1 1>&2`
  )
}

/** Stands in where no session says which file the executors have. */
export const sketchCommand: UdfCommand = (requests) =>
  `node udfs.mjs ${requests.map(({ udf }) => udf.name).join(" ")}`

/** Gives the function that sends a plan's UDFs to the executors, unless they have them. */
export function udfShipper(
  session: Session,
  settings: UdfSettings,
): (plan: Plan) => Effect.Effect<UdfCommand, SparkError> {
  let exported: UdfExports | undefined
  const scripts = new Map<string, string>()

  const send = Effect.fnUntraced(function* (files: readonly string[]) {
    const code = yield* bundle(files)
    const name = `nullframe-${createHash("sha256").update(code).digest("hex").slice(0, 32)}.mjs`
    yield* session.upload(`files/${name}`, code)
    return `${session.folder}/${name}`
  })

  return Effect.fnUntraced(function* (plan) {
    const udfs = udfsOf(plan)
    if (udfs.length === 0) return sketchCommand
    const exports = (exported ??= yield* loadExports(settings.modules))
    const stray = udfs.find((udf) => !exports.has(udf))
    if (stray) return yield* notExported(stray, settings)

    const files = [...new Set(udfs.map((udf) => exports.get(udf)!.file))].toSorted()
    const script = scripts.get(files.join("\0")) ?? (yield* send(files))
    scripts.set(files.join("\0"), script)
    return (requests, width) => {
      const calls = requests.map(({ udf, ...request }) => {
        const { file, keys } = exports.get(udf)!
        return { address: [files.indexOf(file), ...keys] as const, ...request }
      })
      return shellCommand(settings.node, script, { calls, width })
    }
  })
}
