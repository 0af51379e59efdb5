import { Type, type Field as ArrowField } from "apache-arrow"
import * as Effect from "effect/Effect"
import * as References from "effect/References"
import * as Schedule from "effect/Schedule"
import { declarable, storedFields, storedType } from "../../arrow/stored-type.js"
import { CurrentEngine } from "../../engine/service.js"
import { DecodeError, type FrameError } from "../../errors.js"
import { schemaOf } from "../../schema/schema.js"
import * as Spark from "../../spark/index.js"
import type { TableJob } from "../arguments.js"
import { summarizeFrame } from "../profile/frame-summary.js"
import type { Findings } from "../profile/summary.js"
import { frameProfile } from "./frame-profile.js"
import { allowingNulls, leftOutNote, showingMaps, type Profile } from "./profile.js"

/** Spark sends each of these as a struct, and marks one of its fields with the name. */
const markedTypes = ["variant", "geometry", "geography"]

/** The name of a type in this field that `Spark.table` cannot read. */
function unreadableType({ type, metadata }: ArrowField): string | undefined {
  if (type.typeId === Type.Duration || type.typeId === Type.Interval) return "interval"
  if (type.typeId === Type.Time) return "time"
  if (!storedType(type)) return String(type)
  const parts: readonly ArrowField[] = type.children ?? []
  return markedTypes.find((name) => metadata.has(name)) ?? parts.map(unreadableType).find(Boolean)
}

/** The catalog gives the types. The rows narrow them, as those of a Parquet file do. */
const profileOf = ({ table, scan }: TableJob): Effect.Effect<Profile, FrameError> =>
  Effect.gen(function* () {
    const engine = yield* CurrentEngine
    const { fields: stored } = yield* engine.tableSchema!(table)
    const notes = stored.flatMap((field) => {
      const type = unreadableType(field)
      return type ? leftOutNote(field.name, type) : []
    })
    const fields = declarable(storedFields(stored.filter((field) => !unreadableType(field))))
    if (fields.length === 0) {
      const message = [`${table} has no columns to infer.`, ...notes].join(" ")
      return yield* new DecodeError({ message })
    }
    const declared = { rows: 0, columns: fields.map((field) => ({ field, nulls: 0 })), notes }
    if (!scan) return declared
    // Spark does not enforce what a catalog declares.
    const lenient = schemaOf(fields.map((field) => ({ ...field, ...allowingNulls(field) })))
    const found = yield* frameProfile(Spark.table(lenient, table).dynamic())
    if (found.rows > 0) return { ...found, notes }
    const empty =
      "The table has no rows to go by, so the types are those that its catalog declares."
    return { ...declared, notes: [...notes, empty] }
  })

export const inspectTable = (job: TableJob): Effect.Effect<Findings, FrameError> =>
  Effect.gen(function* () {
    const profile = showingMaps(yield* profileOf(job))
    if (job.command === "infer") return { profile }
    const frame = Spark.table(schemaOf(profile.columns.map(({ field }) => field)), job.table)
    return {
      profile,
      summary: yield* summarizeFrame(frame.dynamic(), profile, job.html !== undefined),
    }
  }).pipe(
    Effect.provide(Spark.layer({ url: job.url, retry: Schedule.recurs(0) })),
    // The layer would warn on standard output of what the error then says.
    Effect.provideService(References.MinimumLogLevel, "Error"),
  )
