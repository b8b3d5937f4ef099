// The characters of JSON's syntax, as UTF-16 code units.

export const [TAB, LINE_FEED, RETURN, SPACE] = [9, 10, 13, 32];
export const [QUOTE, COMMA, COLON, BACKSLASH] = [34, 44, 58, 92];
export const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];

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
