import type { NonLiteral } from "../../schema/field-types.js"
import type { NonLiteralProblem } from "./names.js"

/**
 * Another name for {@link NonLiteral}.
 *
 * @deprecated
 */
export type Vague<Name> = NonLiteral<Name>

/**
 * Another name for {@link NonLiteralProblem}.
 *
 * @deprecated
 */
export type VagueProblem<Name> = NonLiteralProblem<Name>
