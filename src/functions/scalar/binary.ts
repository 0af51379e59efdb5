import { md5, sha1 } from "@noble/hashes/legacy.js"
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js"
import { bytesToHex, hexToBytes } from "@noble/hashes/utils.js"
import { toBase64 } from "../../data/base64.js"
import type { Cell } from "../../data/cell.js"
import { shortQuote } from "../../data/describe-value.js"
import { latin1Bytes } from "../../data/latin1.js"
import { types } from "../../schema/data-type.js"
import { fromUtf8, toUtf8 } from "../cast/text.js"
import { invalid } from "../cell-errors.js"
import { comparing } from "../comparable.js"
import { never, scalarTable, type Signature } from "../definition.js"
import { neverNull } from "../null-rules.js"
import { overloads, param, takes, withLiteral } from "../signatures.js"
import { charsets } from "./charsets.js"
import { rowHasher } from "./murmur.js"
import { infallible, nullWhen, plain, type FunctionRow } from "./row.js"

const { string, stringOrBinary } = param

type Data = string | Uint8Array
type Hash = (bytes: Uint8Array) => Uint8Array

const bytesOf = (data: Data): Uint8Array => (typeof data === "string" ? toUtf8(data) : data)

const hex = (value: Data | bigint): string =>
  (typeof value === "bigint"
    ? BigInt.asUintN(64, value).toString(16)
    : bytesToHex(bytesOf(value))
  ).toUpperCase()

const unhex = (text: string): Uint8Array | null =>
  /^[\da-f]*$/i.test(text) ? hexToBytes(text.length % 2 === 0 ? text : `0${text}`) : null

/** In lines of 76 characters, as Spark writes it. */
const base64 = (data: Data): string => toBase64(bytesOf(data)).replace(/.{76}(?=.)/g, "$&\r\n")

/** Characters outside the alphabet are skipped. */
function unbase64(text: string): Uint8Array {
  try {
    return latin1Bytes(
      atob(text.replace(/[^A-Za-z\d+/=]/g, "").replace(/(?<=^(?:.{4})*(?:..==|...=))=+$/, "")),
    )
  } catch {
    return invalid(`${shortQuote(text)} is not Base64. Check that it is whole.`)
  }
}

const charsetNames = Array.from(charsets.keys())

const withCharset = (signature: Signature): Signature =>
  withLiteral(
    signature,
    1,
    `The character set must be one of ${charsetNames.join(", ")}.`,
    (name) => charsets.has(String(name).toUpperCase()),
  )

const digest = (hash: Hash): FunctionRow =>
  infallible(
    plain(takes([stringOrBinary], types.string), (data: Data) => bytesToHex(hash(bytesOf(data)))),
  )

const sha2Sizes: Record<number, Hash> = { 224: sha224, 256: sha256, 384: sha384, 512: sha512 }

const HASH_SEED = 42

const crcTable = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  return crc
})

const crc32 = (data: Data): number =>
  ~bytesOf(data).reduce((crc, byte) => (crc >>> 8) ^ crcTable[(crc ^ byte) & 0xff], -1) >>> 0

/** As an HTML form does: a space is `+`, and only `*-._` stay as they are. */
const urlEncode = (text: string): string =>
  new URLSearchParams({ text }).toString().slice("text=".length)

function urlDecode(text: string): string {
  if (/%(?![\da-f]{2})/i.test(text))
    invalid(`${shortQuote(text)} has a % without two hex digits. Write a percent sign as %25.`)
  return text
    .replaceAll("+", " ")
    .replace(/(?:%..)+/g, (run) => fromUtf8(hexToBytes(run.replaceAll("%", ""))))
}

export const binary = scalarTable({
  hex: infallible(
    plain(
      overloads(takes([stringOrBinary], types.string), takes([param.bigint], types.string)),
      hex,
    ),
  ),
  unhex: infallible(
    nullWhen("the text is not hexadecimal", plain(takes([string], types.binary), unhex)),
  ),
  base64: infallible(plain(takes([stringOrBinary], types.string), base64)),
  unbase64: plain(takes([string], types.binary), unbase64),
  encode: plain(
    withCharset(takes([string, string], types.binary)),
    (text: string, name: string) =>
      charsets.get(name.toUpperCase())?.encode(text) ??
      invalid(`${name} cannot express ${shortQuote(text)}. Use UTF-8.`),
  ),
  decode: plain(
    withCharset(takes([param.binary, string], types.string)),
    (bytes: Uint8Array, name: string) =>
      charsets.get(name.toUpperCase())?.decode(bytes) ??
      invalid(
        `The bytes ${shortQuote(hex(bytes))} are not ${name}. Name the character set that they are in.`,
      ),
  ),
  urlEncode: infallible(plain(takes([string], types.string), urlEncode)),
  urlDecode: plain(takes([string], types.string), urlDecode),
  md5: digest(md5),
  sha1: digest(sha1),
  sha2: infallible(
    plain(
      withLiteral(
        takes([stringOrBinary, param.int], types.string),
        1,
        "F.sha2 takes 224, 256, 384 or 512 bits.",
        (bits) => Number(bits) in sha2Sizes,
      ),
      (data: Data, bits: number) => bytesToHex(sha2Sizes[bits](bytesOf(data))),
    ),
  ),
  hash: {
    signature: comparing(takes([param.any], types.int, { rest: param.any })),
    nulls: neverNull,
    local: ({ args }) => {
      const hash = rowHasher(args)
      return (...cells: Cell[]) => hash(HASH_SEED, cells)
    },
    canFail: never,
  },
  crc32: infallible(plain(takes([stringOrBinary], types.long), crc32)),
})
