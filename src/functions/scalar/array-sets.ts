import { identityOf, withoutNegativeZero } from "../../data/cell-identity.js"
import { arrayType, types } from "../../schema/data-type.js"
import { comparing } from "../comparable.js"
import { never, scalarTable, type Argument } from "../definition.js"
import { likeFirst, param, takes, takesAlike } from "../signatures.js"
import { elementOf, type Items } from "./elements.js"
import { infallible, plain, type FunctionRow } from "./row.js"

/** The first of each value that is not among `seen`. */
const unseen = (items: Items, seen = new Set<unknown>()): Items =>
  items.filter((item) => seen.size < seen.add(identityOf(item)).size).map(withoutNegativeZero)

const keysOf = (items: Items): Set<unknown> => new Set(items.map(identityOf))

function intersect(left: Items, right: Items): Items {
  const keys = keysOf(right)
  return unseen(left.filter((item) => keys.has(identityOf(item))))
}

function overlap(left: Items, right: Items): boolean | null {
  if (intersect(left, right).some((item) => item !== null)) return true
  const isUnknown =
    left.length > 0 && right.length > 0 && (left.includes(null) || right.includes(null))
  return isUnknown ? null : false
}

const holdsNulls = ({ type }: Argument): boolean => type.kind === "array" && type.element.nullable

const combining = (
  nullable: (left: boolean, right: boolean) => boolean,
  kernel: (left: Items, right: Items) => Items,
): FunctionRow =>
  infallible(
    plain(
      comparing(
        takesAlike(param.array, ([common], [left, right]) =>
          arrayType({
            type: elementOf(common).type,
            nullable: nullable(holdsNulls(left), holdsNulls(right)),
          }),
        ),
      ),
      kernel,
    ),
  )

export const arraySets = scalarTable({
  arrayDistinct: infallible(
    plain(comparing(takes([param.array], likeFirst)), (items: Items) => unseen(items)),
  ),
  arrayUnion: combining(
    (left, right) => left || right,
    (left, right) => unseen([...left, ...right]),
  ),
  arrayIntersect: combining((left, right) => left && right, intersect),
  arrayExcept: combining(
    (left) => left,
    (left, right) => unseen(left, keysOf(right)),
  ),
  arraysOverlap: {
    ...plain(comparing(takesAlike(param.array, types.boolean)), overlap),
    nulls: {
      nullWhen:
        "an argument is null, or the arrays share no value, neither is empty and one holds a null",
      propagates: () => true,
      addsNulls: (args) => args.some(holdsNulls),
    },
    canFail: never,
  },
})
