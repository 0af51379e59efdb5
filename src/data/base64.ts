import { latin1Bytes, latin1Text } from "./latin1.js"

/** Base64 that is padded and on one line. Its length must also be a multiple of four. */
export const BASE64 = "[A-Za-z0-9+/]*={0,2}"

const base64Shape = new RegExp(`^${BASE64}$`)

export const toBase64 = (bytes: Uint8Array): string => btoa(latin1Text(bytes))

/** `undefined` unless the text is {@link BASE64}. */
export const parseBase64 = (text: string): Uint8Array | undefined =>
  text.length % 4 === 0 && base64Shape.test(text) ? latin1Bytes(atob(text)) : undefined
