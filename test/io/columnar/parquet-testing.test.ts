// Reads the files of apache/parquet-testing (Apache-2.0), where they are at hand.
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { schema } from "nullframe"
import { read } from "nullframe/io"
import { assertFrameEqual } from "nullframe/testing"
import { describe, expect, test } from "vitest"
import { declarable } from "../../../src/arrow/stored-type.js"
import { parquetSchema } from "../../../src/formats/parquet/index.js"
import { schemaOf } from "../../../src/schema/schema.js"
import { parquetTesting as folder } from "../../support/public-data.js"
import { run } from "../../support/run.js"
import { duck, inputOf, parquet } from "./support.js"

const names = folder ? readdirSync(folder).filter((name) => name.endsWith(".parquet")) : []

const frameOf = async (path) =>
  read.parquet(schemaOf(declarable(await parquetSchema(inputOf(readFileSync(path))))), path)

describe.skipIf(!folder)("parquet-testing", () => {
  test("the folder has files", () => expect(names).not.toEqual([]))

  // DuckDB reads both the file and our copy of it, so no value passes through our reader twice.
  test.each(names.filter((name) => name !== "int96_from_spark.parquet"))(
    "%s reads as in DuckDB",
    async (name) => {
      const path = join(folder, name)
      const copy = await parquet.file(await frameOf(path))
      await duck("set timezone = 'UTC'")
      const differences = (left, right) => `(select count(*)::int from (
      from read_parquet('${left}', file_row_number = true)
      except all from read_parquet('${right}', file_row_number = true)))`
      const both = `select ${differences(path, copy)} as lost, ${differences(copy, path)} as added`
      expect(await duck(both)).toEqual([{ lost: 0, added: 0 }])
    },
  )

  test("int96_from_spark.parquet has the microseconds that its notes list", async () => {
    const frame = read.parquet(
      schema({ a: "timestamp?" }),
      join(folder, "int96_from_spark.parquet"),
    )
    const [data] = (await run(frame.toArrow())).getChild("a").data
    const listed = /^\d{16}, .*$/m.exec(
      readFileSync(join(folder, "int96_from_spark.md"), "utf8"),
    )[0]
    const micros = Array.from(data.values, (value, row) => (data.getValid(row) ? value : "null"))
    expect(micros.join(", ")).toBe(listed)
  })

  test("delta_encoding_optional_column.parquet equals its CSV", async () => {
    const path = join(folder, "delta_encoding_optional_column")
    const frame = await frameOf(`${path}.parquet`)
    const expected = read.csv(frame.schema, `${path}_expect.csv`)
    await assertFrameEqual(frame, expected, { checkRowOrder: true })
  })
})
