// Reads every number of a JSON text without changing its value, and compares such numbers exactly.
import { exactInteger } from '../../grammar/exact-integer.js';
import { Decimal } from '../model/decimal.js';
import { SAFE_DIGITS } from './cells.js';
import { parseInKeyOrder } from './key-order.js';
import { type ParsePolicy, parseUnusual } from './parse-kept.js';

export type ExactNumber = number | bigint | Decimal;

/** A longer integer stays text: converting it is slow, and no path is long enough to hold it. */
const MOST_BIGINT_DIGITS = 65_536;

export function isNumber(value: unknown): value is ExactNumber {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Decimal;
}

/** NaN or Infinity, which a lenient input may hold and JSON cannot. */
export const isNotFinite = (value: unknown) => typeof value === 'number' && !Number.isFinite(value);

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

const isUnsafe = (double: number) =>
  Number.isFinite(double) && Math.abs(double) > Number.MAX_SAFE_INTEGER;

/** The value of a JSON number: a double if that prints and compares as the number does, else a bigint or Decimal. */
export function exactNumber(text: string): ExactNumber {
  const double = Number(text);
  if (text.length <= SAFE_DIGITS && !/e/i.test(text)) return double;
  if (/^-?\d+$/.test(text)) {
    if (Number.isSafeInteger(double)) return double;
    return text.length <= MOST_BIGINT_DIGITS ? BigInt(text) : decimalOf(text);
  }
  const printed = String(double);
  const printsAlike =
    printed === text || (Number.isFinite(double) && canonical(printed) === canonical(text));
  if (!printsAlike) return decimalOf(text);
  return isUnsafe(double) ? decimalOf(printed) : double;
}

/** The same, but it also prints with the spelling that it has. */
export function verbatimNumber(text: string): ExactNumber {
  const number = exactNumber(text);
  return numberText(number) === text ? number : decimalOf(text);
}

/** A Decimal as a filter compares it: an integer exactly, and any other as the nearest double. */
function comparableNumber(text: string): number | bigint {
  const double = Number(text);
  if (isUnsafe(double)) return exactInteger(text) ?? double;
  // A number too small for a double stays on its side of zero.
  if (double !== 0 || canonical(text) === '0') return double;
  return text.startsWith('-') ? -Number.MIN_VALUE : Number.MIN_VALUE;
}

const decimalOf = (text: string) => new Decimal(text, comparableNumber(text));

export function numberText(number: ExactNumber): string {
  if (number instanceof Decimal) return number.text;
  return Object.is(number, -0) ? '-0' : String(number);
}

export function sameNumber(one: ExactNumber, other: ExactNumber): boolean {
  if (isNotFinite(one) || isNotFinite(other)) return Object.is(one, other);
  return one === other || canonical(numberText(one)) === canonical(numberText(other));
}

/**
 * What may be a long number, an exponent, a negative zero, NaN, Infinity or a trailing comma. The same
 * inside a string is a false alarm, which costs only time.
 */
const UNUSUAL =
  /[:,[]\s*(?:-?(?:[\d.]{16}|[\d.]+[eE](?:\+?\d|-\d{3})|Infinity)|-0[.0]*[^.\d]|NaN)|,\s*[\]}]/;

export interface ExactOptions {
  /** Also keep the order of keys and the spelling of numbers. */
  readonly verbatim?: boolean | undefined;
  /** Is called before each bigint or Decimal is kept, and may throw if there is no room for it. */
  readonly onExactNumber?: () => void;
}

export interface ExactlyParsed {
  readonly value: unknown;
  /** Whether the value is sure to hold only what `JSON.stringify` writes exactly. */
  readonly isOrdinary: boolean;
}

export function exactPolicy({
  verbatim = false,
  onExactNumber,
}: ExactOptions): ParsePolicy<ExactlyParsed> {
  function readNumber(token: string): ExactNumber | undefined {
    const number = verbatim ? verbatimNumber(token) : exactNumber(token);
    if (typeof number === 'number') return undefined;
    onExactNumber?.();
    return number;
  }
  const parse = (text: string) => parseUnusual(text, readNumber);
  return (text) => {
    if (!verbatim && !UNUSUAL.test(text)) return { value: JSON.parse(text), isOrdinary: true };
    return { value: verbatim ? parseInKeyOrder(text, parse) : parse(text), isOrdinary: false };
  };
}
