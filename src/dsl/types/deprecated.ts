import type { NonLiteral, NonLiteralProblem } from "./names.js"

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
