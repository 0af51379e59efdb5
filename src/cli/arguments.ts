import { parseArgs } from "node:util"
import { csvReadRules, type CsvReadOptions } from "../formats/csv/csv-options.js"
import type { FileFormat } from "../plan/source.js"
import { help } from "./help.js"
import { formatByName } from "./infer/detect-format.js"

/** The command line is wrong. */
export class UsageError extends Error {}

interface ReportOptions {
  readonly command: "infer" | "profile"
  readonly asJson: boolean
  /** Where `profile` writes its page. */
  readonly html: string | undefined
}

export interface FileJob extends ReportOptions {
  readonly path: string
  readonly format: FileFormat | undefined
  /** Only those that were given. */
  readonly options: CsvReadOptions
}

export interface TableJob extends ReportOptions {
  /** It may hold a token, so no output shows it. */
  readonly url: string
  readonly table: string
  readonly scan: boolean
}

export type Job = FileJob | TableJob

type CommandLine =
  Job | { readonly command: "help"; readonly text: string } | { readonly command: "version" }

const formats: readonly FileFormat[] = ["csv", "json", "parquet", "arrow"]

const count = (text: unknown): number => (/^\d+$/.test(String(text)) ? Number(text) : NaN)

interface Flag {
  readonly option: keyof CsvReadOptions
  readonly type: "string" | "boolean"
  readonly multiple?: boolean
  readonly convert?: (given: unknown) => unknown
}

const flags: Readonly<Record<string, Flag>> = {
  encoding: { option: "encoding", type: "string" },
  "null-value": { option: "nullValues", type: "string", multiple: true },
  "decimal-mark": { option: "decimalMark", type: "string" },
  "date-order": { option: "dateOrder", type: "string" },
  "two-digit-years-from": { option: "twoDigitYearsFrom", type: "string", convert: count },
  "skip-bad-rows": { option: "onBadRow", type: "boolean", convert: () => () => undefined },
  delimiter: {
    option: "delimiter",
    type: "string",
    convert: (text) => (text === "\\t" ? "\t" : text),
  },
  "no-header": { option: "header", type: "boolean", convert: () => false },
  "skip-lines": { option: "skipLines", type: "string", convert: count },
  comment: { option: "comment", type: "string" },
  "text-format": { option: "textFormat", type: "string" },
  "no-quotes": { option: "quotes", type: "boolean", convert: () => false },
  escape: { option: "escape", type: "string" },
  trim: { option: "trim", type: "boolean" },
  "pad-short-rows": { option: "padShortRows", type: "boolean" },
}

/** Messages name the readers' options; this adds what the command line calls those named. */
export function withFlagHint(message: string): string {
  const named = Array.from(message.matchAll(/\bpass (?:the option )?(\w+)/gi), ([, name]) => name)
  const hints = Object.keys(flags).filter((flag) => named.includes(flags[flag].option))
  return hints.length > 0 ? `${message} (Here: --${hints.join(", --")})` : message
}

function readOptions(values: Readonly<Record<string, unknown>>): CsvReadOptions {
  const given = Object.entries(flags).filter(([flag]) => values[flag] !== undefined)
  const entries = given.map(([flag, { option, convert }]) => {
    const value = convert ? convert(values[flag]) : values[flag]
    const { accepts, expected } = csvReadRules[option]
    if (!accepts(value)) throw new UsageError(`--${flag} must be ${expected}.`)
    return [option, value]
  })
  return Object.fromEntries(entries) as CsvReadOptions
}

function split(args: string[]): { values: Record<string, unknown>; positionals: string[] } {
  const options = {
    ...flags,
    help: { type: "boolean", short: "h" },
    version: { type: "boolean", short: "v" },
    json: { type: "boolean" },
    html: { type: "string" },
    format: { type: "string" },
    spark: { type: "string" },
    "no-scan": { type: "boolean" },
  } as const
  try {
    return parseArgs({ args, options, allowPositionals: true })
  } catch (error) {
    const { message } = error as Error
    throw new UsageError(message.replace(/ To specify a positional.*/s, "").replaceAll("\n", " "))
  }
}

function tableJob(
  report: ReportOptions,
  values: Record<string, unknown>,
  names: string[],
): TableJob {
  const url = String(values.spark)
  if (!/^\s*sc:\/\//i.test(url) || names.length !== 1) {
    throw new UsageError("--spark takes a URL and one table, as in sc://host:15002 sales.orders.")
  }
  const stray = ["format", ...Object.keys(flags)].find((flag) => flag in values)
  if (stray) throw new UsageError(`--${stray} does not apply to a table.`)
  return { ...report, url, table: names[0], scan: !values["no-scan"] }
}

function pageOf(command: ReportOptions["command"], path: unknown): string | undefined {
  if (typeof path !== "string") return undefined
  if (command !== "profile") throw new UsageError("--html applies only to profile.")
  // The page replaces the file, which must not be data that was named by mistake.
  if (path === "" || path === "-" || formatByName(path)) {
    throw new UsageError("--html takes the file to write, such as nulls.html.")
  }
  return path
}

export function parseCommandLine(args: string[]): CommandLine {
  const { values, positionals } = split(args)
  const [command, ...names] = positionals
  // Messages quote commands, paths and tables, and this one may hold a token.
  if (positionals.some((word) => /^\s*sc:\/\/|;token=/i.test(word))) {
    throw new UsageError("A Spark URL goes right after --spark, and the table after it.")
  }
  if (values.version) return { command: "version" }
  if (command !== "infer" && command !== "profile") {
    if (values.help || command === "help") return { command: "help", text: help.general }
    const problem =
      command === undefined ? "Name a command" : `There is no command ${JSON.stringify(command)}`
    throw new UsageError(`${problem}: use infer or profile.`)
  }
  if (values.help) return { command: "help", text: help[command] }
  const report = {
    command,
    asJson: values.json === true,
    html: pageOf(command, values.html),
  } as const
  if (values["no-scan"] && (command !== "infer" || values.spark === undefined)) {
    throw new UsageError("--no-scan applies only to infer --spark.")
  }
  if (values.spark !== undefined) return tableJob(report, values, names)
  const [path, ...extra] = names
  if (!path) throw new UsageError(`${command} needs a file.`)
  if (extra.length > 0) throw new UsageError(`${command} takes one file. Put a glob in quotes.`)
  const format = formats.find((each) => each === values.format)
  if (values.format !== format)
    throw new UsageError(`--format must be one of ${formats.join(", ")}.`)
  return { ...report, path, format, options: readOptions(values) }
}

/** The format is known only once the file is open. */
export function checkFlagsApply(format: FileFormat, options: CsvReadOptions, taken: object): void {
  for (const [flag, { option }] of Object.entries(flags)) {
    if (option in options && !(option in taken)) {
      throw new UsageError(`--${flag} does not apply to ${format}.`)
    }
  }
}
