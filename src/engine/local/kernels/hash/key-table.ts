import { BATCH_ROWS, type Batch } from "../../../../data/batch.js"
import { compactsOf, isSmallDecimal } from "../../../../data/decimal.js"
import { flatVector, fromLongs } from "../../../../data/vector.js"
import type { Work } from "../../../../data/work.js"
import { types as dataTypes, type DataType } from "../../../../schema/data-type.js"
import { boundedSlices } from "../gather-rows.js"
import type { MemoryBudget } from "../memory-budget.js"
import { MemoryAccount } from "../memory-account.js"
import { STEP_BYTES } from "../steps.js"
import { CellTable } from "./cell-table.js"
import { CombinationTable } from "./combination-table.js"
import { idsBetween, type ColumnTable, type HashTable, type KeyVectors } from "./hash-table.js"
import { IntTable } from "./int-table.js"
import { wordsIn } from "./row-layout.js"
import { RowTable } from "./row-table.js"
import { SmallLongTable } from "./small-long-table.js"
import { StringTable } from "./string-table.js"
import { WideningTable } from "./widening-table.js"

/** A {@link HashTable} of keys of any number of columns, which pauses within a heavy batch. */
export interface KeyTable {
  readonly size: number
  insert(keys: KeyVectors, length: number): Work<Int32Array>
  lookup(keys: KeyVectors, length: number): Work<Int32Array>
  /** The keys whose ids run from `start` up to `end`. */
  keys(start: number, end: number): KeyVectors
  /** How many keys make a batch that is quick to read back: fewer if they are long. */
  keysPerBatch(): number
  /** Gives its memory back to the budget. */
  release(): void
}

/** More columns than this seldom have few enough values to share 31 bits. */
const MAX_COMBINED_COLUMNS = 6

const ofOneColumn = (table: ColumnTable): HashTable<KeyVectors> => ({
  get size(): number {
    return table.size
  },
  insert: ([vector], length) => table.insert(vector, length),
  lookup: ([vector], length) => table.lookup(vector, length),
  keysAt: (ids) => [table.keysAt(ids)],
})

/** Small decimals are kept as longs. */
function ofSmallDecimals(
  types: readonly DataType[],
  account: MemoryAccount,
): HashTable<KeyVectors> {
  const table = chooseTable(
    types.map((type) => (isSmallDecimal(type) ? dataTypes.long : type)),
    account,
  )
  const longs = (keys: KeyVectors): KeyVectors =>
    keys.map((vector, at) =>
      isSmallDecimal(types[at])
        ? flatVector(dataTypes.long, vector.length, compactsOf(vector), vector.validity)
        : vector,
    )
  return {
    get size(): number {
      return table.size
    },
    insert: (keys, length) => table.insert(longs(keys), length),
    lookup: (keys, length) => table.lookup(longs(keys), length),
    keysAt: (ids) =>
      table
        .keysAt(ids)
        .map((vector, at) => (isSmallDecimal(types[at]) ? fromLongs(types[at], vector) : vector)),
  }
}

function chooseTable(types: readonly DataType[], account: MemoryAccount): HashTable<KeyVectors> {
  if (types.some(isSmallDecimal)) return ofSmallDecimals(types, account)
  const makeCodes = (type: DataType): ColumnTable =>
    type.kind === "string" ? new StringTable(account) : new CellTable(type, account)
  const makeWide = (): HashTable<KeyVectors> => new RowTable(types, account, makeCodes)
  const [type] = types
  if (types.length === 0 || types.length > MAX_COMBINED_COLUMNS) return makeWide()
  if (types.length === 1 && type.kind !== "long" && type.kind !== "bigint") {
    if (wordsIn(type) === 2) return makeWide()
    return ofOneColumn(wordsIn(type) === 1 ? new IntTable(type, account) : makeCodes(type))
  }
  const share = account.share()
  const narrow =
    types.length === 1
      ? new SmallLongTable(type, share)
      : new CombinationTable(
          types.map((each) => chooseTable([each], share)),
          share,
        )
  return new WideningTable(narrow, () => share.releaseAll(), makeWide)
}

function* inSlices(batch: Batch, idsOf: (slice: Batch) => Work<Int32Array>): Work<Int32Array> {
  let ids: Int32Array | undefined
  let start = 0
  for (const slice of boundedSlices(batch)) {
    if (slice === batch) return yield* idsOf(batch)
    ids ??= new Int32Array(batch.length)
    ids.set(yield* idsOf(slice), start)
    start += slice.length
    yield
  }
  return ids ?? new Int32Array(0)
}

/** `step` names the table's user in the error for the memory limit. */
export function makeKeyTable(
  types: readonly DataType[],
  memory: MemoryBudget,
  step: string,
): KeyTable {
  const account = new MemoryAccount(memory, step)
  const table = chooseTable(types, account)
  const insert = ({ columns, length }: Batch): Work<Int32Array> => table.insert(columns, length)
  function* lookup({ columns, length }: Batch): Work<Int32Array> {
    yield
    return table.lookup(columns, length)
  }
  return {
    get size(): number {
      return table.size
    },
    insert: (columns, length) => inSlices({ columns, length }, insert),
    lookup: (columns, length) => inSlices({ columns, length }, lookup),
    keys: (start, end) => table.keysAt(idsBetween(start, end)),
    keysPerBatch: () =>
      Math.min(BATCH_ROWS, Math.ceil((2 * STEP_BYTES * (table.size + 1)) / (account.held + 1))),
    release: () => account.releaseAll(),
  }
}
