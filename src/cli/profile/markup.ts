import { printable } from "../printable.js"

/** HTML that is safe as it is. Anything else that goes into a page is escaped. */
export class Markup {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

type Content = Markup | string | number | false | undefined | readonly Content[]

function htmlOf(content: Content): string {
  if (content instanceof Markup) return content.text
  if (Array.isArray(content)) return content.map(htmlOf).join("")
  if (content === false || content === undefined) return ""
  return printable(String(content)).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`)
}

/** A template of HTML, in which each value stays text. */
export const markup = (pieces: TemplateStringsArray, ...values: readonly Content[]): Markup =>
  new Markup(pieces.map((piece, at) => piece + htmlOf(values[at])).join(""))
