// Reads a key as an HTML form sends it, where brackets may also hold a bare name, or nothing.

import { indexIn } from '../../grammar/names.js';
import { Digits, KeyReader, type Segment } from './key-reader.js';
import type { Settings } from './options.js';

/** The segment for `[]`. No other segment of a form's key is a number. */
export const NEXT_ELEMENT = -1;

const BARE = /\[([^[\]]*)]/y;

export class FormKeyReader extends KeyReader {
  constructor(settings: Settings) {
    super({ ...settings, arrays: 'dots' });
  }

  protected override readBracket(key: string, at: number, inside: Segment[]): number {
    const quotedEnd = key[at + 1] === "'" ? super.readBracket(key, at, inside) : at;
    if (quotedEnd > at) return quotedEnd;
    BARE.lastIndex = at;
    const name = BARE.exec(key)?.[1];
    if (name === undefined) return at;
    const index = indexIn(name);
    inside.push(index === undefined ? name || NEXT_ELEMENT : new Digits(index));
    return BARE.lastIndex;
  }
}
