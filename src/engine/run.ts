// The state that one evaluation of a path shares with the filters inside it.

import type { Expression, Step } from '../../grammar/steps.js';
import type { Limits } from '../limits/limits.js';
import { VisitBudget } from '../limits/visits.js';
import type { Location } from './location.js';
import type { Matches } from './matches.js';

export abstract class Run extends VisitBudget {
  /** Answers to queries from `$`, which are the same for every node that a filter tests. */
  answers: Map<Expression, unknown> | undefined = undefined;
  /** Where the current row is, if a path may climb out of it. A number is an index in the list of rows. */
  row: Location | number | undefined = undefined;

  /** Counts the visits of generated code, which can only be estimated, apart from the exact ones. */
  estimated: Run | undefined = undefined;

  constructor(
    public root: unknown,
    limits: Limits,
  ) {
    super(limits);
  }

  /**
   * Reuses the run on other data and keeps its count of visits, so that one limit covers all rows
   * or fields.
   */
  restart(root: unknown): this {
    this.root = root;
    this.answers = undefined;
    return this;
  }

  /** The current row's location, with the value that the row has by now. */
  locationOfRow(value: unknown): Location | undefined {
    return typeof this.row === 'object' ? { ...this.row, value } : undefined;
  }

  /**
   * Starts a filter's inner query. It is abstract because filter.ts cannot import walk.ts, which
   * imports it.
   */
  abstract subquery(steps: readonly Step[], start: unknown): Matches;
}
