import { isNested, types } from "../../schema/data-type.js"
import { scalarTable } from "../definition.js"
import { parsePath, textAt } from "../json/path.js"
import { parseJson } from "../json/tree.js"
import { jsonWriter } from "../json/write.js"
import { memoize } from "../memoize.js"
import { anyOf, param, takes } from "../signatures.js"
import { nullWhen, plain, specialised } from "./row.js"

const pathOf = memoize(parsePath)

export const json = scalarTable({
  getJsonObject: nullWhen(
    "the text is not JSON, or has nothing at the path",
    plain(takes([param.string, param.string], types.string), (text: string, path: string) => {
      const steps = pathOf(path)
      const tree = steps && parseJson(text)
      return steps && tree ? textAt(tree, steps) : null
    }),
  ),
  toJson: specialised(takes([anyOf("struct or array", isNested)], types.string), ({ args }) =>
    jsonWriter(args[0].type),
  ),
  jsonArrayLength: nullWhen(
    "the text is not a JSON array",
    plain(takes([param.string], types.int), (text: string) => {
      const tree = parseJson(text)
      return tree?.kind === "array" ? tree.items.length : null
    }),
  ),
})
