// Numbers that a double would change: how they are held, and how they compare.

/** A number kept as it was written. Being a boxed number makes it a leaf to the library. */
export class Decimal extends Number {
  constructor(readonly text: string) {
    super(text);
  }
}

export type ExactNumber = number | bigint | Decimal;

/** A double keeps any number of this many digits. */
export const SAFE_DIGITS = 15;
/** A longer integer stays text: converting it is slow, and no path is long enough to hold it. */
const MOST_BIGINT_DIGITS = 65_536;

export function isNumber(value: unknown): value is ExactNumber {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Decimal;
}

/** Whether a value is a number outside the safe range of integers, or one that no double holds. */
export function isLargeOrLong(value: unknown): boolean {
  return typeof value === 'number' ? Math.abs(value) > Number.MAX_SAFE_INTEGER : isNumber(value);
}

/** One spelling for all the ways to write a value: its significant digits and their exponent. */
export function canonical(text: string): string {
  const [, sign, whole = '', fraction = '', exponent = '0'] =
    /^(-?)(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  const digits = whole + fraction;
  const start = digits.search(/[1-9]/);
  if (start < 0) return '0';
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return `${sign}${digits.slice(start, end)}e${BigInt(exponent) + BigInt(whole.length - start)}`;
}

/** The value of a JSON number: a double if that prints as the same value, else a bigint or Decimal. */
export function exactNumber(text: string): ExactNumber {
  const double = Number(text);
  if (text.length <= SAFE_DIGITS && !/e/i.test(text)) return double;
  if (/^-?\d+$/.test(text)) {
    if (Number.isSafeInteger(double)) return double;
    return text.length <= MOST_BIGINT_DIGITS ? BigInt(text) : new Decimal(text);
  }
  const printed = String(double);
  const kept =
    printed === text || (Number.isFinite(double) && canonical(printed) === canonical(text));
  return kept ? double : new Decimal(text);
}

/** A number as a filter compares it. A Decimal becomes the nearest double other than zero. */
export function comparableNumber(text: string): number | bigint {
  const number = exactNumber(text);
  if (!(number instanceof Decimal)) return number;
  return number.valueOf() || (text.startsWith('-') ? -Number.MIN_VALUE : Number.MIN_VALUE);
}

export function numberText(number: ExactNumber): string {
  if (number instanceof Decimal) return number.text;
  return Object.is(number, -0) ? '-0' : String(number);
}

export function sameNumber(one: ExactNumber, other: ExactNumber): boolean {
  return one === other || canonical(numberText(one)) === canonical(numberText(other));
}
