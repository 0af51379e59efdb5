import type { FormatReader } from "../format.js"
import { Conventions } from "../text/conventions.js"
import type { TextInput } from "../text/encoding.js"
import type { TextReadOptions } from "../text/text-options.js"
import { readText, type TextFile } from "../text/text-reader.js"
import { jsonText } from "./cursor.js"
import { jsonCellReader } from "./nested.js"
import { JsonScanner } from "./scanner.js"

export const jsonFile = (
  text: TextInput,
  options: TextReadOptions,
  names: readonly string[],
): TextFile => ({
  text,
  cellReader: jsonCellReader,
  newScanner: () => new JsonScanner(text, names),
  context: {
    options,
    conventions: new Conventions(options, "."),
    textOf: jsonText,
    isEmptyNull: false,
  },
})

export const jsonReader =
  (options: TextReadOptions): FormatReader =>
  (input, request) => {
    const text = { input, encoding: options.encoding, warn: request.warn }
    const names = request.fields.map(({ name }) => name)
    return readText(jsonFile(text, options, names), request)
  }
