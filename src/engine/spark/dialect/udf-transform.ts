import type { UdfDefinition } from "../../../plan/expression.js"
import { types } from "../../../schema/data-type.js"
import { arraysOf } from "../../call-udf.js"
import { layOut } from "../../sql/clauses.js"
import type { UdfStep } from "../../sql/query.js"
import { WHOLE_LINE } from "../udf/protocol.js"
import { sqlString } from "./spark-syntax.js"
import { fromWire, toWire, wireType } from "./udf-text-sql.js"

/** One call of a UDF, as the runner on an executor is told of it. */
interface UdfRequest {
  readonly udf: UdfDefinition
  /** Whether a flag comes before the arguments, and says if the row reaches the call. */
  readonly guarded: boolean
  /** How many levels of arrays hold the flag, each argument and the result. */
  readonly levels: number
  /** The column that is being computed, for errors. */
  readonly column: string | undefined
}

/** The shell command that answers these requests on an executor, in lines of `width` values. */
export type UdfCommand = (requests: readonly UdfRequest[], width: number) => string

const ROW_FORMAT = String.raw`ROW FORMAT DELIMITED FIELDS TERMINATED BY '\t'`

/**
 * Pipes the rows through a Node process on each executor. A line in holds each call's guard and
 * arguments, then the carried columns; a line out holds the results, the same carried text and a
 * status. A failure travels in the status, since Spark keeps only the end of stderr.
 */
export const transformStep =
  (command: UdfCommand): UdfStep =>
  (query, input, udfs, carried) => {
    const { identifier } = query.dialect
    const sent = [
      ...udfs.flatMap(({ call, args, guard, levels }) => [
        ...(guard === undefined ? [] : [toWire(guard, arraysOf(types.boolean, levels))]),
        ...args.map((sql, at) => toWire(sql, arraysOf(call.udf.parameters[at].type, levels))),
      ]),
      ...carried.map(({ name, type }) => toWire(identifier(name), type)),
    ]
    const columns = [...udfs.map(({ field }) => field), ...carried]
    const requests = udfs.map(({ call, guard, levels, column }) => ({
      udf: call.udf,
      guarded: guard !== undefined,
      levels,
      column,
    }))
    const status = { name: query.freshName("_status"), type: types.string, nullable: true }
    const received = [...columns, status]
    const declared = received.map(({ name, type }) => `${identifier(name)} ${wireType(type)}`)
    const piped = query.cte({
      reads: [input],
      columns: received,
      lines: [
        `SELECT TRANSFORM(${layOut(sent.length > 0 ? sent : ["0"]).replace(/^ /, "")})`,
        ROW_FORMAT,
        `USING ${sqlString(command(requests, columns.length))}`,
        `AS (${layOut(declared).replace(/^ /, "")})`,
        ROW_FORMAT,
        `FROM ${input.name}`,
      ],
    })
    // Spark takes spark_partition_id() for unpredictable, and so moves no filter ahead of this one.
    const fault = `nvl(${status.name}, 'A UDF process ended early in partition ' || spark_partition_id())`
    const decoded = query.select(
      piped,
      columns.map((field) => ({ field, sql: fromWire(identifier(field.name), field.type) })),
      { clauses: [`WHERE ${status.name} = ${sqlString(WHOLE_LINE)} OR raise_error(${fault})`] },
    )
    return { ...decoded, order: input.order }
  }
