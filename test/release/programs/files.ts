// `write <folder>` stores rows of every type in every format, and `read <folder>` checks them.
import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { deserialize, serialize } from "node:v8"
import { BigDecimal, Effect } from "effect"
import { DataFrame, schema } from "nullframe"
import { read, write } from "nullframe/io"
import { assertFrameEqual, generateRows } from "nullframe/testing"
import { everyType } from "./every-type.js"

const flat = Object.entries(everyType).filter(([, spec]) => /^(?!binary|\[)/.test(String(spec)))
const schemas = { flat: schema(Object.fromEntries(flat)), nested: schema(everyType) }

const files = [
  ...Object.entries({
    "plain.csv": {},
    "tabs.tsv": {},
    "packed.csv.gz": { delimiter: "|" },
    "bare.csv": { header: false },
  }).map(([name, layout]) => [
    name,
    "csv",
    { ...layout, spreadsheet: false },
    { header: layout.header, keepEmptyStrings: true },
  ]),
  ["lines.jsonl", "json", {}],
  ["array.json", "json", { lines: false }],
  ["packed.jsonl.gz", "json", {}],
  ...["none", "snappy", "gzip", "zstd", "lz4"].map((compression) => [
    `${compression}.parquet`,
    "parquet",
    { compression, rowGroupSize: 64 },
  ]),
  ...["file", "stream"].flatMap((format) =>
    ["none", "lz4", "zstd"].map((compression) => [
      `${format}-${compression}.arrow`,
      "arrow",
      { format, compression },
    ]),
  ),
]

/** Applies `convert` to each decimal, since `serialize` keeps every other kind of value. */
const mapDecimals = (value, convert) =>
  value?.scale !== undefined
    ? convert(value)
    : Array.isArray(value)
      ? value.map((item) => mapDecimals(item, convert))
      : value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).map(([k, v]) => [k, mapDecimals(v, convert)]))
        : value

const [command, folder] = process.argv.slice(2)
const rowsFile = join(folder, "rows.bin")
if (command === "write") {
  const plain = ({ value, scale }) => ({ value, scale })
  writeFileSync(rowsFile, serialize(mapDecimals(generateRows(schemas.nested), plain)))
}
const rows = mapDecimals(deserialize(readFileSync(rowsFile)), ({ value, scale }) =>
  BigDecimal.make(value, scale),
)

for (const [name, format, writing, reading] of files) {
  const Fields = format === "csv" ? schemas.flat : schemas.nested
  const [frame, path] = [DataFrame.fromRows(Fields, rows), join(folder, name)]
  if (command === "write") await Effect.runPromise(write[format](frame, path, writing))
  else await assertFrameEqual(read[format](Fields, path, reading), frame, { checkRowOrder: true })
  console.log(`${name}: ${rows.length} rows`)
}
