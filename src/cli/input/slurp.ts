// For --slurp: the documents of all the files as one array, which streams if the path lets it.
import { rootLocation } from '../../engine/location.js';
import { entriesOf } from '../../json/level.js';
import type { Streaming } from '../../json/reading.js';
import { type Pass, selectedBy } from '../../json/route.js';
import { HeapMeter, heapLimitText } from '../heap.js';
import { type BatchFacts, Document, documentsIn, tooLarge } from './document.js';

/** Kept free while documents pile up, to parse the next ones and to grow the list. */
const WORKING_BYTES = 8 * 2 ** 20;
const BYTES_PER_SLOT = 24;

export class Slurp {
  #values: unknown[] = [];
  #nextIndex = 0;
  /** The batch of the last document, and what is known of all that are held. */
  #latest: BatchFacts | undefined;
  #held: BatchFacts = { name: '', values: 0, isOrdinary: false };
  readonly #heap = new HeapMeter();

  readonly #streams: boolean;
  readonly #isAnywhere: boolean;
  /** The path's one pass over the array, unless it selects nothing there. */
  readonly #pass: Pass | undefined;

  constructor({ route, anywhereBelow }: Streaming = {}) {
    const passes = route?.headerAt(0, true) && route.passesAt(0, true);
    this.#isAnywhere = anywhereBelow !== undefined;
    this.#streams = this.#isAnywhere || (passes !== undefined && passes.length <= 1);
    this.#pass = passes?.[0];
  }

  add({ value, batch, place }: Document): void {
    this.#values.push(value);
    if (batch === this.#latest) return;
    this.#latest = batch;
    this.#held = { ...batch, values: this.#held.values + batch.values, isOrdinary: false };
    const spare = WORKING_BYTES + this.#values.length * BYTES_PER_SLOT;
    if (!this.#streams && !this.#heap.canGrowBy(WORKING_BYTES, spare))
      throw tooLarge(heapLimitText(), place);
  }

  /** The next part of a streamed array, or at the end the whole of any other. */
  take(isLast: boolean): Document | undefined {
    const pass = this.#pass;
    const values = this.#values;
    const batch = this.#held;
    if (!this.#streams) return isLast ? new Document(values, 1, batch) : undefined;
    this.#values = [];
    this.#latest = undefined;
    this.#held = { ...batch, values: 0 };
    if (isLast && this.#isAnywhere) return new Document(values, 1, batch);
    if (values.length === 0 && !isLast) return undefined;
    const all = entriesOf(pass || this.#isAnywhere ? values : [], this.#nextIndex);
    const children = pass ? selectedBy(pass, all) : all;
    this.#nextIndex += values.length;
    const part = { trail: [], location: rootLocation([]), rest: pass?.rest, line: 1, isLast };
    return documentsIn({ ...children, facts: batch, part })[0];
  }
}
