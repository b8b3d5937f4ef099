// Cuts JSON text into tokens, for colouring, outlining and indenting. It accepts any text, and leaves
// it to the reader to say what is valid.

/** A word is a number, `true`, `false`, `null` or anything else without quotes. */
export type TokenKind = 'blank' | 'comment' | 'string' | 'open' | 'close' | 'separator' | 'word';

const KINDS: TokenKind[] = new Array(128).fill('word');
const STARTS = [
  // The last two may stand between documents.
  ['blank', ' \t\n\r\x1e\x1a'],
  ['comment', '/'],
  ['string', '"'],
  ['open', '[{'],
  ['close', ']}'],
  ['separator', ',:'],
] as const;
for (const [kind, characters] of STARTS)
  for (const character of characters) KINDS[character.charCodeAt(0)] = kind;

const LINE_FEED = 10;
const RETURN = 13;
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
  if (text[start + 1] === '*') {
    const closer = text.indexOf('*/', start + 2);
    return closer < 0 ? text.length : closer + 2;
  }
  if (text[start + 1] !== '/') return start + 1;
  let end = start + 2;
  while (end < text.length && !isLineEnd(text, end)) end++;
  return end;
}

export function isLineEnd(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code === LINE_FEED || code === RETURN;
}

export function tokenEnd(text: string, start: number, kind = kindAt(text, start)): number {
  if (kind === 'string') return stringEnd(text, start);
  if (kind === 'comment') return commentEnd(text, start);
  let end = start + 1;
  if (kind === 'blank' || kind === 'word')
    while (end < text.length && kindAt(text, end) === kind) end++;
  return end;
}

/** Where the next token starts that is neither a blank nor a comment. */
export function nextToken(text: string, start: number): number {
  let at = start;
  for (let kind = kindAt(text, at); kind === 'blank' || kind === 'comment'; kind = kindAt(text, at))
    at = tokenEnd(text, at, kind);
  return at;
}
