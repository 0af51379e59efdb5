import { foldName } from "../../../schema/fold-name.js"
import { sqlCall } from "../../sql/clauses.js"
import { withValue } from "../dialect/nested-sql.js"
import { sqlString } from "../dialect/spark-syntax.js"

/** The keys of each of some objects. */
export type KeySets = readonly ReadonlySet<string>[]

/** The keys of each object in JSON text, which may be cut off anywhere. */
export function keySetsIn(text: string): KeySets {
  const [all, open]: Set<string>[][] = [[], []]
  for (const [token, string, colon] of text.matchAll(/"((?:[^"\\\n]|\\.)*)"?(\s*:)?|[{}]/g)) {
    if (token === "{") all.push(open[open.push(new Set()) - 1])
    else if (token === "}") open.pop()
    else if (colon) open.at(-1)?.add(string)
  }
  return all
}

export const sqlStrings = (texts: readonly string[]): string =>
  `CAST(${sqlCall("array", texts.map(sqlString))} AS ARRAY<STRING>)`

/**
 * SQL for an object's keys, each spelt as the declared name that it stands for. As locally, an
 * exact key wins, and a looser one that was `seen` beside it is never taken for it.
 */
export function asDeclared(keys: string, declared: readonly string[], seen: KeySets): string {
  const folds = declared.map(foldName)
  const matched = declared.filter(
    (_, at) => folds.indexOf(folds[at]) === folds.lastIndexOf(folds[at]),
  )
  if (matched.length === 0) return keys
  const byFold = new Map(
    matched.flatMap((name) =>
      ["NFC", "NFD"].map((form) => [foldName(name).normalize(form), name] as const),
    ),
  )
  const rivals = seen.flatMap((set) =>
    [...set].filter((key) => {
      const name = byFold.get(foldName(key))
      return name !== undefined && name !== key && set.has(name)
    }),
  )
  const folded = String.raw`lower(regexp_replace(btrim(_key, ' \t'), '[\\s_]+', ' '))`
  const name = `try_element_at(${sqlCall("map", [...byFold].flat().map(sqlString))}, ${folded})`
  const isFree = `NOT array_contains(${keys}, _name) AND NOT array_contains(${sqlStrings([...new Set(rivals)])}, _key)`
  return `transform(${keys}, _key -> ${withValue("_name", name, `IF(_name IS NOT NULL AND ${isFree}, _name, _key)`)})`
}
