import * as Effect from "effect/Effect"
import type { FrameError } from "../../../errors.js"
import type { NamedField } from "../../../schema/data-type.js"
import { namesOf } from "../../../schema/fields.js"
import { identifiers } from "../../sql/clauses.js"
import { named } from "../../sql/step.js"
import type { Session } from "../connect/session.js"
import { sparkDialect } from "../dialect/spark-dialect.js"
import { sqlIdentifier } from "../dialect/spark-syntax.js"
import type { Binding, Wanted } from "../sources/binding.js"
import { checkedStep } from "../sources/checked.js"
import { FILE_COLUMN, type Faults } from "../sources/column-faults.js"
import { readFirstLines } from "./first-lines.js"
import type { ReadOptions } from "./honoured-options.js"
import { keySetsIn, sqlStrings } from "./json-keys.js"
import { MAX_DEPTH, objectsOf } from "./json-syntax.js"
import { jsonValue, membersOf } from "./json-values.js"
import { withFileName, type Location } from "./location.js"
import { badRecord, decoded, partitionValue } from "./text-values.js"

/** A first line that is a whole object, or too long to tell, is one of JSON Lines. */
const startsLines = /^\s*\{[^\r\n]*?(?:\}[ \t]*[\r\n]|(?<=[^\r\n]{65536}))/

const NOT_ROWS =
  `It is not valid JSON objects, or arrays of them, up to ${MAX_DEPTH} levels deep. ` +
  "On Spark, if the first object is on one line, each must be."

/** `{ "data": [rows] }` must not pass for one row of nulls. */
function wrapperCheck(declared: readonly string[], fault: (reason: string) => string): string {
  const hasDeclared = (keys: string): string => `arrays_overlap(${keys}, ${sqlStrings(declared)})`
  const holdsRows = `exists(from_json(_value, 'ARRAY<MAP<STRING, STRING>>'), _row -> ${hasDeclared("map_keys(_row)")})`
  const reason =
    "It has no declared key, but the objects in one of its arrays do. " +
    "Declare that as an array of structs, and explode it."
  return `WHEN NOT ${hasDeclared("_names")} AND exists(_values, _value -> startswith(_value, '[') AND ${holdsRows}) THEN ${fault(reason)}`
}

export const bindJson = Effect.fnUntraced(function* (
  session: Session,
  files: Location,
  { columns, declared }: Wanted,
  options: ReadOptions,
): Effect.fn.Return<Binding, FrameError> {
  const { text: head, encoding } = yield* readFirstLines(session, files, options.encoding)
  const isLines = !encoding.startsWith("utf-16") && startsLines.test(head)
  const isInFiles = ({ name }: NamedField): boolean => !files.partitions.includes(name)
  const [wanted, names] = [columns.filter(isInFiles), namesOf(declared.filter(isInFiles))]
  const rules = { ...options, seen: keySetsIn(head) }
  return {
    relation: withFileName(files.read("text", { wholetext: String(!isLines) }, "` ` STRING")),
    steps(query, input, pushdown) {
      const [object, row] = [query.freshName("_object"), query.freshName("_row")]
      const text = decoded("` `", encoding)
      const fault = (reason: string): string => badRecord(object, reason)
      const checks = [wrapperCheck(names, fault)]
      const members = membersOf(object, {
        wanted,
        declared: names,
        seen: rules.seen,
        fault,
        checks,
      })
      // Spark copies a projection into each use of its column, and a generator into none.
      const rows = query.cte({
        reads: [named(input)],
        columns: [],
        lines: [
          `SELECT ${row}, ${identifiers(sparkDialect, [...files.partitions, FILE_COLUMN])}`,
          `FROM ${input}`,
          `LATERAL VIEW explode(${objectsOf(text, badRecord(text, NOT_ROWS))}) AS ${object}`,
          `LATERAL VIEW explode(array(${members})) AS ${row}`,
        ],
      })
      function valueOf(field: NamedField, faults: Faults): string {
        const { name, type } = field
        if (!isInFiles(field)) return partitionValue(sqlIdentifier(name), type, faults)
        return jsonValue(`${row}[${namesOf(wanted).indexOf(name)}]`, type, rules, faults)
      }
      return checkedStep(query, rows, {
        columns,
        valueOf,
        partitions: files.partitions,
        ...pushdown,
      })
    },
  }
})
