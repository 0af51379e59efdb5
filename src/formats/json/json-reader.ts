import { namesOf } from "../../schema/fields.js"
import type { Format } from "../format.js"
import { scannerOf } from "../scanners.js"
import { blocksOf } from "../text/blocks.js"
import { Conventions } from "../text/conventions.js"
import type { TextInput } from "../text/encoding.js"
import type { TextReadOptions } from "../text/text-options.js"
import { readText, warnerIn, type TextFile } from "../text/text-reader.js"
import { jsonText } from "./json-cursor.js"
import { jsonCellReader } from "./json-cell-reader.js"
import { JsonScanner } from "./json-scanner.js"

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
    conventions: new Conventions(options),
    textOf: jsonText,
    isEmptyNull: false,
    warn: warnerIn(text),
  },
})

export const jsonFormat = (options: TextReadOptions): Format => ({
  scan: scannerOf((input, request) => {
    const text = { input, encoding: options.encoding, warn: request.warn }
    return readText(jsonFile(text, options, namesOf(request.fields)), request)
  }),
  async gapsIn(input, fields) {
    const text = { input, encoding: options.encoding, warn() {} }
    const scanner = new JsonScanner(text, namesOf(fields))
    const blocks = blocksOf(text, scanner)
    await blocks.next()
    await blocks.return(undefined)
    return scanner.unseenKeys
  },
})
