import { readFile } from "node:fs/promises"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { isFrameError, PlanError, SparkError } from "../errors.js"
import { writeAtomically } from "../formats/files/atomic-file.js"
import { typeName } from "../schema/data-type.js"
import {
  parseCommandLine,
  UsageError,
  withFlagHint,
  type FileJob,
  type Job,
  type TableJob,
} from "./arguments.js"
import { examineFiles } from "./examine.js"
import type { Profile } from "./infer/profile.js"
import { printable } from "./printable.js"
import { profilePage } from "./profile/page.js"
import type { Findings, Summary } from "./profile/summary.js"
import { profileTable } from "./profile/table.js"
import { Progress } from "./progress.js"
import { fileSchemaCode, schemaJson, tableSchemaCode } from "./schema-code.js"

const progress = new Progress(process.stderr)

function say(message: string): void {
  progress.clear()
  process.stderr.write(`nullframe: ${printable(withFlagHint(message))}\n`)
}

function profileJson({ rows, columns }: Profile, summary: Summary): string {
  const described = columns.map(({ field: { name, type, nullable }, nulls }, at) => {
    return { name, type: typeName(type), nullable, nulls, ...summary.columns[at] }
  })
  return `${printable(JSON.stringify({ rows, columns: described }))}\n`
}

interface Report extends Findings {
  readonly title: string
  readonly warnings: Iterable<string>
  /** The schema as TypeScript. */
  readonly code: () => string
}

async function ofFile(job: FileJob): Promise<Report> {
  const { path, options } = job
  const warnings = new Set<string>()
  try {
    const found = await Effect.runPromise(
      examineFiles(job, progress, (message) => warnings.add(message)),
    )
    const code = (): string => fileSchemaCode(path, found.formatName, found.profile, options)
    return { ...found, title: path, warnings, code }
  } finally {
    progress.clear()
    // Also before an error, which a wrong guess may have caused.
    for (const warning of warnings) say(warning)
  }
}

async function ofTable(job: TableJob): Promise<Report> {
  const { inspectTable } = await import("./infer/inspect-table.js")
  const found = await Effect.runPromise(inspectTable(job))
  return {
    ...found,
    title: job.table,
    warnings: [],
    code: () => tableSchemaCode(job.table, found.profile),
  }
}

const notesOf = ({ notes = [], columns }: Profile): string[] => [
  ...notes,
  ...columns.flatMap(({ field, note }) =>
    note ? `Column ${JSON.stringify(field.name)}: ${note}` : [],
  ),
]

async function report(job: Job): Promise<string> {
  const { title, profile, summary, warnings, code } = await ("table" in job
    ? ofTable(job)
    : ofFile(job))
  // TypeScript carries the notes as comments.
  if (!summary && !job.asJson) return code()
  const notes = notesOf(profile)
  notes.forEach(say)
  if (!summary) return schemaJson(profile)
  if (job.html) {
    const page = profilePage(title, profile, summary, [...warnings, ...notes])
    await Effect.runPromise(writeAtomically(job.html, Stream.succeed(Buffer.from(page)), true))
  }
  return job.asJson ? profileJson(profile, summary) : profileTable(title, profile, summary)
}

async function version(): Promise<string> {
  const manifest = await readFile(new URL("../../package.json", import.meta.url), "utf8")
  return `${(JSON.parse(manifest) as { version: string }).version}\n`
}

/** Returns the exit code. */
export async function run(args: string[]): Promise<number> {
  try {
    const job = parseCommandLine(args)
    if (job.command === "help") process.stdout.write(job.text)
    else process.stdout.write(await (job.command === "version" ? version() : report(job)))
    return 0
  } catch (error) {
    if (error instanceof UsageError) say(`${error.message} See nullframe --help.`)
    // Spark goes on with advice about SQL, and the query's plan.
    else if (error instanceof SparkError) say(error.message.split("\n")[0])
    else if (isFrameError(error) || error instanceof PlanError) say(error.message)
    else throw error
    return error instanceof UsageError ? 2 : 1
  }
}
