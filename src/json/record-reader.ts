// Takes chunks of JSON through the sieve, and gives the matches of their records a window at a time.

import { checkKeptBytes, checkKeptValues } from '../limits/kept-json.js';
import { KEPT, RECORDS_END } from './core/layout.js';
import type { JsonSettings } from './options.js';
import { parseKept, policyOf } from './parse-kept.js';
import type { Records } from './records.js';
import { Input } from './sieve/input.js';
import { Sieve } from './sieve/sieve.js';

export class RecordReader {
  readonly sieve: Sieve;
  readonly #input: Input;
  readonly #records: Records;
  readonly #settings: JsonSettings;
  #matches: unknown[] = [];

  constructor(records: Records, settings: JsonSettings) {
    this.sieve = new Sieve(records.table, settings);
    this.#input = new Input(this.sieve);
    this.#records = records;
    this.#settings = settings;
  }

  /** Batches of matches, some of them empty. An error comes after the matches before it. */
  *read(chunk: string | Uint8Array, isLast: boolean): Generator<unknown[], void, undefined> {
    try {
      for (const _ of this.#input.write(chunk, isLast)) {
        this.#findMatches(true);
        checkKeptBytes(this.sieve.register(KEPT), this.#settings.maxKeptBytes);
        yield this.#take();
      }
      if (isLast) this.#findMatches(this.#records.areCut);
    } catch (error) {
      this.#findMatches(true);
      yield this.#take();
      throw error;
    }
    yield this.#take();
  }

  #take(): unknown[] {
    const matches = this.#matches;
    this.#matches = [];
    return matches;
  }

  #findMatches(onlyRecords: boolean): void {
    const kept = this.sieve.keptUpTo(onlyRecords ? RECORDS_END : KEPT);
    if (onlyRecords && kept.length === 0) return;
    try {
      checkKeptValues(kept, this.#settings.maxKeptBytes, onlyRecords);
      const records = parseKept(kept, policyOf(this.#settings), '[]');
      this.#records.findMatches(records as unknown[], this.#matches);
    } finally {
      this.sieve.forgetRecords();
    }
  }
}
