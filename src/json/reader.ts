// The one reader of streamed JSON. Give it chunks, and take the records, a batch for each window.
//
// What is wanted comes from records.ts for the library, and from reading.ts for the command. Skipping
// invalid lines and taking a large record apart are passed in, so a bundle has them only if it asks.

import type { Location } from '../engine/location.js';
import { checkKeptBytes } from '../limits/kept-json.js';
import type { Plan } from '../path/plan.js';
import type { CellPlan } from './cell-plan.js';
import { Cells } from './cells.js';
import { KEPT, RECORDS_END } from './core/layout.js';
import type { OpenRecord } from './open-record.js';
import type { JsonSettings } from './options.js';
import { Input, type Sink } from './sieve/input.js';
import { Sieve } from './sieve/sieve.js';

export type Key = string | number;

export interface Wanted {
  readonly table: Int32Array;
  /** Whether the table has each record's place written before it. */
  readonly hasPlaces?: boolean;
  /** Whether there are no records, so that all that is kept comes as one batch at the end. */
  readonly isUncut?: boolean;
  /** With this, records come as `Cells` wherever the core can read them so, and only those that pass it. */
  readonly cells?: CellPlan | undefined;
}

/** Says that a batch is some of the children of one large container. */
export interface Part {
  /** The keys that lead to the container. */
  readonly trail: readonly Key[];
  /** The same for a path that climbs. Each container on the way holds only its header. */
  readonly location?: Location;
  /** What is left of the path, to run on a container of these children. Without it, they are the matches. */
  readonly rest?: Plan | undefined;
  /** The first line of its document. */
  readonly line: number;
  /** Whether its document ends with it. */
  readonly isLast: boolean;
}

export interface Batch<Facts = unknown> {
  readonly values: unknown[];
  /** Each value's key in its container, or a document's first line. Empty unless they are wanted. */
  readonly places: Key[];
  readonly part?: Part;
  /** What the parser has to say about these values. */
  readonly facts: Facts;
}

/**
 * `kept` is values, or with the brackets `{}` members, each followed by a comma. For messages, `line` is
 * where their document starts if it began in an earlier window.
 */
export type Parse<Facts> = (
  kept: Uint8Array,
  line?: number,
  brackets?: string,
) => { parsed: unknown; facts: Facts };

export interface ReaderOptions<Facts> extends JsonSettings {
  readonly parse: Parse<Facts>;
  /** What stands before the sieve: from `skippingInvalidLines`, or from a `Replay`. */
  readonly skipping?: ((sieve: Sieve, settings: JsonSettings) => Sink) | undefined;
  /** Called for a record that a window's end cuts, so that it can be taken apart. */
  readonly following?: ((sieve: Sieve, parse: Parse<Facts>) => OpenRecord<Facts>) | undefined;
}

export class Reader<Facts = unknown> {
  /** Whether a whole record has been read. */
  hasRecords = false;
  /** With `following`, the record that has begun and not ended. */
  open: OpenRecord<Facts> | undefined;
  /** Only for the files of this folder. */
  readonly sieve: Sieve;
  readonly #input: Input;
  readonly #wanted: Wanted;
  readonly #options: ReaderOptions<Facts>;

  constructor(wanted: Wanted, options: ReaderOptions<Facts>) {
    this.sieve = new Sieve(wanted.table, options);
    this.#input = new Input(options.skipping?.(this.sieve, options) ?? this.sieve);
    this.sieve.wantedCells = wanted.cells;
    this.#wanted = wanted;
    this.#options = options;
  }

  /** The batches that this chunk completes. A fault is thrown after the batches before it. */
  *read(
    chunk: string | Uint8Array,
    isLast: boolean,
  ): Generator<Batch<Facts> | Cells<Facts>, void, undefined> {
    const { sieve } = this;
    const { following, parse, maxKeptBytes } = this.#options;
    const windows = this.#input.write(chunk, isLast);
    for (let shareRead = 0, isDone: unknown; !isDone; ) {
      const before = shareRead;
      let fault: unknown;
      try {
        ({ done: isDone, value: shareRead = 1 } = windows.next());
      } catch (error) {
        fault = error;
      }
      const { found } = sieve;
      if (found) {
        yield* this.#batchesOf(sieve.keptUpTo(KEPT).subarray(0, found.position));
        const cells = new Cells(found, parse);
        sieve.found = undefined;
        this.hasRecords = true;
        this.#wanted.cells?.narrow(cells);
        yield cells;
      }
      yield* this.#batchesOf(sieve.keptUpTo(RECORDS_END));
      if (this.open) yield* this.open.advance((shareRead - before) * chunk.length);
      else if (sieve.register(KEPT) > 0) this.open = following?.(sieve, parse);
      if (fault) throw fault;
      checkKeptBytes(sieve.register(KEPT) + (this.open?.heldBytes ?? 0), maxKeptBytes);
    }
    if (isLast && this.#wanted.isUncut) yield* this.#batchesOf(sieve.keptUpTo(KEPT), true);
  }

  *#batchesOf(records: Uint8Array, isEnd = false): Generator<Batch<Facts>> {
    if (records.length === 0 && !isEnd) return;
    const { open } = this;
    const whole = open ? yield* open.end(records) : records;
    const { parsed, facts } = this.#options.parse(whole, open?.line);
    this.sieve.forget(0, records.length);
    this.open = undefined;
    this.hasRecords = true;
    const values = parsed as unknown[];
    yield { values, places: this.#wanted.hasPlaces ? takePlaces(values) : [], facts };
  }
}

/** Takes the places out of a list in which places and values take turns. */
function takePlaces(list: unknown[]): Key[] {
  const places: Key[] = [];
  for (let at = 0; 2 * at < list.length; at++) {
    places.push(list[2 * at] as Key);
    list[at] = list[2 * at + 1];
  }
  list.length = places.length;
  return places;
}
