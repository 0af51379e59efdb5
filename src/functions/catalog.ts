import { structType, types } from "../schema/data-type.js"
import { aggregates } from "./aggregate/index.js"
import { castTo, tryCastTo } from "./cast/cast.js"
import { arithmetic } from "./scalar/arithmetic.js"
import { arrayBuilders } from "./scalar/array-builders.js"
import { arraySets } from "./scalar/array-sets.js"
import { arrays } from "./scalar/arrays.js"
import { binary } from "./scalar/binary.js"
import { bits } from "./scalar/bits.js"
import { clock } from "./scalar/current-time.js"
import { conditionals } from "./scalar/conditionals.js"
import { dateArithmetic } from "./scalar/date-arithmetic.js"
import { dateConversions } from "./scalar/date-conversions.js"
import { dateParts } from "./scalar/date-parts.js"
import { formatting } from "./scalar/formatting.js"
import { fromJson } from "./scalar/from-json.js"
import { json } from "./scalar/json.js"
import { maps } from "./scalar/maps.js"
import { matching } from "./scalar/matching.js"
import { maths } from "./scalar/maths.js"
import { array, arraysZip, getField, getItem, struct } from "./scalar/nested.js"
import { predicates } from "./scalar/predicates.js"
import { rounding } from "./scalar/rounding.js"
import { searching } from "./scalar/searching.js"
import { strings } from "./scalar/strings.js"
import { windowFunctions } from "./window/index.js"

/**
 * Every table of functions, under its heading in the reference. A function that is made anew for
 * the type or the names that it is given, such as `cast`, is here as one sample.
 */
export const catalog = {
  Predicates: predicates,
  "Nulls and conditions": conditionals,
  Casts: { cast: castTo(types.string), tryCast: tryCastTo(types.string) },
  Arithmetic: arithmetic,
  Rounding: rounding,
  Maths: maths,
  Bits: bits,
  Strings: { ...strings, ...searching, ...formatting },
  "Matching text": matching,
  "Dates and times": { ...clock, ...dateParts, ...dateArithmetic, ...dateConversions },
  "Arrays and structs": {
    array,
    getItem,
    ...arrays,
    ...arrayBuilders,
    ...arraySets,
    arraysZip: arraysZip([]),
    struct: struct([]),
    getField: getField(""),
  },
  Maps: maps,
  "Binary and hashes": binary,
  JSON: { ...json, fromJson: fromJson(structType([])) },
  Aggregates: aggregates,
  Windows: windowFunctions,
}
