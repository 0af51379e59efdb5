import type { Target } from "../sql/query.js"
import { sparkDialect } from "./dialect/spark-dialect.js"
import { transformStep, type UdfCommand } from "./dialect/udf-transform.js"

export const sparkTarget = (
  scanStep: Target["scanStep"],
  command: UdfCommand,
  viewSuffix: string,
): Target => ({
  dialect: sparkDialect,
  scanStep,
  udfStep: transformStep(command),
  readPosition: "monotonically_increasing_id()",
  viewSuffix,
})
