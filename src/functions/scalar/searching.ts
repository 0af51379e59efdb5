import { types } from "../../schema/data-type.js"
import { scalarTable } from "../definition.js"
import { param, takes, withLiteral } from "../signatures.js"
import { characters, lengthOf, positionAt, sliceOf } from "./code-points.js"
import { infallible, plain } from "./row.js"

const { int, string } = param

function locate(part: string, text: string, start = 1): number {
  if (start < 1) return 0
  if (part === "") return 1
  if (start > lengthOf(text)) return 0
  return positionAt(text, text.indexOf(part, sliceOf(text, 0, start - 1).length))
}

export function levenshtein(leftText: string, rightText: string): number {
  const [left, right] = [characters(leftText), characters(rightText)]
  const distances = Array.from({ length: right.length + 1 }, (_, column) => column)
  for (let row = 0; row < left.length; row++) {
    let diagonal = distances[0]++
    for (let column = 1; column <= right.length; column++) {
      const replacing = diagonal + Number(left[row] !== right[column - 1])
      diagonal = distances[column]
      distances[column] = Math.min(replacing, diagonal + 1, distances[column - 1] + 1)
    }
  }
  return distances[right.length]
}

/** The sound of each letter from A to Z. Vowels are 0; H and W, which part no sounds, are 7. */
const SOUNDS = "01230127022455012623017202"

function soundex(text: string): string {
  if (!/^[a-z]/i.test(text)) return text
  const [first, ...rest] = Array.from(text, (character) =>
    /[a-z]/i.test(character) ? SOUNDS[character.toUpperCase().charCodeAt(0) - 65] : "0",
  )
  const sounds = [first, ...rest.filter((sound) => sound !== "7")]
  const digits = sounds.filter((sound, at) => at > 0 && sound !== "0" && sound !== sounds[at - 1])
  return `${text[0].toUpperCase()}${digits.join("")}000`.slice(0, 4)
}

/** Each digit doubled, with the digits of the product added up. */
const DOUBLED = "0246813579"

function luhnCheck(text: string): boolean {
  if (!/^\d+$/.test(text)) return false
  const terms = Array.from(text, (digit, at) =>
    Number((text.length - at) % 2 === 0 ? DOUBLED[Number(digit)] : digit),
  )
  return terms.reduce((sum, term) => sum + term) % 10 === 0
}

const twoStrings = takes([string, string], types.int)

export const searching = scalarTable({
  instr: infallible(
    plain(twoStrings, (text: string, part: string) => positionAt(text, text.indexOf(part))),
  ),
  locate: infallible(
    plain(
      withLiteral(
        takes([string, string], types.int, { optional: [int] }),
        2,
        "F.locate takes its start as a plain number.",
      ),
      locate,
    ),
  ),
  findInSet: infallible(
    plain(twoStrings, (item: string, list: string) => list.split(",").indexOf(item) + 1),
  ),
  levenshtein: infallible(plain(twoStrings, levenshtein)),
  soundex: infallible(plain(takes([string], types.string), soundex)),
  luhnCheck: infallible(plain(takes([string], types.boolean), luhnCheck)),
})
