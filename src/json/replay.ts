// Lets a stream read its latest records a second time, after a required field has failed in one.
//
// The first reading builds only the spec's fields, and does not know where a record is. So this holds the
// input from the start of a recent record. To read that again, a second reader is first given the brackets
// and keys that lead there: for `orders[*]` it is `{"orders":[`, and the index of that record.

import type { KeyStep } from '../../grammar/steps.js';
import type { Location } from '../engine/location.js';
import { LimitError } from '../errors.js';
import { explained } from '../extract/unmet.js';
import type { Plan } from '../path/plan.js';
import { SPACE } from './core/characters.js';
import {
  ENTERED,
  FRAME,
  FRAME_SIZE,
  FRAMES,
  INDEX,
  INPUT,
  NOTED_INDEX,
  NOTED_START,
  RECORDS_END,
  WATCHED_FRAME,
  WINDOW_SIZE,
} from './core/layout.js';
import type { Cut } from './cut.js';
import { HeldInput } from './held-input.js';
import type { JsonSettings } from './options.js';
import { placedRecordsOf } from './placed-records.js';
import type { ForErrors } from './reach.js';
import { readerFor } from './records.js';
import type { Sink } from './sieve/input.js';
import type { Sieve } from './sieve/sieve.js';
import { JsonSyntaxError } from './syntax-error.js';
import { takingOf } from './taking.js';

const BLANKS = /* @__PURE__ */ Uint8Array.of(SPACE, SPACE, SPACE, SPACE);

/** Where a record starts in the input, and its index, which is -1 for a member. */
type Start = readonly [offset: number, index: number];

export class Replay {
  readonly #input = new HeldInput();
  /** The first record of each window whose records may still be in use. */
  #starts: Start[] = [];

  /** `steps` lead to the container of the records. */
  private constructor(
    private readonly plan: Plan,
    private readonly steps: readonly KeyStep[],
    private readonly isRoot: boolean,
    private readonly settings: JsonSettings,
  ) {}

  /** `undefined` unless the path spells out the way to its records. */
  static of(plan: Plan, cut: Cut | undefined, settings: JsonSettings): Replay | undefined {
    if (!cut || cut.next?.kind === 'descendants') return undefined;
    const depth = cut.outer.length - 1;
    const steps = plan.steps.slice(0, Math.max(0, depth)) as KeyStep[];
    // Bare digits read an array or an object.
    if (steps.some(({ name, index }) => name !== undefined && index !== undefined))
      return undefined;
    return new Replay(plan, steps, depth < 0, settings);
  }

  /** The reader's option `skipping`: it passes all the input on to the sieve. */
  readonly watching = (sieve: Sieve): Sink => {
    const { lines, maxKeptBytes } = this.settings;
    const frame = FRAMES + (this.steps.length + Number(!lines && !this.isRoot)) * FRAME_SIZE;
    const write: Sink['write'] = (piece, isLast) => {
      const { offset } = sieve;
      // Once all finished records have been given out, only the open one can still fail.
      if (sieve.register(RECORDS_END) === 0 && !sieve.found)
        this.#starts = sieve.register(ENTERED) < frame ? [] : this.#starts.slice(-1);
      const from = this.#starts[0]?.[0] ?? offset;
      this.#input.add(piece, offset - from > maxKeptBytes + WINDOW_SIZE ? offset : from);
      sieve.setRegister(WATCHED_FRAME, frame);
      try {
        sieve.write(piece, isLast);
      } finally {
        if (sieve.register(WATCHED_FRAME) === 0)
          this.#starts.push([
            offset + sieve.register(NOTED_START) - INPUT,
            sieve.register(NOTED_INDEX),
          ]);
      }
    };
    return {
      write,
      syntax: sieve.syntax,
      get unjudged() {
        return sieve.unjudged;
      },
    };
  };

  /** `build`, for cells, but with the full error if a required field fails. */
  explaining(build: (match: unknown) => unknown, spec: unknown): typeof build {
    return (match) => {
      try {
        return build(match);
      } catch (thrown) {
        throw explained(thrown, spec, this.matches(spec));
      }
    };
  }

  /** The latest matches, at their places: whole, or with their keys if that is too much. */
  *matches(spec: unknown): Generator<Location> {
    for (const forErrors of ['rows', 'keys'] as const) {
      try {
        return yield* this.#read(spec, forErrors);
      } catch (error) {
        // A fault in the text lies after the record that failed.
        if (!(error instanceof LimitError || error instanceof JsonSyntaxError)) throw error;
      }
    }
  }

  *#read(spec: unknown, forErrors: ForErrors): Generator<Location> {
    const [start] = this.#starts;
    const text = start && this.#input.from(start[0]);
    if (!text) return;
    const { plan, steps, isRoot, settings } = this;
    const records = placedRecordsOf(plan, takingOf(spec), settings.lines, forErrors);
    const reader = readerFor(records, settings);

    function* matchesIn(chunk: string | Uint8Array): Generator<Location> {
      for (const batch of reader.read(chunk, false)) {
        const matches: Location[] = [];
        try {
          records.findMatches(batch, matches);
        } finally {
          yield* matches;
        }
      }
    }

    const indexes = isRoot ? [] : [...steps.map(({ index = -1 }) => index), start[1]];
    for (const [depth, index] of indexes.entries()) {
      const name = steps[depth]?.name;
      const key = name === undefined ? '' : `${JSON.stringify(name)}:`;
      // With lines, the root has no bracket.
      if (depth > 0 || !settings.lines) yield* matchesIn(index < 0 ? `{${key}` : '[');
      if (index >= 0) reader.sieve.setRegister(reader.sieve.register(FRAME) + INDEX, index);
    }
    // Blanks show that the text is UTF-8, and end a number that it ends in.
    for (const chunk of [BLANKS, text, BLANKS]) yield* matchesIn(chunk);
  }
}
