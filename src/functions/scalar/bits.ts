import { types, type DataType } from "../../schema/data-type.js"
import { scalarTable, type CallSite, type Kernel } from "../definition.js"
import { likeFirst, param, takes, takesAlike } from "../signatures.js"
import { exactCell } from "./overflow.js"
import { infallible, plain, specialised, type FunctionRow } from "./row.js"

/** JavaScript's operators work on 32 bits of a number, so longs go through bigints. */
const kernelFor =
  (ofInts: (a: number, b: number) => number, ofBigints: (a: bigint, b: bigint) => bigint) =>
  ({ result }: { readonly result: DataType }): Kernel =>
    result.kind === "int"
      ? ofInts
      : (a: number | bigint, b: number | bigint = 0) =>
          exactCell(BigInt.asIntN(64, ofBigints(BigInt(a), BigInt(b))), result)

/** Bits fill the range of an int or a bigint exactly, but can leave that of a long. */
const canFail = ({ result }: CallSite): boolean => result.kind === "long"

const combining = (local: FunctionRow["local"]): FunctionRow => ({
  ...specialised(takesAlike(param.integral, likeFirst), local),
  canFail,
})

const shifting = (local: FunctionRow["local"]): FunctionRow => ({
  ...specialised(takes([param.integral, param.int], likeFirst), local),
  canFail,
})

const binaryDigits = (value: bigint): string => BigInt.asUintN(64, value).toString(2)

export const bits = scalarTable({
  bitwiseAnd: combining(
    kernelFor(
      (a, b) => a & b,
      (a, b) => a & b,
    ),
  ),
  bitwiseOr: combining(
    kernelFor(
      (a, b) => a | b,
      (a, b) => a | b,
    ),
  ),
  bitwiseXor: combining(
    kernelFor(
      (a, b) => a ^ b,
      (a, b) => a ^ b,
    ),
  ),
  bitwiseNot: {
    ...specialised(
      takes([param.integral], likeFirst),
      kernelFor(
        (a) => ~a,
        (a) => ~a,
      ),
    ),
    canFail,
  },
  shiftleft: shifting(
    kernelFor(
      (a, b) => a << b,
      (a, b) => a << (b & 63n),
    ),
  ),
  shiftright: shifting(
    kernelFor(
      (a, b) => a >> b,
      (a, b) => a >> (b & 63n),
    ),
  ),
  bin: infallible(plain(takes([param.bigint], types.string), binaryDigits)),
})
