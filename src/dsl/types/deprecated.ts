import type { NonLiteral } from "../../schema/field-types.js"
import type { NonLiteralProblem } from "./names.js"

/**
 * Another name for {@link NonLiteral}.
 *
 * - `Vague<string>` → `string`
 *
 * @deprecated
 */
export type Vague<Name> = NonLiteral<Name>

/**
 * Another name for {@link NonLiteralProblem}.
 *
 * - `VagueProblem<"a">` → `never`
 *
 * @deprecated
 */
export type VagueProblem<Name> = NonLiteralProblem<Name>
