// Runs a pipeline to its result. This one is for rows that are there at once; a stream has its own.

import { type Columns, NO_ROW, type Pass, type Source } from './pass.js';
import { PassRun } from './pass-run.js';
import type { Pipeline } from './pipeline.js';
import { type Read, readClimbs } from './reads.js';

/** What is done with the rows that come out of a pipeline. */
export interface Ending<Result> {
  readonly reads: readonly Read[];
  /** Returns true if it needs no more rows. */
  use(row: unknown, pass: Pass): unknown;
  result(): Result;
  /** Takes the place of `use` for a source that can give just these values. */
  readonly columns?: Columns | undefined;
  /** Whether `use` may return true. */
  readonly mayStop?: boolean;
  /** Whether the rows are kept for paths that are not known yet, and may climb. */
  readonly keepsRows?: boolean;
}

/** A runner on a stream gives a promise of the result, and an async iterator. */
export interface Runner {
  /** Whether a row that is kept knows its place in the document. */
  readonly keepsPlaces: boolean;
  finish<Result>(pipeline: Pipeline, ending: Ending<Result>): Result;
  iterate(pipeline: Pipeline): Iterator<unknown>;
}

export function runnerOf(source: Source, keepsPlaces = true): Runner {
  function passFor(
    pipeline: Pipeline,
    { reads = [], mayStop = false, keepsRows = false }: Partial<Ending<unknown>>,
  ): Pass {
    const climbs = pipeline.reads(reads).some(readClimbs);
    if (climbs && !keepsPlaces)
      throw new TypeError(
        'A group from a stream has lost its place; select @^ and @~ before groupBy',
      );
    return { run: new PassRun(climbs || keepsRows), mayStop };
  }
  return {
    keepsPlaces,
    finish(pipeline, ending) {
      const pass = passFor(pipeline, ending);
      try {
        const next = pipeline.open(source, pass);
        for (let row = next(); row !== NO_ROW; row = next())
          if (ending.use(row, pass) === true) break;
      } finally {
        pass.close?.();
      }
      return ending.result();
    },
    *iterate(pipeline) {
      const pass = passFor(pipeline, { mayStop: true });
      try {
        const next = pipeline.open(source, pass);
        for (let row = next(); row !== NO_ROW; row = next()) yield row;
      } finally {
        pass.close?.();
      }
    },
  };
}
