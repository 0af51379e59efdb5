import { existsSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { globSync } from "tinyglobby"
import { expect, test } from "vitest"
import { root } from "../support/process.js"
import { anchorOf } from "./markdown.js"

const textOf = (file) => readFileSync(join(root, file), "utf8")
const proseOf = (page) => textOf(page).replace(/^ *```[^]*?^ *```$/gm, "")

const pages = globSync(["README.md", "docs/**/*.md"], { cwd: root })
const packed = ["README.md", "LICENSE", ...JSON.parse(textOf("package.json")).files]

const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) => anchorOf(heading))

function isSound(page, link) {
  const [path, anchor] = link.split("#")
  const target = path ? join(dirname(page), path) : page
  if (!packed.includes(target.split("/")[0]) || !existsSync(join(root, target))) return false
  return anchor === undefined || anchorsOf(target).includes(anchor)
}

test.each(pages)("each link in %s leads to a file or a heading in the package", (page) => {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, "")
  const links = prose.match(/(?<=\]\()(?!https?:)[^)]+/g) ?? []
  expect(links.filter((link) => !isSound(page, link))).toEqual([])
})

test.each(pages)("each source file that %s names exists", (page) => {
  const top = "(?:src|test|schema|data|functions|plan|optimizer|arrow|formats|engine|actions|dsl)"
  const paths = textOf(page).match(new RegExp(`(?<=\`)${top}/[\\w./-]+(?=\`)`, "g")) ?? []
  const exists = (path) => ["", "src"].some((folder) => existsSync(join(root, folder, path)))
  expect(paths.filter((path) => !exists(path))).toEqual([])
})

test("the README lists every page", () => {
  const readme = textOf("README.md")
  expect(pages.filter((page) => page !== "README.md" && !readme.includes(`(${page})`))).toEqual([])
})
