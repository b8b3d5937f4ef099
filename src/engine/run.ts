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

  /** Turns to another root with what is left of the budget, as rows and extractors do. */
  restart(root: unknown): this {
    this.root = root;
    this.answers = undefined;
    return this;
  }

  /** Starts a filter's inner query. Filters reach the walk through this, so imports run one way. */
  abstract subquery(steps: readonly Step[], start: unknown): Matches;
}
