import { readdir, realpath } from "node:fs/promises"
import { join, posix } from "node:path"
import picomatch from "picomatch"

export const isGlob = (path: string): boolean => picomatch.scan(path).isGlob

/**
 * The paths under `base` that match, each as its steps from there. A folder that matches stands
 * for all that it holds. The libraries that do this crash in a CommonJS or an ES module bundle.
 */
export function matchGlob(
  base: string,
  pattern: string,
  isSkipped: (name: string) => boolean,
): Promise<string[][]> {
  const glob = posix.normalize(pattern).replace(/\/+$/, "")
  const matches = picomatch(glob, { posix: true })
  const { parts = [] } = picomatch.scan(glob, { parts: true })
  // Down to the last part, or one that may span folders, each step can be tested by itself.
  const spanning = parts.findIndex((part) => /\*\*|\//.test(part))
  const tests = parts.slice(0, spanning).map((part) => picomatch(part, { posix: true }))
  const mayLeadToMatch = (name: string, depth: number): boolean =>
    tests.at(depth)?.(name) ?? spanning >= 0

  async function walk(steps: string[], ancestors: readonly string[]): Promise<string[][]> {
    const folder = await realpath(join(base, ...steps))
    // A link may lead back up.
    if (ancestors.includes(folder)) return []
    const found: string[][][] = []
    for (const entry of await readdir(folder, { withFileTypes: true })) {
      if (isSkipped(entry.name)) continue
      const path = [...steps, entry.name]
      if (matches(path.join("/"))) found.push([path])
      else if (!entry.isFile() && mayLeadToMatch(entry.name, steps.length)) {
        found.push(await walk(path, [...ancestors, folder]).catch(() => []))
      }
    }
    return found.flat()
  }
  return walk([], [])
}
