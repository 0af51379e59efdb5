import { cachedLoop } from "../../compile/loop-cache.js"

/** How a slot takes in the next value of a column. */
export interface Update {
  readonly operation: "add" | "addExactly" | "least" | "greatest"
  readonly column: number
  readonly slot: number
}

/** Slots that take in the same rows: all of them, or those of a mask. */
export interface Lane {
  readonly mask: number | undefined
  readonly countSlot: number
  readonly updates: Update[]
}

/** What the loop reads and writes for one batch. */
export interface LoopInput {
  /** `width` slots for the rows that masks leave out, then as many for each group. */
  readonly state: Float64Array
  readonly groups: Int32Array
  readonly masks: readonly Uint8Array[]
  readonly columns: readonly unknown[]
  /** Takes over a sum that would outgrow a double's integers, and gives the slot's new value. */
  readonly carry: (index: number, sum: number, value: number | bigint) => number
}

const range = (length: number): number[] => Array.from({ length }, (_, at) => at)

/** NaN is above every number, and of equal values the first stays. */
function updateCode({ operation }: Update, total: string, count: string, index: string): string {
  switch (operation) {
    case "add":
      return `${total} += value;`
    case "addExactly":
      return (
        `sum = typeof value === "number" ? ${total} + value : Infinity; ` +
        `${total} = Math.abs(sum) <= ${Number.MAX_SAFE_INTEGER} ` +
        `? sum : +carry(${index}, ${total}, value);`
      )
    case "least":
      return `if (value < ${total} || ${total} !== ${total} || ${count} === 0) ${total} = value;`
    case "greatest":
      return `if (value > ${total} || value !== value || ${count} === 0) ${total} = value;`
  }
}

function laneCode(
  lane: Lane,
  row: string,
  base: string,
  slotCode: (slot: number) => string,
): string {
  const count = slotCode(lane.countSlot)
  const updates = lane.updates.map(
    (update) =>
      `value = column${update.column}[${row}]; ` +
      updateCode(update, slotCode(update.slot), count, `${base} + ${update.slot}`),
  )
  return `${updates.join(" ")} ${count}++;`
}

/** A row that is masked out goes to the spare slots, since a branch on random nulls is costly. */
function keyedRow(lanes: readonly Lane[], width: number, row: string, bit: string): string[] {
  return [
    `group = Math.imul(groups[${row}], ${width}) + ${width} | 0;`,
    ...lanes.map((lane) => {
      const keep = lane.mask === undefined ? "" : ` & -(bits${lane.mask} >> ${bit} & 1)`
      const code = laneCode(lane, row, "at", (slot) => `state[at + ${slot} | 0]`)
      return `at = group${keep}; ${code}`
    }),
  ]
}

/** The one group's slots are held in variables. */
const keylessRow = (lanes: readonly Lane[], width: number, row: string, bit: string): string[] =>
  lanes.map((lane) => {
    const code = laneCode(lane, row, `${width}`, (slot) => `slot${slot}`)
    return lane.mask === undefined ? code : `if (bits${lane.mask} >> ${bit} & 1) { ${code} }`
  })

/**
 * One loop for all the lanes, so that a row costs one cache miss at most. It takes eight rows a
 * turn, because V8 checks each array once in a turn, which costs as much as a row's work.
 * `kinds` are the columns' types: a loop that only ever meets one kind of array is faster.
 */
export function totalsLoop(
  lanes: readonly Lane[],
  width: number,
  kinds: readonly string[],
  isKeyed: boolean,
): (input: LoopInput, length: number) => void {
  const masks = lanes.flatMap(({ mask }) => mask ?? [])
  const held = range(isKeyed ? 0 : width)
  const rowCode = isKeyed ? keyedRow : keylessRow
  const readBits = masks.map((mask) => `const bits${mask} = mask${mask}[row >> 3];`)
  const source = [
    "const { state, groups, carry } = input, length = run | 0;",
    ...masks.map((mask) => `const mask${mask} = input.masks[${mask}];`),
    ...kinds.map((_, column) => `const column${column} = input.columns[${column}];`),
    ...held.map((slot) => `let slot${slot} = state[${width + slot}];`),
    "let row = 0, group, at, value, sum;",
    "for (; row < (length & ~7); row = row + 8 | 0) {",
    ...readBits,
    ...range(8).flatMap((bit) => rowCode(lanes, width, `row | ${bit}`, `${bit}`)),
    "}",
    "for (; row < length; row++) {",
    ...readBits,
    ...rowCode(lanes, width, "row", "(row & 7)"),
    "}",
    ...held.map((slot) => `state[${width + slot}] = slot${slot};`),
  ]
  const loop = cachedLoop(source.join("\n"), kinds.join())
  return (input, length) => void loop(input, length, [])
}
