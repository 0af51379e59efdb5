/** One row of a table. */
export const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`

const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-")

/** A link to a heading of the same page. */
export const linkTo = (heading) => `[${heading}](#${anchorOf(heading)})`
