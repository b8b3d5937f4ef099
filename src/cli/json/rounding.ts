// Tells, without parsing a text again, which of the numbers from `JSON.parse` may have been rounded.
import { type ExactNumber, exactNumber, SAFE_DIGITS } from './numbers.js';

/** Only a number of over 15 digits or with a long exponent can change. Strings add false alarms. */
const LONG_NUMBER = /\d(?:[\d.]{15,}(?:[eE][+-]?\d+)?|[\d.]*[eE][+-]?\d{3}\d*)/g;
const UNDERFLOW = /[eE]-\d{3}|\.0{200}/;
const MINUS = 45;
/** Past this many long numbers, parsing again is cheaper than remembering them. */
const MOST_REMEMBERED = 10_000;

/** Whether a number in the text may be so small that it became zero. */
export const mayUnderflow = (text: string) => UNDERFLOW.test(text);

export class Rounding {
  /** How each double was written; `null` if in several ways. */
  private readonly spellings = new Map<number, string | null>();
  private readonly tooMany: boolean;

  constructor(text: string) {
    const { spellings } = this;
    LONG_NUMBER.lastIndex = 0;
    while (spellings.size < MOST_REMEMBERED) {
      const found = LONG_NUMBER.exec(text);
      if (!found) break;
      const spelling = text.charCodeAt(found.index - 1) === MINUS ? `-${found[0]}` : found[0];
      const double = Number(spelling);
      const known = spellings.get(double);
      spellings.set(double, known === undefined || known === spelling ? spelling : null);
    }
    this.tooMany = spellings.size === MOST_REMEMBERED;
  }

  affects(double: number): boolean {
    const spelling = this.spellings.get(double);
    if (this.tooMany || spelling === null) return true;
    return spelling !== undefined && typeof exactNumber(spelling) !== 'number';
  }

  affectsAny(): boolean {
    return [...this.spellings.keys()].some((double) => this.affects(double));
  }

  /** The number that a double came from, or `undefined` if only parsing again can tell. */
  original(double: number): ExactNumber | undefined {
    const spelling = this.spellings.get(double);
    if (this.tooMany || spelling === null) return undefined;
    const exact = spelling === undefined ? double : exactNumber(spelling);
    if (typeof exact === 'number') return double;
    // A short number elsewhere in the text may be the same double.
    const couldBeShort = Number(double.toPrecision(SAFE_DIGITS)) === double;
    return couldBeShort ? undefined : exact;
  }
}
