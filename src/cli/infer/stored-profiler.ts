import type { Format, SchemaReader } from "../../formats/format.js"
import { readAll } from "../../formats/scanners.js"
import { allowingNulls, leftOutNote, showingMaps, type Profiler } from "./profile.js"
import { Tally } from "./tally.js"

/** For formats that store their types. It finds the schema that reads every one of the files. */
export function storedProfiler(
  readSchema: SchemaReader,
  format: Format,
  warn: (message: string) => void,
): Profiler {
  const root = new Tally("")
  const notes = new Set<string>()
  let rows = 0
  return {
    async add(input) {
      const stored = await readSchema(input, (path, type) => notes.add(leftOutNote(path, type)))
      const fields = stored.map((field) => ({ ...field, ...allowingNulls(field) }))
      const counters = root.memberCounters(fields, input.name)
      const before = rows
      for await (const batch of readAll(format.scan, input, fields, warn)) {
        batch.columns.forEach((vector, at) => counters[at].addVector(vector))
        rows += batch.length
      }
      return rows - before
    },
    result: () => showingMaps({ rows, notes: [...notes], columns: root.memberProfiles(rows) }),
    format: () => format,
  }
}
