import { refuse } from "../../errors.js"
import { isNested, someType, types, type DataType } from "../../schema/data-type.js"
import { scalarTable } from "../definition.js"
import { parsePath, textAt } from "../json/json-path.js"
import { parseJson } from "../json/json-tree.js"
import { jsonWriter } from "../json/write-json.js"
import { memoize } from "../memoize.js"
import { anyOf, param, takes } from "../signatures.js"
import { nullWhen, plain, specialised } from "./row.js"

const pathOf = memoize(parsePath)

const hasUnwritableKeys = (type: DataType): boolean =>
  type.kind === "map" && (type.key.type.kind === "binary" || isNested(type.key.type))

/** For such keys Spark writes how it holds them, such as their address in memory. */
const fitsJson = (type: DataType): boolean =>
  someType(type, hasUnwritableKeys)
    ? refuse(
        "toJson cannot write a map whose keys are bytes or have parts. Give it the F.mapEntries.",
      )
    : isNested(type)

export const json = scalarTable({
  getJsonObject: nullWhen(
    "the text is not JSON, or has nothing at the path",
    plain(takes([param.string, param.string], types.string), (text: string, path: string) => {
      const steps = pathOf(path)
      const tree = steps && parseJson(text)
      return steps && tree ? textAt(tree, steps) : null
    }),
  ),
  toJson: specialised(takes([anyOf("struct, array or map", fitsJson)], types.string), ({ args }) =>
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
