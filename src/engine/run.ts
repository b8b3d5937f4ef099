// The state that one evaluation of a path shares with the filters inside it.

import type { Query, Step } from '../../grammar/steps.js';
import type { Limits } from '../limits/limits.js';
import { VisitBudget } from '../limits/visits.js';
import type { Matches } from './matches.js';

export abstract class Run extends VisitBudget {
  /** Answers to queries from `$`, which are the same for every node that a filter tests. */
  answers: Map<Query, unknown> | undefined = undefined;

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

  /**
   * Starts a filter's inner query. It is abstract because filter.ts cannot import walk.ts, which
   * imports it.
   */
  abstract subquery(steps: readonly Step[], start: unknown): Matches;
}
