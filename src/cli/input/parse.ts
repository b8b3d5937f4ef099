// Parses what the sieve kept, with every number exact, unless the heap cannot hold it.
import { isAscii } from 'node:buffer';
import { parseUnusual } from '../../json/parse-kept.js';
import { MAX_DOCUMENT_VALUES } from '../../limits/command.js';
import { count } from '../errors.js';
import { fitsHeap, HeapMeter, heapLimitText } from '../heap.js';
import { copyOf } from '../json/copy.js';
import { heapCostOf } from '../json/heap-cost.js';
import { Decimal, exactNumber, verbatimNumber } from '../json/numbers.js';
import { type Batch, tooLarge } from './document.js';

/** Less text than this fits any heap. */
const SMALL_TEXT = 2 ** 18;
/** The memory of a number that is not a double, and of its stand-in during the parse. */
const BYTES_PER_EXACT_NUMBER = 200;

/**
 * What may be a long number, an exponent, a negative zero, NaN, Infinity or a trailing comma. The same
 * inside a string is a false alarm, which costs only time.
 */
const UNUSUAL =
  /[:,[]\s*(?:-?(?:[\d.]{16}|[\d.]+[eE](?:\+?\d|-\d{3})|Infinity)|-0[.0]*[^.\d]|NaN)|,\s*[\]}]/;
/** The start of a key that is only digits. No string can hold this, since its quotes are escaped. */
const DIGITS_KEY = /([{,]\s*")(?=(?:\d|\\u003\d){1,10}"\s*:)/g;

/** Marks the keys that `JSON.parse` would move to the front, and takes the marks off afterwards. */
function parseInKeyOrder(text: string, parse: (text: string) => unknown): unknown {
  const mark = `${(1 + Math.random()).toString(36)}:`;
  const marked = text.replace(DIGITS_KEY, (start) => start + mark);
  if (marked.length === text.length) return parse(text);
  return copyOf(parse(marked), { key: (key) => key.replace(mark, '') });
}

export interface Parsing {
  /** The file, for messages. */
  readonly name: string;
  /** Keep the order of keys and the spelling of numbers. */
  readonly verbatim?: boolean | undefined;
}

/**
 * `kept` is values, or with the brackets `{}` members, each followed by a comma. `line` is where they
 * start in the file.
 */
export function parseBatch(
  kept: Uint8Array,
  { name, verbatim }: Parsing,
  line: number,
  brackets = '[]',
): { parsed: unknown; batch: Batch } {
  const isSmall = kept.length < SMALL_TEXT;
  const { bytes, values } = isSmall ? { bytes: 0, values: 0 } : heapCostOf(kept);
  const refusal = (limit = heapLimitText()) => tooLarge(limit, `${name}:${line}`);
  if (values > MAX_DOCUMENT_VALUES)
    throw refusal(`the limit of ${count(MAX_DOCUMENT_VALUES)} values`);
  const textBytes = isSmall ? 0 : kept.length * (isAscii(kept) ? 1 : 2);
  const needed = (textBytes + bytes) * (verbatim ? 2 : 1);
  if (!fitsHeap(needed)) throw refusal();

  const text = textBetween(kept, brackets);
  const isUsual = !verbatim && !UNUSUAL.test(text);
  const batch = { name, values, hasDecimals: false, isOrdinary: isUsual && isSmall };
  if (isUsual) return { parsed: JSON.parse(text), batch };
  const heap = new HeapMeter();
  const readNumber = (token: string) => {
    if (/[NI]/.test(token)) return Number(token);
    const number = verbatim ? verbatimNumber(token) : exactNumber(token);
    if (typeof number === 'number') return undefined;
    if (!heap.canGrowBy(BYTES_PER_EXACT_NUMBER, needed + textBytes)) throw refusal();
    batch.hasDecimals ||= number instanceof Decimal;
    return number;
  };
  const parse = (marked: string) => parseUnusual(marked, readNumber);
  return { parsed: verbatim ? parseInKeyOrder(text, parse) : parse(text), batch };
}

/** The brackets go around the bytes, since joining strings would copy the text inside the heap. */
function textBetween(kept: Uint8Array, brackets: string): string {
  const bytes = Buffer.allocUnsafe(kept.length + 1);
  bytes[0] = brackets.charCodeAt(0);
  bytes.set(kept, 1);
  bytes[kept.length] = brackets.charCodeAt(1);
  return bytes.toString();
}
