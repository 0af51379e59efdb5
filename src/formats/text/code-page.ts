// Tests on bytes that are not UTF-8, held one to a character as Latin-1 does.

const utf8Character = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/
  .source

const notWestern = new RegExp(
  [
    utf8Character,
    // Bytes to which Windows-1252 gives no character.
    /[\x81\x8d\x8f\x90\x9d]/.source,
    // Other scripts make long runs; Western words have an accent or two among plain letters.
    /[\x80-\x9f\xa1-\xff]{4}|(?<![a-zA-Z])[\xc0-\xff]{3}(?![a-zA-Z])/.source,
    // Signs that are letters in Central European, DOS and Mac code pages.
    /[a-zA-Z][\x82-\x84\x86-\x89\x8b\x98\x9b\xa1-\xa9\xaf\xb1\xb3\xb6\xb8\xb9\xbc-\xbf][a-z]/
      .source,
    // A capital with an accent inside a lower-case word.
    /[a-z][\x8a\x8c\x8e\x9f\xc0-\xd6\xd8-\xde](?![A-Z][a-z])/.source,
    // The same after a word's first letter, for those that are lower-case on a Mac.
    /[A-Z][\x8a\x8c\x8e\x9f][a-z]/.source,
  ].join("|"),
)

/** Where the bytes stop looking like Windows-1252 text, or −1. */
export const firstNonWestern = (latin1: string): number => latin1.search(notWestern)

/** Where the first byte is that is no part of a UTF-8 character. */
export function firstNonUtf8(latin1: string): number {
  for (const match of latin1.matchAll(new RegExp(`${utf8Character}|([\\x80-\\xff])`, "g"))) {
    if (match[1] !== undefined) return match.index
  }
  return Math.max(0, latin1.search(/[\x80-\xff]/))
}
