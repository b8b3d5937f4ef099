// Parses what the sieve kept, with every number exact, unless the heap cannot hold it.
import { isAscii } from 'node:buffer';
import { exactPolicy } from '../../json/exact-numbers.js';
import { parseKept } from '../../json/parse-kept.js';
import { MAX_DOCUMENT_VALUES } from '../../limits/command.js';
import { count } from '../errors.js';
import { fitsHeap, HeapMeter, heapLimitText } from '../heap.js';
import { heapCostOf } from '../json/heap-cost.js';
import { type BatchFacts, tooLarge } from './document.js';

/** Less text than this fits any heap. */
const SMALL_TEXT = 2 ** 18;
/** The memory of a number that is not a double, and of its stand-in during the parse. */
const BYTES_PER_EXACT_NUMBER = 200;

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
): { parsed: unknown; batch: BatchFacts } {
  const isSmall = kept.length < SMALL_TEXT;
  const { bytes, values } = isSmall ? { bytes: 0, values: 0 } : heapCostOf(kept);
  const refusal = (limit = heapLimitText()) => tooLarge(limit, `${name}:${line}`);
  if (values > MAX_DOCUMENT_VALUES)
    throw refusal(`the limit of ${count(MAX_DOCUMENT_VALUES)} values`);
  const textBytes = isSmall ? 0 : kept.length * (isAscii(kept) ? 1 : 2);
  const needed = (textBytes + bytes) * (verbatim ? 2 : 1);
  if (!fitsHeap(needed)) throw refusal();

  const heap = new HeapMeter();
  function onExactNumber(): void {
    if (!heap.canGrowBy(BYTES_PER_EXACT_NUMBER, needed + textBytes)) throw refusal();
  }
  const { value, isOrdinary } = parseKept(kept, exactPolicy({ verbatim, onExactNumber }), brackets);
  return { parsed: value, batch: { name, values, isOrdinary: isOrdinary && isSmall } };
}
