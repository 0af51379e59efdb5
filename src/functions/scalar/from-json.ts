import { refuse } from "../../errors.js"
import { isEnum, isNested, someType, typeName, type DataType } from "../../schema/data-type.js"
import type { ScalarFunction } from "../definition.js"
import { jsonReader } from "../json/read-json.js"
import { param, takes } from "../signatures.js"
import { infallible, nullWhen, specialised } from "./row.js"

const hasOtherKeys = (type: DataType): boolean =>
  type.kind === "map" && (type.key.type.kind !== "string" || isEnum(type.key.type))

export function fromJson(type: DataType): ScalarFunction {
  if (!isNested(type)) {
    refuse(
      `fromJson reads a struct, an array or a map, not ${typeName(type)}. ` +
        'For one value, use F.getJsonObject(text, "$") and cast.',
    )
  }
  if (someType(type, hasOtherKeys)) {
    refuse('The keys of a JSON object are text. Declare the key as "string", and cast the map.')
  }
  return {
    name: "fromJson",
    detail: typeName(type),
    target: type,
    ...nullWhen(
      "the text gives no value of the declared type",
      infallible(specialised(takes([param.string], type), () => jsonReader(type))),
    ),
  }
}
