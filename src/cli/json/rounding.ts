// Tells, without parsing a text again, which of the numbers from `JSON.parse` may have been rounded.
// Only two kinds can be: one of many digits, and one whose exponent takes it out of a double's range.
// What looks like either inside a string is a false alarm, which costs only time.
import { endOfWord } from './characters.js';
import { type ExactNumber, exactNumber, SAFE_DIGITS } from './numbers.js';

const LONG_EXPONENT = /[eE][+-]?\d\d\d+(?![^\s,\]}])/;
const JSON_NUMBER = /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const UNDERFLOW = /[eE]-\d\d\d|\.0{200}/;
const SMALLEST_NORMAL = 2 ** -1022;
const [POINT, ZERO, NINE] = [46, 48, 57];
/** Past this many long numbers, parsing again is cheaper than remembering them. */
const MOST_REMEMBERED = 10_000;

/** Whether a number in the text may be so small that it became zero. */
export const mayUnderflow = (text: string) => UNDERFLOW.test(text);

function isDigitOrPoint(text: string, at: number): boolean {
  const code = at >= 0 && at < text.length ? text.charCodeAt(at) : 0;
  return code <= NINE && (code >= ZERO || code === POINT);
}

/** How the double of each long number was written; `null` if in several ways. */
type Spellings = Map<number, string | null>;

function longNumbersIn(text: string, withIntegers: boolean): Spellings | undefined {
  let spellings: Spellings | undefined;
  // A long number has at least 16 characters, so a look at every 16th cannot miss one. That is
  // faster than a regular expression; bench/command.ts measures it.
  for (let at = SAFE_DIGITS; at < text.length; at += SAFE_DIGITS + 1) {
    if (!isDigitOrPoint(text, at)) continue;
    let start = at;
    while (isDigitOrPoint(text, start - 1)) start--;
    while (isDigitOrPoint(text, at)) at++;
    if (at - start <= SAFE_DIGITS) continue;
    if (text.charAt(start - 1) === '-') start--;
    at = endOfWord(text, at);
    const spelling = text.slice(start, at);
    if (!(withIntegers || /[.eE]/.test(spelling)) || !JSON_NUMBER.test(spelling)) continue;
    const double = Number(spelling);
    spellings ??= new Map();
    const known = spellings.get(double);
    spellings.set(double, known === undefined || known === spelling ? spelling : null);
    if (spellings.size === MOST_REMEMBERED) break;
  }
  return spellings;
}

export class Rounding {
  private spellings: Spellings | undefined;
  private searched: 'nothing' | 'fractions' | 'all' = 'nothing';
  private hasLongExponent: boolean | undefined;

  constructor(private readonly text: string) {}

  affects(double: number): boolean {
    return this.original(double) !== double;
  }

  affectsAny(): boolean {
    this.search('all');
    const doubles = [...(this.spellings?.keys() ?? [])];
    return this.isInDoubt(0) || doubles.some((double) => this.affects(double));
  }

  /** The number that a double came from, or `undefined` if only parsing again can tell. */
  original(double: number): ExactNumber | undefined {
    // A small double cannot come from a long integer, so texts that are full of ids skip those.
    this.search(Math.abs(double) < 10 ** SAFE_DIGITS ? 'fractions' : 'all');
    const spelling = this.spellings?.get(double);
    if (spelling === null || this.isInDoubt(double)) return undefined;
    const exact = spelling === undefined ? double : exactNumber(spelling);
    if (typeof exact === 'number') return double;
    // A short number elsewhere in the text may be the same double.
    const couldBeShort = Number(double.toPrecision(SAFE_DIGITS)) === double;
    return couldBeShort ? undefined : exact;
  }

  private search(scope: 'fractions' | 'all'): void {
    if (this.searched === scope || this.searched === 'all') return;
    this.spellings = longNumbersIn(this.text, scope === 'all');
    this.searched = scope;
  }

  /** Whether the double may come from a number that `spellings` does not hold. */
  private isInDoubt(double: number): boolean {
    if (this.spellings?.size === MOST_REMEMBERED) return true;
    if (Math.abs(double) >= SMALLEST_NORMAL && Number.isFinite(double)) return false;
    this.hasLongExponent ??= LONG_EXPONENT.test(this.text);
    return this.hasLongExponent;
  }
}
