import { createHash } from "node:crypto"
import { conformer } from "../../../data/stored/conform.js"
import { matchColumns, type Gap } from "../../../data/stored/match-columns.js"
import type { Input } from "../../../formats/format.js"
import type { Leaf } from "../../../formats/parquet/column-tree.js"
import { footerBytes } from "../../../formats/parquet/footer.js"
import { hasLegacyDates, openParquet } from "../../../formats/parquet/parquet-reader.js"
import type { FilesSource } from "../../../plan/source.js"
import type { Fields } from "../../../schema/data-type.js"
import { namesOf } from "../../../schema/fields.js"
import { clashByCase } from "../../sql/names.js"
import type { DataFile } from "./file-scan.js"
import { doubtsAbout, type Doubts } from "./parquet-column.js"

interface StoredColumn {
  readonly position: number
  readonly leaf: Leaf
  readonly doubts: Doubts
}

/** What a file's footer says of the declared columns. */
export interface Survey {
  /** The names of all the file's columns. */
  readonly names: readonly string[]
  /** The declared columns that DuckDB reads as we do. */
  readonly columns: ReadonlyMap<string, StoredColumn>
  readonly gaps: readonly Gap[]
}

async function decodeSurvey(input: Input, fields: Fields): Promise<Survey> {
  const { footer, nodes } = await openParquet(input)
  const names = namesOf(nodes)
  const isRenamed = new Set(names).size < names.length || clashByCase([...names, "File_Index"])
  const columns = new Map<string, StoredColumn>()
  const { columns: matched, gaps } = matchColumns(nodes, fields)
  for (const field of fields) {
    const leaf = matched.get(field.name)
    if (!leaf) continue
    conformer(leaf.type, field)
    // The local reader warns of such dates.
    if (isRenamed || leaf.shape !== "leaf" || hasLegacyDates(footer, [leaf])) continue
    const doubts = doubtsAbout(footer, leaf, field)
    if (doubts) columns.set(field.name, { position: nodes.indexOf(leaf), leaf, doubts })
  }
  return { names, columns, gaps }
}

/** A footer takes far longer to decode than to read, so each frame keeps what it last found. */
const known = new WeakMap<FilesSource, Map<string, { digest: string; survey: Survey }>>()

/** Rejects if the file could not be read as the source declares it. */
export async function surveyOf(source: FilesSource, file: DataFile, input: Input): Promise<Survey> {
  const surveys = known.get(source) ?? known.set(source, new Map()).get(source)!
  const digest = createHash("sha256")
    .update(await footerBytes(input))
    .digest("base64")
  if (surveys.get(file.path)?.digest !== digest) {
    const fields = source.fields.filter(({ name }) => !file.partition.has(name))
    surveys.set(file.path, { digest, survey: await decodeSurvey(input, fields) })
  }
  return surveys.get(file.path)!.survey
}
