// A file or pasted text, made ready for the editor.
import { getJson } from 'stepwalk/json';
import { indent } from './indent.js';

const MAX_FILE_MEGABYTES = 100;
/** The mean length of a line past which a text counts as minified. */
const LONG_LINE = 160;
/** JSON Lines stays a record to a line for longer, since that is how it is read. */
const LONG_RECORD = 5000;

/** Checks every byte and builds nothing, since a list of documents has no named members. */
const check = (json: string | Uint8Array) => getJson(json, 'none', { lines: true, lenient: true });

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return 'utf-16be';
  return first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
}

async function decode(file: Blob): Promise<string> {
  if (file.size > MAX_FILE_MEGABYTES * 1e6)
    throw new Error(
      `It is larger than ${MAX_FILE_MEGABYTES} MB. The stepwalk command reads larger files.`,
    );
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    if (text.includes('\0')) throw new Error('It holds zero bytes, so it is not JSON text.');
    return text;
  } catch (error) {
    // The library names the cause, such as gzip or another encoding, and the place.
    check(bytes);
    throw error;
  }
}

function isMinified(text: string): boolean {
  const lines = text.trimEnd().split('\n').length;
  if (text.length / lines <= (lines === 1 ? LONG_LINE : LONG_RECORD)) return false;
  try {
    check(text);
    return true;
  } catch {
    // Broken text is shown as it is, so that the error's line and column hold for the file.
    return false;
  }
}

export async function open(input: Blob | string): Promise<{ text: string; isIndented: boolean }> {
  const decoded = typeof input === 'string' ? input.replace(/^\ufeff/, '') : await decode(input);
  // The editor counts a line's end as one character.
  const text = decoded.replace(/\r\n?/g, '\n');
  const isIndented = isMinified(text);
  return { text: isIndented ? indent(text) : text, isIndented };
}
