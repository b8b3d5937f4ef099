// `streamJson`.

import type { Extracted, Field, Spec } from '../extract/spec.js';
import { describe } from '../model/describe.js';
import { checkOptions } from '../options.js';
import type { PathSet } from '../path/path-set.js';
import { planOf } from '../path/resolve.js';
import { entriesOfSet } from '../path/set-entries.js';
import type { Path } from '../path/types.js';
import type { MatchAt } from '../types/value.js';
import { eventReaderOf } from './event-reader.js';
import { type Finder, pathFinder } from './finder.js';
import type { JsonOptions } from './options.js';
import { jsonSettingsOf, STREAM_RULES } from './options.js';
import type { Select } from './records.js';
import { setFinder } from './set-finder.js';
import type { ChunkReader, JsonSource } from './sources.js';
import { readerOf } from './sources.js';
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

/** Some matches, and what makes a result of each. */
type Found = [matches: unknown[], select: Select];
type Result = IteratorResult<unknown, undefined>;

/** The matches of each window in turn. A chunk is read only when the matches before it are used up. */
async function* batchesOf(read: ChunkReader['read'], finder: Finder): AsyncGenerator<Found> {
  for (let done = false; !done; ) {
    const result = await read();
    done = result.done === true;
    const chunk = chunkOf(done ? new Uint8Array(0) : result.value);
    if (chunk === undefined)
      throw new TypeError(`A chunk is a string or bytes, not ${describe(result.value)}`);
    for (const batch of finder.read(chunk, done)) {
      const matches: unknown[] = [];
      let fromCells: Select;
      try {
        fromCells = finder.find(batch, matches);
      } finally {
        // An error comes after the matches before it.
        if (matches.length > 0) yield [matches, fromCells ?? finder.select];
      }
    }
  }
  yield [finder.folded(), finder.select];
}

/** Not a generator, which would take several turns of the event loop for each match; see bench/json.ts. */
class MatchStream implements AsyncIterableIterator<unknown> {
  #batches: AsyncIterator<Found> | undefined;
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
    batchesFrom: (read: ChunkReader['read']) => AsyncIterator<Found>,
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
        if (done) this.#close(undefined, false);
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

/**
 * The matches of a path in a stream of JSON, each given as soon as its record has arrived. With `select`,
 * each match goes through a spec, and only the spec's fields are built. Leaving the loop cancels the source.
 *
 * @example for await (const order of streamJson(response, 'orders[?@.total > 100]')) save(order);
 */
export function streamJson<Value>(
  source: JsonSource,
  path: Path,
  options: StreamOptions & { readonly select: Field<Value> },
): AsyncIterableIterator<Value>;
export function streamJson<S extends Spec>(
  source: JsonSource,
  path: Path,
  options: StreamOptions & { readonly select: S },
): AsyncIterableIterator<Extracted<S>>;
/** With a path set, each match is a pair of its path's name and its value, in the order of the text. */
export function streamJson<Paths>(
  source: JsonSource,
  paths: PathSet<Paths>,
  options?: StreamOptions,
): AsyncIterableIterator<
  {
    [Name in keyof Paths]: [name: `${Exclude<Name, symbol>}`, value: MatchAt<unknown, Paths[Name]>];
  }[keyof Paths]
>;
export function streamJson(
  source: JsonSource,
  path: Path,
  options?: StreamOptions & { readonly select?: Spec | Field | undefined },
): AsyncIterableIterator<unknown>;
export function streamJson(
  source: JsonSource,
  path: Path | PathSet<unknown>,
  options: StreamOptions & { readonly select?: unknown } = {},
): AsyncIterableIterator<unknown> {
  checkOptions(options, { ...STREAM_RULES, select: 'anything', signal: 'object' });
  const { select, signal } = options;
  if (signal && !signal.addEventListener)
    throw new TypeError('The option signal must be an AbortSignal');
  const settings = jsonSettingsOf(options);
  const entries = entriesOfSet(path);
  if (entries && select !== undefined)
    throw new TypeError('The option select is for one path, and not for a path set');
  const finder = entries
    ? setFinder(entries, settings)
    : pathFinder(planOf(path as Path), select, settings);
  const chunks = options.events ? eventReaderOf(readerOf(source), settings) : readerOf(source);
  return new MatchStream(chunks, (read) => batchesOf(read, finder), signal);
}
