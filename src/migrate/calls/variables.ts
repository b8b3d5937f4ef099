// What the names in a script stand for. A translation reads them as members of `$`.
import type { VisitBudget } from '../../limits/visits.js';

/** The value of `$` in a translation. */
export interface Variables {
  readonly root: unknown;
  readonly sandbox: unknown;
  readonly budget: VisitBudget;
  /** These three describe the container whose children are being tested. */
  readonly parent?: unknown;
  readonly parentProperty?: unknown;
  readonly path?: string;
  /** What the latest script in `[(…)]` gave. */
  result?: unknown;
}
