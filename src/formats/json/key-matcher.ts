import { foldName } from "../../schema/fold-name.js"

export const NO_SLOT = -1

/** A key as the file spells it, and the declared name that it stands for. */
export interface Key {
  readonly text: string
  readonly isExact: boolean
  slot: number
}

/** Matches the keys of objects to declared names: exactly, or else but for case and padding. */
export class KeyMatcher {
  /** A key that the current object has twice. */
  repeated: string | undefined
  /** Whether the current object has any declared key. */
  hasMatch = false
  readonly #names: readonly string[]
  readonly #known: Map<string, Key>
  readonly #folded = new Map<string, number>()
  /** For each slot, the key that last filled it and the number of that object. */
  readonly #fillers: Key[] = []
  readonly #filledIn: Float64Array
  #object = 0

  constructor(names: readonly string[]) {
    this.#names = names
    this.#known = new Map(names.map((text, slot) => [text, { text, slot, isExact: true }]))
    this.#filledIn = new Float64Array(names.length)
    names.forEach((name, slot) => {
      const folded = foldName(name)
      this.#folded.set(folded, this.#folded.has(folded) ? NO_SLOT : slot)
    })
  }

  /** The declared names that no object has had. */
  get unseen(): string[] {
    return this.#names.filter((_, slot) => this.#filledIn[slot] === 0)
  }

  beginObject(): void {
    this.#object++
    this.repeated = undefined
    this.hasMatch = false
  }

  keyFor(text: string): Key {
    const known = this.#known.get(text)
    if (known) return known
    const key = { text, isExact: false, slot: this.#folded.get(foldName(text)) ?? NO_SLOT }
    // The other keys are not kept, since a file may have any number of them.
    if (key.slot !== NO_SLOT) this.#known.set(text, key)
    return key
  }

  /** The slot that this member of the current object fills, if any. */
  claim(key: Key): number {
    const { slot } = key
    if (slot === NO_SLOT) return NO_SLOT
    if (this.#filledIn[slot] === this.#object) {
      const rival = this.#fillers[slot]
      // Beside the exact key, a loose one is a column of its own.
      if (rival.isExact === key.isExact) this.repeated = key.text
      else if (key.isExact) rival.slot = NO_SLOT
      else return (key.slot = NO_SLOT)
    }
    this.#filledIn[slot] = this.#object
    this.#fillers[slot] = key
    this.hasMatch = true
    return slot
  }
}
