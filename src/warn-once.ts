/** Bounds the memory of a program that generates its pipelines. Any other has only a few keys. */
const MOST_KEYS = 1_000

const said = new Set<string>()

/** Warns while a pipeline is being built, where there is no Effect to log through. Once for each key. */
export function warnOnce(message: string, key = message): void {
  if (said.has(key) || said.size >= MOST_KEYS) return
  said.add(key)
  console.warn(`nullframe: ${message}`)
}
