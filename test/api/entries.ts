import { readFileSync } from "node:fs"
import { basename, join } from "node:path"
import { root } from "../support/process.js"

export const manifest = join(root, "package.json")

/** Each entry point of the built package, and its declaration file. */
export const entries = Object.entries(JSON.parse(readFileSync(manifest, "utf8")).exports)
  .filter(([, { types }]) => types !== undefined)
  .map(([path, { types }]) => ({
    name: path === "." ? "nullframe" : basename(path),
    types: join(root, types),
  }))

/** The module that an export such as `read` or `F` stands for, if it does. */
export function moduleBehind(checker, symbol) {
  const type = checker.getTypeOfSymbol(symbol)
  // The type of `F` is an interface that extends `Readonly<typeof functions>`.
  const { symbol: ofType } = type.getBaseTypes()?.[0]?.aliasTypeArguments?.[0] ?? type
  return ofType?.declarations?.some((node) => node === node.getSourceFile()) ? ofType : undefined
}
