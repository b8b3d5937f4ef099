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

const PLAIN_TEXT = /[ !#-[\]-\uffff]*/y;
/** A pattern is slower to start than a loop, and faster once it runs. */
const SHORT_TEXT = 24;

/** Where a string next has a quote, a backslash or a control character, or else the text's end. */
export function endOfPlainText(text: string, start: number): number {
  const end = Math.min(start + SHORT_TEXT, text.length);
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE || code === BACKSLASH || code < SPACE) return at;
  }
  PLAIN_TEXT.lastIndex = end;
  PLAIN_TEXT.test(text);
  return PLAIN_TEXT.lastIndex;
}
