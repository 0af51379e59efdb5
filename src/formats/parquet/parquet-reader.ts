import type { ColumnMetaData, FileMetaData, RowGroup } from "hyparquet"
import { rowsPerBatch } from "../../arrow/batch-size.js"
import { declarable } from "../../arrow/stored-type.js"
import { conformer, findColumn } from "../../data/stored/conform.js"
import { damage, malformed, placed } from "../../data/stored/decode-errors.js"
import type { Vector } from "../../data/vector.js"
import type { Fields } from "../../schema/data-type.js"
import { yieldToEventLoop } from "../columnar/turns.js"
import type { FormatReader, Input, SchemaReader } from "../format.js"
import { columnReader } from "./column-reader.js"
import { columnTree, fieldsOf, leavesOf, prune, type ColumnNode, type Leaf } from "./column-tree.js"
import { readFooter } from "./footer.js"

/** Below this, joining two pages costs less than another batch. */
const FEWEST_ROWS = 2048

/** Spark sets one of these on files whose dates before 1582 follow the Julian calendar. */
const legacyCalendarKeys = ["org.apache.spark.legacyDateTime", "org.apache.spark.legacyINT96"]

function chunkOf(group: RowGroup, leaf: Leaf): ColumnMetaData {
  const { meta_data: chunk, file_path: elsewhere } = group.columns[leaf.index] ?? {}
  if (!chunk || elsewhere) return malformed("a column's data is encrypted, or is not in this file")
  const isCounted =
    leaf.depth > 0 ? chunk.num_values >= group.num_rows : chunk.num_values === group.num_rows
  if (!isCounted || chunk.type !== leaf.element.type) malformed("its footer contradicts itself")
  return chunk
}

async function open(input: Input): Promise<{ footer: FileMetaData; nodes: ColumnNode[] }> {
  const footer = await readFooter(input)
  try {
    const nodes = columnTree(footer.schema)
    const leaves = nodes.flatMap(leavesOf)
    for (const group of footer.row_groups) {
      const isSound = typeof group.num_rows === "bigint" && group.num_rows >= 0n
      if (!isSound || group.columns.length !== leaves.length)
        malformed("its footer contradicts itself")
      // A count reads no column, so the number of rows must be borne out by one.
      if (leaves.length > 0) chunkOf(group, leaves[0])
    }
    return { footer: leaves.length > 0 ? footer : { ...footer, row_groups: [] }, nodes }
  } catch (error) {
    throw placed({ file: input.name }, error)
  }
}

/** A read past the end of a page, or of a header that lacks a part, throws one of these. */
const asDamage = (error: unknown): unknown =>
  error instanceof RangeError || error instanceof TypeError
    ? Object.assign(damage("a page cannot be decoded"), { cause: error })
    : error

export const parquetSchema: SchemaReader = async (input) =>
  declarable(fieldsOf((await open(input)).nodes))

function hasLegacyDates(
  { key_value_metadata: pairs = [] }: FileMetaData,
  nodes: ColumnNode[],
): boolean {
  const isDated = ({ type }: Leaf): boolean => type.kind === "date" || type.kind === "timestamp"
  return (
    pairs.some(({ key }) => legacyCalendarKeys.includes(key)) &&
    nodes.flatMap(leavesOf).some(isDated)
  )
}

export const readParquet: FormatReader = async function* (input, { columns, fields, warn }) {
  const file = input.name
  const { footer, nodes } = await open(input)
  const names = nodes.map(({ name }) => name)
  const nodeOf = ({ name }: Fields[number]): ColumnNode => nodes[findColumn(names, name, file)]
  for (const field of fields) conformer(nodeOf(field).type, field, file)
  const wanted = columns.map((field) => prune(nodeOf(field), field.type))
  const conforms = columns.map((field, index) => conformer(wanted[index].type, field, file))
  if (hasLegacyDates(footer, wanted)) {
    warn(
      `${file} uses Spark's legacy calendar: its dates before 1582 and times before 1900 are read unshifted.`,
    )
  }

  async function eachColumn<A>(step: (index: number) => A | Promise<A>): Promise<A[]> {
    const results: A[] = []
    try {
      while (results.length < columns.length) {
        results.push(await step(results.length))
        await yieldToEventLoop()
      }
    } catch (error) {
      throw placed({ column: columns[results.length].name, file }, asDamage(error))
    }
    return results
  }

  let firstRow = 0
  for (const group of footer.row_groups) {
    const readers = await eachColumn((index) =>
      columnReader(input, wanted[index], (leaf) => chunkOf(group, leaf)),
    )
    const entries = wanted.map((node) =>
      leavesOf(node).reduce((sum, leaf) => sum + Number(chunkOf(group, leaf).num_values), 0),
    )
    const most = rowsPerBatch(Number(group.num_rows), Math.max(0, ...entries))
    for (let left = Number(group.num_rows); left > 0;) {
      const ready = await eachColumn((index) => readers[index].ready())
      const length = Math.min(left, most, Math.max(Math.min(...ready), FEWEST_ROWS))
      const vectors = await eachColumn(async (index): Promise<Vector> =>
        conforms[index](await readers[index].read(length), firstRow),
      )
      yield { length, columns: vectors }
      await yieldToEventLoop()
      firstRow += length
      left -= length
    }
  }
}
