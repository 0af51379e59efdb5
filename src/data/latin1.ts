/** One character for each byte. `TextDecoder`'s "latin1" is Windows-1252, which differs. */
export function latin1Text(bytes: Uint8Array): string {
  let text = ""
  for (const byte of bytes) text += String.fromCharCode(byte)
  return text
}

export const latin1Bytes = (text: string): Uint8Array =>
  Uint8Array.from(text, (char) => char.charCodeAt(0))
