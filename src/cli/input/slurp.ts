// For --slurp: the documents of all the files as one array, which streams if the path lets it.
import { indexed } from '../../json/open-document.js';
import type { Streaming } from '../../json/reading.js';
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

  constructor(private readonly streaming: Streaming | undefined) {}

  add({ value, batch, place }: Document): void {
    this.#values.push(value);
    if (batch === this.#latest) return;
    this.#latest = batch;
    this.#held = { ...batch, values: this.#held.values + batch.values, isOrdinary: false };
    const spare = WORKING_BYTES + this.#values.length * BYTES_PER_SLOT;
    if (!this.streaming && !this.#heap.canGrowBy(WORKING_BYTES, spare))
      throw tooLarge(heapLimitText(), place);
  }

  /** The next part of a streamed array, or at the end the whole of any other. */
  take(isLast: boolean): Document | undefined {
    const { streaming } = this;
    const values = this.#values;
    const batch = this.#held;
    if (!streaming) return isLast ? new Document(values, 1, batch) : undefined;
    this.#values = [];
    this.#latest = undefined;
    this.#held = { ...batch, values: 0 };
    if (isLast && streaming.anywhere) return new Document(values, 1, batch);
    if (values.length === 0 && !isLast) return undefined;
    const children = indexed(values, this.#nextIndex, streaming.wants);
    this.#nextIndex += values.length;
    return documentsIn({ ...children, facts: batch, part: { trail: [], line: 1, isLast } })[0];
  }
}
