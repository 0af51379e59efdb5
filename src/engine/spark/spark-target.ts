import type { Target } from "../sql/query.js"
import { drawStep } from "./dialect/draw-step.js"
import { sparkDialect } from "./dialect/spark-dialect.js"
import { transformStep, type UdfCommand } from "./dialect/udf-transform.js"

export const sparkTarget = (
  command: UdfCommand,
  own: Pick<Target, "scanStep" | "viewSuffix" | "isCaseSensitive">,
): Target => ({
  dialect: sparkDialect,
  udfStep: transformStep(command),
  drawStep,
  readPosition: "monotonically_increasing_id()",
  ...own,
})
