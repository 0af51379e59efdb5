/** Noise, repeats of short patterns, and copies of earlier bytes, in runs of every length. */
export function sample(random) {
  const bytes = []
  for (let runs = random.between(1, 30); runs > 0; runs--) {
    const length = random.between(1, random.pick([8, 20, 70, 400, 9_000]))
    const back = random.chance(0.4)
      ? 0
      : Math.min(bytes.length, random.between(1, random.pick([9, 5_000])))
    for (let at = 0; at < length; at++) bytes.push(back ? bytes.at(-back) : random.between(0, 255))
  }
  return Uint8Array.from(bytes)
}

export const dirty = (size) => new Uint8Array(size).fill(0xaa)
