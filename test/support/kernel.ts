import { toCompact } from "../../src/data/decimal.js"

/** A function's local code as a function of cells, apart from any cast of its arguments. */
export function kernelOf(fn, site) {
  const local = fn.local(site)
  if (typeof local === "function") return local
  const bound = []
  const names = site.args.map((_, at) => `a${at}`)
  const code = local.inline(names, (value) => `bound[${bound.push(value) - 1}]`)
  const inlined = new Function("bound", ...names, `return ${code}`).bind(null, bound)
  const isCompact = (type, cell) => local.isCompact && type.kind === "decimal" && cell !== null
  return (...cells) => {
    const value = inlined(
      ...cells.map((cell, at) => (isCompact(site.args[at].type, cell) ? toCompact(cell) : cell)),
    )
    return isCompact(site.result, value) ? BigInt(value) : value
  }
}
