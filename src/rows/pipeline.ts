// The stages that rows go through. Nothing runs until a pass pulls rows from the last one.

import type { Run } from '../engine/run.js';
import { prototypesArePolluted } from '../model/children.js';
import type { Predicate } from './condition.js';
import { PassRun } from './pass-run.js';
import { type SortKey, sorted } from './sort.js';
import { type Pass, type Pull, pullFrom, type Source, seeking } from './source.js';

type Ordering = (run: Run) => SortKey;

/**
 * A source of rows, then a sort, then an offset and a limit. The last three stay separate until a pass
 * starts, so that the sort knows how many rows it must keep.
 */
export class Pipeline {
  constructor(
    private readonly source: Source,
    private readonly locatesRows = false,
    private readonly orderings: readonly Ordering[] = [],
    private readonly skip = 0,
    private readonly most = Infinity,
  ) {}

  /** The same rows. If `isNeeded`, each pass keeps track of where they are in the document. */
  located(isNeeded: boolean): Pipeline {
    return isNeeded ? new Pipeline(this.source, true, this.orderings, this.skip, this.most) : this;
  }

  /** Adds a stage that sees the rows in their final order. */
  through(stage: (next: Pull, run: Run) => Pull): Pipeline {
    return new Pipeline((pass) => stage(this.open(pass), pass.run), this.locatesRows);
  }

  /**
   * The filter runs before a pending sort. Fewer rows are then sorted, and a later `orderBy` can
   * still break its ties.
   */
  filter({ passes, warming }: Predicate): Pipeline {
    const { source, orderings } = this.unwindowed();
    return new Pipeline(
      (pass) => {
        const next = source(pass);
        const seek = warming?.code?.seek;
        return seek && next.elements && !prototypesArePolluted()
          ? seeking(next.elements, pass.run, seek)
          : keeping(next, pass.run, passes);
      },
      this.locatesRows,
      orderings,
    );
  }

  orderBy(ordering: Ordering): Pipeline {
    const { source, orderings } = this.unwindowed();
    return new Pipeline(source, this.locatesRows, [...orderings, ordering]);
  }

  window(skip: number, most: number): Pipeline {
    const left = this.most === Infinity ? Infinity : Math.max(0, this.most - skip);
    return new Pipeline(
      this.source,
      this.locatesRows,
      this.orderings,
      this.skip + skip,
      Math.min(left, most),
    );
  }

  /** Calls `use` with each row until it returns true, and says whether it did. */
  until(use: (row: unknown, run: PassRun) => unknown, mayStop = false): boolean {
    const pass: Pass = { run: new PassRun(this.locatesRows), close: undefined, mayStop };
    try {
      const next = this.open(pass);
      for (let row = next(); row !== undefined; row = next())
        if (use(row, pass.run) === true) return true;
      return false;
    } finally {
      pass.close?.();
    }
  }

  *rows(): Generator<unknown, void, undefined> {
    const pass: Pass = { run: new PassRun(this.locatesRows), close: undefined, mayStop: true };
    try {
      const next = this.open(pass);
      for (let row = next(); row !== undefined; row = next()) yield row;
    } finally {
      pass.close?.();
    }
  }

  private unwindowed(): Pipeline {
    return this.skip === 0 && this.most === Infinity ? this : this.through((next) => next);
  }

  private open(pass: Pass): Pull {
    const { orderings, skip, most } = this;
    if (most === 0) return () => undefined;
    pass.mayStop = orderings.length === 0 && (pass.mayStop || most !== Infinity);
    let next = this.source(pass);
    if (orderings.length > 0) {
      const keys = orderings.map((ordering) => ordering(pass.run));
      const { rows, whereEachWas } = sorted(next, keys, skip + most, pass.run);
      next = pullFrom(rows, pass.run, whereEachWas);
    }
    if (skip === 0 && most === Infinity) return next;
    let position = 0;
    return () => {
      for (; position < skip; position++) if (next() === undefined) return undefined;
      return position++ < skip + most ? next() : undefined;
    };
  }
}

export function keeping(next: Pull, run: Run, passes: (row: unknown, run: Run) => boolean): Pull {
  return () => {
    let row = next();
    while (row !== undefined && !passes(row, run)) row = next();
    return row;
  };
}

export function mapping(next: Pull, change: (row: unknown) => unknown): Pull {
  return () => {
    for (let row = next(); row !== undefined; row = next()) {
      const changed = change(row);
      if (changed !== undefined) return changed;
    }
    return undefined;
  };
}
