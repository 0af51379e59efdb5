import type { ColumnName } from "./names.js"

/**
 * A name for `partitionBy`: one of the columns `S`, or any string for a frame without known ones.
 *
 * - `PartitionName<{ day: "date" }>` → `"day"`
 * - `PartitionName<unknown>` → `string`
 */
export type PartitionName<S> = ColumnName<S> | (unknown extends S ? string : never)
