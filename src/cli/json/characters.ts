// The characters of JSON's syntax, as UTF-16 code units.

export const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const COMMA = 44;
export const COLON = 58;
export const OPEN_ARRAY = 91;
export const BACKSLASH = 92;
export const CLOSE_ARRAY = 93;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;

const IN_WORD = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w$.+-]/.test(String.fromCharCode(code))),
);

/** The end of a word: a number, a literal, or a mistake such as `NaN` or an unquoted key. */
export function endOfWord(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code > 127 || IN_WORD[code] === 0) break;
    at++;
  }
  return at;
}
