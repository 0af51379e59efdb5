import { latin1Bytes, latin1Text } from "../../data/latin1.js"
import { toUtf8 } from "../cast/text.js"

/** Each direction gives `undefined` for what the character set cannot express. */
interface Charset {
  readonly encode: (text: string) => Uint8Array | undefined
  readonly decode: (bytes: Uint8Array) => string | undefined
}

const decodeAs =
  (label: string): Charset["decode"] =>
  (bytes) => {
    try {
      return new TextDecoder(label, { fatal: true, ignoreBOM: true }).decode(bytes)
    } catch {
      return undefined
    }
  }

const singleByte = (last: string): Charset => ({
  encode: (text) =>
    Array.from(text).every((char) => char <= last) ? latin1Bytes(text) : undefined,
  decode: (bytes) =>
    bytes.every((byte) => byte <= last.charCodeAt(0)) ? latin1Text(bytes) : undefined,
})

function utf16Bytes(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2))
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), littleEndian)
  return new Uint8Array(view.buffer)
}

const bigEndian: Charset = {
  encode: (text) => utf16Bytes(text, false),
  decode: decodeAs("utf-16be"),
}
const littleEndian: Charset = {
  encode: (text) => utf16Bytes(text, true),
  decode: decodeAs("utf-16le"),
}

export const charsets = new Map<string, Charset>([
  ["UTF-8", { encode: toUtf8, decode: decodeAs("utf-8") }],
  ["US-ASCII", singleByte("\x7f")],
  ["ISO-8859-1", singleByte("\xff")],
  ["UTF-16BE", bigEndian],
  ["UTF-16LE", littleEndian],
  [
    "UTF-16",
    {
      encode: (text) => bigEndian.encode(text && `\ufeff${text}`),
      decode: (bytes) =>
        (bytes[0] === 0xff && bytes[1] === 0xfe ? littleEndian : bigEndian)
          .decode(bytes)
          ?.replace(/^\ufeff/, ""),
    },
  ],
])
