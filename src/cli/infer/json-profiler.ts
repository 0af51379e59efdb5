import type { CsvReadOptions } from "../../formats/csv/csv-options.js"
import { jsonFile, jsonFormat } from "../../formats/json/json-reader.js"
import { InferredType } from "./inferred-type.js"
import type { Profiler } from "./profile.js"
import { visitRecords } from "./visit-records.js"

export function jsonProfiler(options: CsvReadOptions, warn: (message: string) => void): Profiler {
  const root = new InferredType()
  let rows = 0
  return {
    async add(input) {
      const file = jsonFile({ input, encoding: options.encoding, warn }, options, [])
      const count = await visitRecords(file, [], true, (records, record, pass) =>
        root.observe(records.extent(record), pass),
      )
      rows += count
      return count
    },
    result: () => ({ rows, columns: root.memberProfiles() }),
    format: jsonFormat,
  }
}
