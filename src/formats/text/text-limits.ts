/** The longest record, and so the longest field. An unclosed quote stops here. */
export const MAX_RECORD_BYTES = 32 * 1024 * 1024

/** How much of a stream is held while a value with two readings waits for one that settles it. */
export const MAX_HELD_BYTES = 4 * 1024 * 1024

export const MAX_COLUMNS = 100_000

/** How deep JSON arrays and objects may nest. */
export const MAX_DEPTH = 200
