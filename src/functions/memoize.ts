/** Keeps the answers for up to `limit` keys, such as compiled patterns, and then starts afresh. */
export function memoize<Key, Value>(
  compute: (key: Key) => Value,
  limit = 256,
): (key: Key) => Value {
  const known = new Map<Key, Value>()
  return (key) => {
    const found = known.get(key)
    if (found !== undefined || known.has(key)) return found as Value
    if (known.size >= limit) known.clear()
    const value = compute(key)
    known.set(key, value)
    return value
  }
}
