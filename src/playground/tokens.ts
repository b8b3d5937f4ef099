// Cuts JSON text into tokens, for colouring, outlining and indenting. It accepts any text, and leaves
// it to `stepwalk/json` to say what is valid.

/** A word is a number, `true`, `false`, `null` or anything else without quotes. */
export type TokenKind = 'blank' | 'comment' | 'string' | 'open' | 'close' | 'separator' | 'word';

const KINDS: TokenKind[] = new Array(128).fill('word');
const STARTS = [
  ['blank', ' \t\n\r\x1e'],
  ['comment', '/'],
  ['string', '"'],
  ['open', '[{'],
  ['close', ']}'],
  ['separator', ',:'],
] as const;
for (const [kind, characters] of STARTS)
  for (const character of characters) KINDS[character.charCodeAt(0)] = kind;

const LINE_FEED = 10;
const QUOTE = 34;
const BACKSLASH = 92;
const BYTE_ORDER_MARK = 0xfeff;

export function kindAt(text: string, at: number): TokenKind {
  const code = text.charCodeAt(at);
  if (code < 128) return KINDS[code] as TokenKind;
  return code === BYTE_ORDER_MARK ? 'blank' : 'word';
}

/** A loop, since a pattern runs out of stack on a long string of escapes. */
function stringEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) return at + 1;
    if (code === LINE_FEED) return at;
    if (code === BACKSLASH) at++;
  }
  return text.length;
}

function commentEnd(text: string, start: number): number {
  const isBlock = text[start + 1] === '*';
  if (!isBlock && text[start + 1] !== '/') return start + 1;
  const end = text.indexOf(isBlock ? '*/' : '\n', start + 2);
  if (end < 0) return text.length;
  return isBlock ? end + 2 : end;
}

export function tokenEnd(text: string, start: number, kind = kindAt(text, start)): number {
  if (kind === 'string') return stringEnd(text, start);
  if (kind === 'comment') return commentEnd(text, start);
  let end = start + 1;
  if (kind === 'blank' || kind === 'word')
    while (end < text.length && kindAt(text, end) === kind) end++;
  return end;
}
