export type { ColumnCodec, JsonRow, JsonValue, RowCodec } from "./codec-types.js"
export { fromEffectSchema } from "./from-effect.js"
export type {
  Container,
  ConvertibleStruct,
  EffectStruct,
  HoldsUnsupported,
  SettledChoices,
  ShapeOfStruct,
  TypeChoice,
  TypeChoices,
} from "./struct-types.js"
export { toEffectSchema } from "./to-effect.js"
