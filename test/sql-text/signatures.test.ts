import { F } from "nullframe"
import { expect, test } from "vitest"
import { signatureTable, tablePath } from "./signatures.js"

test("the compiler's table of SQL functions is up to date (npm run generate rewrites it)", async () => {
  await expect(signatureTable(Object.keys(F))).toMatchFileSnapshot(tablePath)
})
