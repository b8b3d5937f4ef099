// Reads a source for as long as its matches are asked for, and lets go of it however that ends.

import { describe } from '../model/describe.js';
import { eventReaderOf } from './event-reader.js';
import type { Finder } from './finder.js';
import { type JsonOptions, jsonSettingsOf, STREAM_RULES } from './options.js';
import { type ChunkReader, type JsonSource, readerOf } from './sources.js';
import type { Select } from './taking.js';
import { chunkOf } from './whole-text.js';

/** The options of `streamJson`, besides `select`. */
export interface StreamOptions extends Omit<JsonOptions, 'partial'> {
  /** Ends the stream with the signal's reason, and cancels the source. */
  readonly signal?: Signal | undefined;
}

/** The part of an AbortSignal that is used, so that these types need neither the DOM's nor Node's. */
interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export const STREAM_OPTION_RULES = { ...STREAM_RULES, signal: 'object' } as const;

/** Some matches, and what makes a result of each. */
type Found = [matches: unknown[], select: Select];
type Result = IteratorResult<unknown, undefined>;

/** What `find` adds. An error comes after the matches before it. */
function* found(finder: Finder, find: (matches: unknown[]) => unknown): Generator<Found> {
  const matches: unknown[] = [];
  let fromCells: unknown;
  try {
    fromCells = find(matches);
  } finally {
    if (matches.length > 0) yield [matches, (fromCells as Select) ?? finder.select];
  }
}

/**
 * The matches of each window in turn. A chunk is read only when the matches before it are used up. Returns
 * true if the source was left before its end.
 */
async function* batchesOf(
  read: ChunkReader['read'],
  finder: Finder,
): AsyncGenerator<Found, boolean> {
  const wantsMore = () => finder.wantsMore?.() !== false;
  let done = false;
  while (!done && wantsMore()) {
    const result = await read();
    done = result.done === true;
    const chunk = chunkOf(done ? new Uint8Array(0) : result.value);
    if (chunk === undefined)
      throw new TypeError(`A chunk is a string or bytes, not ${describe(result.value)}`);
    for (const batch of finder.read(chunk, done)) {
      yield* found(finder, (matches) => finder.find(batch, matches));
      if (!wantsMore()) break;
    }
  }
  yield* found(finder, finder.finish);
  return !done;
}

/** Not a generator, which would take several turns of the event loop for each match; see bench/json.ts. */
class MatchStream implements AsyncIterableIterator<unknown> {
  #batches: AsyncIterator<Found, boolean> | undefined;
  #batch: unknown[] = [];
  #select: Select;
  #position = 0;
  /** Calls of `next` that are waiting for a batch. Later calls queue behind them. */
  #waiting: Promise<unknown> | undefined;
  #abortToReport = false;
  #stopReading: (() => void) | undefined;

  readonly #reader: ChunkReader;
  readonly #signal: Signal | undefined;

  constructor(
    reader: ChunkReader,
    batchesFrom: (read: ChunkReader['read']) => AsyncIterator<Found, boolean>,
    signal: Signal | undefined,
  ) {
    this.#reader = reader;
    this.#signal = signal;
    // A source need not end a pending read when it is cancelled, so the wait for one can be ended here.
    const read: ChunkReader['read'] = () =>
      new Promise((resolve, reject) => {
        this.#stopReading = reject;
        Promise.resolve(reader.read()).then(resolve, reject);
      });
    this.#batches = batchesFrom(read);
    if (signal?.aborted) this.#abort();
    else signal?.addEventListener('abort', this.#abort);
  }

  [Symbol.asyncIterator]() {
    return this;
  }

  next(): Promise<Result> {
    if (!this.#waiting && this.#position < this.#batch.length) {
      try {
        return Promise.resolve(this.#take());
      } catch (error) {
        this.#close(error);
        return Promise.reject(error);
      }
    }
    const result = this.#waiting ? this.#waiting.then(() => this.#advance()) : this.#advance();
    const settled = () => {
      if (this.#waiting === waiting) this.#waiting = undefined;
    };
    const waiting = result.then(settled, settled);
    this.#waiting = waiting;
    return result;
  }

  async return(): Promise<Result> {
    this.#close();
    return { value: undefined, done: true };
  }

  readonly #abort = () => {
    this.#abortToReport = true;
    this.#close(this.#signal?.reason);
  };

  #take(): Result {
    const match = this.#batch[this.#position++];
    return { value: this.#select ? this.#select(match) : match, done: false };
  }

  async #advance(): Promise<Result> {
    try {
      while (this.#batches && this.#position === this.#batch.length) {
        const { done, value } = await this.#batches.next();
        if (done) this.#close(undefined, value);
        else if (this.#batches) [this.#batch, this.#select, this.#position] = [...value, 0];
      }
      if (this.#batches) return this.#take();
    } catch (error) {
      // Once the stream is closed, an error only says that its read was ended.
      if (this.#batches) {
        this.#close(error);
        throw error;
      }
    }
    if (!this.#abortToReport) return { value: undefined, done: true };
    this.#abortToReport = false;
    throw this.#signal?.reason;
  }

  #close(reason?: unknown, cancels = true): void {
    if (!this.#batches) return;
    this.#batches = undefined;
    this.#batch = [];
    this.#signal?.removeEventListener('abort', this.#abort);
    this.#stopReading?.();
    // A source that has failed, or is stuck, must not hold up or replace the outcome.
    if (cancels) (async () => this.#reader.cancel(reason))().catch(() => {});
  }
}

export function matchStream(
  source: JsonSource,
  finder: Finder,
  options: StreamOptions,
): AsyncIterableIterator<unknown> {
  const { signal, events } = options;
  if (signal && !signal.addEventListener)
    throw new TypeError('The option signal must be an AbortSignal');
  const chunks = events
    ? eventReaderOf(readerOf(source), jsonSettingsOf(options))
    : readerOf(source);
  return new MatchStream(chunks, (read) => batchesOf(read, finder), signal);
}
