export {
  assertColumnEqual,
  assertFrameEqual,
  assertSchemaEqual,
  MismatchError,
} from "./assertions.js"
export { generateFrame, generateRows, type GenerateOptions } from "./generate.js"
export type { ColumnComparison, FrameComparison, SchemaComparison } from "./comparison-options.js"
