import type { NonLiteral, NonLiteralProblem } from "./names.js"

/** @deprecated Use {@link NonLiteral}. */
export type Vague<Name> = NonLiteral<Name>

/** @deprecated Use {@link NonLiteralProblem}. */
export type VagueProblem<Name> = NonLiteralProblem<Name>
