import * as Option from "effect/Option"
import { toCompact } from "../../../data/decimal.js"
import { isRecord } from "../../../data/decode.js"

/** `instanceof Some` compiles to one comparison, where `Option.isOption` is a property search. */
function Some(): void {}
Some.prototype = Object.getPrototypeOf(Option.some(null))

/** What every loop may call by name. V8 folds these into its code, as it cannot a bound value. */
export const constants = { none: Option.none(), some: Option.some, Some, isRecord, toCompact }
