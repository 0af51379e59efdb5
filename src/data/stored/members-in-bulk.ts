import type { EnumType } from "../../schema/data-type.js"
import { isValid } from "../validity.js"
import { valuesOf, type Vector } from "../vector.js"

/**
 * Reads strings as positions among the members of an enum, which groups and filters are quick
 * with. Where some row holds no member, it gives up.
 */
export function membersInBulk(type: EnumType): (vector: Vector) => Vector | undefined {
  const { members } = type
  const positions = new Map(members.map((member, at) => [member, at]))
  // Batches share a dictionary, so it is looked at once.
  let listed: readonly string[] | undefined
  return (vector) => {
    if (vector.type.kind !== "string") return undefined
    if (vector.layout === "dictionary") {
      const { dictionary } = vector
      if (dictionary === listed || dictionary.every((text) => positions.has(text))) {
        listed = dictionary
        return { ...vector, type }
      }
    }
    const { length, validity } = vector
    const texts = valuesOf(vector) as string[]
    const indices = new Int32Array(length)
    for (let row = 0; row < length; row++) {
      const position = positions.get(texts[row])
      if (position !== undefined) indices[row] = position
      else if (isValid(validity, row)) return undefined
    }
    return { layout: "dictionary", type, length, validity, indices, dictionary: members }
  }
}
