// Runs a pipeline on rows that arrive over time.

import type { Run } from '../engine/run.js';
import type { Holding } from '../limits/held-rows.js';
import { NO_ROW, type Pass, type Pull } from './pass.js';
import { PassRun } from './pass-run.js';
import type { Pipeline } from './pipeline.js';

export class Feed {
  readonly pass: Pass;
  readonly #next: Pull;
  #arrived: unknown = NO_ROW;
  #isStopped = false;

  /** `use` is given each row that comes out, and returns true if it wants no more. */
  constructor(
    pipeline: Pipeline,
    holding: Holding,
    private readonly use: (row: unknown, pass: Pass) => unknown,
  ) {
    this.pass = { run: new PassRun(false), mayStop: true, isWaiting: true, holding };
    const takeArrived = () => {
      const row = this.#arrived;
      this.#arrived = NO_ROW;
      return row;
    };
    this.#next = pipeline.open(() => takeArrived, this.pass);
  }

  /** False once no further row can change the result. */
  get wantsMore(): boolean {
    return this.pass.isWaiting === true;
  }

  /** `whereItIs` is needed if a path climbs out of the row. */
  add(row: unknown, whereItIs?: Run['row']): void {
    const { run } = this.pass;
    run.row = whereItIs;
    run.admit(row);
    this.#arrived = row;
    this.#drain();
  }

  /** Lets out the rows that were held. */
  end(): void {
    this.pass.isWaiting = false;
    this.#drain();
  }

  #drain(): void {
    while (!this.#isStopped) {
      const row = this.#next();
      if (row === NO_ROW) return;
      this.#isStopped = this.use(row, this.pass) === true;
    }
    this.pass.isWaiting = false;
  }
}
