import type { DataFrame, DynamicFrame } from "nullframe"
import { expectType } from "tsd"
import { abc } from "./support.js"

expectType<DataFrame<{ a: "int"; b: "int?"; c: "string?"; i: "long" }>>(abc.withRowIndex("i"))
expectType<DataFrame<{ a: "int"; b: "long"; c: "string?" }>>(abc.withRowIndex("b"))
expectType<DynamicFrame>(abc.dynamic().withRowIndex("i"))

declare const name: string
// @ts-expect-error The row type needs the name.
abc.withRowIndex(name)
