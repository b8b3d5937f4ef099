// The text of a table, in whichever encoding a spreadsheet saved it.
import { isUtf8 } from 'node:buffer';
import { CUT_UTF16, encodingOf, HALF_A_PAIR, invalidUtf8 } from '../../json/encoding.js';
import { InputError } from '../errors.js';
import { commentsOnTop } from './comments.js';

export const DOUBTFUL_ENCODING =
  'not UTF-8 and were read as Windows-1252; if that is wrong, save them as UTF-8';
/** Excel's way to name the delimiter, in the first row. */
const DECLARATION = /^"?sep=(.)"?[,;\t]*(?![^\r\n])/i;

export const lineEndsIn = (text: string) => text.match(/\r\n?|\n/g)?.length ?? 0;

/** Text in a code page is hardly ever valid UTF-8, so a file that mostly is must be damaged UTF-8. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString().replace(/[\0-\x7f]+/g, '');
  return beyondAscii.replaceAll('\ufffd', '').length * 2 >= beyondAscii.length;
}

function firstInvalidByte(bytes: Buffer): number {
  const replaced = Buffer.from(bytes.toString());
  let at = 0;
  while (at < bytes.length && bytes[at] === replaced[at]) at++;
  // The replacement character may start with the same bytes as the broken one.
  while (!isUtf8(bytes.subarray(0, at))) at--;
  return at;
}

function decoded(bytes: Buffer, name: string): { text: string; isWindows1252: boolean } {
  const fault = (problem: string, before: string) =>
    new InputError(problem, `${name}:${1 + lineEndsIn(before)}`);
  const { encoding, problem } = encodingOf(bytes);
  if (problem) throw fault(problem, '');
  if (encoding !== 'UTF-8') {
    const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    const text = (encoding === 'UTF-16BE' ? even.swap16() : even).toString('utf16le');
    const half = text.search(/\p{Cs}/u);
    if (half >= 0) throw fault(HALF_A_PAIR, text.slice(0, half));
    if (even.length < bytes.length) throw fault(CUT_UTF16, text);
    return { text, isWindows1252: false };
  }
  if (isUtf8(bytes)) return { text: bytes.toString(), isWindows1252: false };
  if (isMostlyUtf8(bytes)) {
    const at = firstInvalidByte(bytes);
    throw fault(invalidUtf8(bytes[at] as number), bytes.toString('utf8', 0, at));
  }
  // Without `stream`, some versions of Node read this as Latin-1 and lose € and curly quotes.
  const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  return { text, isWindows1252: true };
}

export interface SheetText {
  /** Without the marks that editors and joining files leave. A declaration leaves an empty line. */
  readonly text: string;
  /** The delimiter, if the file declares it. */
  readonly declared: string | undefined;
  readonly isWindows1252: boolean;
}

export function sheetText(bytes: Buffer, name: string): SheetText {
  const { text: saved, isWindows1252 } = decoded(bytes, name);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS editors end a file with Ctrl-Z
  const text = saved.replace(/^\ufeff+|\x1a$/gm, '');
  const top = commentsOnTop(text);
  const [declaration = '', declared] = DECLARATION.exec(text.slice(top.length)) ?? [];
  return { text: top + text.slice(top.length + declaration.length), declared, isWindows1252 };
}
