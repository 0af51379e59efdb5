import type { ColumnMetaData, FileMetaData, RowGroup } from "hyparquet"
import { rowsPerBatch } from "../../arrow/batch-size.js"
import { countedFrom, type Batch } from "../../data/batch.js"
import { conformer, type Conform } from "../../data/stored/conform.js"
import { damage, malformed, placed } from "../../data/stored/decode-errors.js"
import { matchColumns } from "../../data/stored/match-columns.js"
import { nullVector } from "../../data/take.js"
import { waitFor, type IoWork } from "../../data/work.js"
import { boundsOfCell, type Bounds, type RowFilter } from "../../plan/source.js"
import { isTemporal, type NamedField } from "../../schema/data-type.js"
import { FilteredRead } from "../filtered-read.js"
import type { FormatScanner, Input, SchemaReader } from "../format.js"
import { columnReader, type ColumnReader } from "./column-reader.js"
import {
  columnTree,
  fieldsOfNodes,
  leavesOf,
  prune,
  type ColumnNode,
  type Leaf,
} from "./column-tree.js"
import { hidesCompression, readFooter, type Footer } from "./footer.js"
import { PageBuffers } from "./page-buffers.js"
import { boundsOf } from "./read-statistics.js"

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

export async function openParquet(input: Input): Promise<{ footer: Footer; nodes: ColumnNode[] }> {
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
  fieldsOfNodes((await openParquet(input)).nodes)

export function hasLegacyDates(
  { key_value_metadata: pairs = [] }: FileMetaData,
  nodes: ColumnNode[],
): boolean {
  return (
    pairs.some(({ key }) => legacyCalendarKeys.includes(key)) &&
    nodes.flatMap(leavesOf).some(({ type }) => isTemporal(type))
  )
}

interface StoredColumn {
  readonly field: NamedField
  readonly node: ColumnNode
  readonly conform: Conform
  readonly buffers: ReadonlyMap<Leaf, PageBuffers>
}

/** False if the statistics of the row group show that no row of it passes. */
function mayPass(filter: RowFilter, ofColumns: readonly Bounds[][]): boolean {
  const [first, another] = ofColumns
  if (!another && first.length > 0) return first.some((bounds) => filter.mayPass([bounds]))
  return filter.mayPass(ofColumns.map((each) => (each.length === 1 ? each[0] : undefined)))
}

function* readGroup(
  input: Input,
  footer: Footer,
  group: RowGroup,
  firstRow: number,
  stored: ReadonlyMap<string, StoredColumn>,
  filteredRead: FilteredRead,
): IoWork<void, Batch> {
  const readers = new Map<string, ColumnReader>()
  function* inColumn<Result>(
    name: string,
    step: (reader: ColumnReader) => IoWork<Result>,
  ): IoWork<Result> {
    try {
      if (!readers.has(name)) {
        const { node, buffers } = stored.get(name)!
        readers.set(
          name,
          columnReader(
            input,
            node,
            (leaf) => ({ ...chunkOf(group, leaf), isAlwaysCompressed: hidesCompression(footer) }),
            buffers,
          ),
        )
      }
      return yield* step(readers.get(name)!)
    } catch (error) {
      throw placed({ column: name, file: input.name }, asDamage(error))
    }
  }
  const rows = Number(group.num_rows)
  const entries = [...stored.values()].map(({ node }) =>
    leavesOf(node).reduce(
      (sum, leaf) => sum + Number(group.columns[leaf.index].meta_data?.num_values ?? 0),
      0,
    ),
  )
  const most = rowsPerBatch(rows, Math.max(0, ...entries))
  for (let start = 0, end = 0; start < rows; start = end) {
    let ready = Infinity
    for (const { name } of filteredRead.firstColumns) {
      if (stored.has(name))
        ready = Math.min(ready, yield* inColumn(name, (reader) => reader.ready(start)))
    }
    end = Math.min(rows, start + Math.min(most, Math.max(ready, FEWEST_ROWS)))
    yield* filteredRead.read(
      end - start,
      countedFrom(firstRow + start),
      function* ({ name, type }, { length, selection, origin }) {
        const column = stored.get(name)
        if (!column) return { vector: nullVector(type, length) }
        return yield* inColumn(name, function* (reader) {
          return column.conform(yield* reader.read(start, end, selection), origin)
        })
      },
    )
  }
}

export const scanParquet: FormatScanner = function* (input, request) {
  const { fields, filters, warn } = request
  const file = input.name
  const { footer, nodes } = yield* waitFor(openParquet(input))
  const { columns, gaps } = matchColumns(nodes, fields, file)
  if (gaps.length > 0) yield* waitFor(request.allowGaps(gaps))
  const isStored = ({ name }: NamedField): boolean => columns.has(name)
  for (const field of fields.filter(isStored)) conformer(columns.get(field.name)!.type, field, file)
  const filteredRead = new FilteredRead(request)
  const { allColumns } = filteredRead
  const stored = new Map(
    allColumns.filter(isStored).map((field): [string, StoredColumn] => {
      const node = prune(columns.get(field.name)!, field.type)
      const buffers = new Map(
        leavesOf(node).map((leaf) => [leaf, new PageBuffers(allColumns.length)]),
      )
      return [field.name, { field, node, conform: conformer(node.type, field, file), buffers }]
    }),
  )
  if (
    hasLegacyDates(
      footer,
      [...stored.values()].map(({ node }) => node),
    )
  ) {
    warn(
      `${file} uses Spark's legacy calendar: its dates before 1582 and times before 1900 are read unshifted.`,
    )
  }
  let firstRow = 0
  for (const [at, group] of footer.row_groups.entries()) {
    const isWanted = filters.every((filter) =>
      mayPass(
        filter,
        filter.columns.map(({ name }) =>
          stored.has(name) ? boundsOf(footer, at, stored.get(name)!) : [boundsOfCell(null)],
        ),
      ),
    )
    yield* isWanted ? readGroup(input, footer, group, firstRow, stored, filteredRead) : [undefined]
    firstRow += Number(group.num_rows)
  }
  return firstRow
}
