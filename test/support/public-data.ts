// Apache's own test data (Apache-2.0) is not part of this project. Tests that read it are skipped without it.
import { existsSync } from "node:fs"
import { join } from "node:path"
import { root } from "./process.js"

function folderOf(variable, name) {
  const usual = join(root, "../shared/public", name)
  return process.env[variable] ?? (existsSync(usual) ? usual : undefined)
}

export const sparkGolden = folderOf("SPARK_GOLDEN", "spark-golden")
export const parquetTesting = folderOf("PARQUET_TESTING", "parquet-testing")
