// The limit on memory: a result may be as large as its data, but may not multiply it without bound.
import { LimitError } from './errors.js';
import { DEFAULT_LIMITS } from './limits.js';
import { forEachChild, kindOf } from './model.js';

/** What any call may hold, set so that it fits a heap of 512 MB; and what large data earns per value. */
export const ALLOWED = {
  values: { always: 10_000_000, perValue: 1 },
  rows: { always: 2_500_000, perValue: 1 },
  places: { always: 5_000_000, perValue: 3 },
  keyBytes: { always: 280_000_000, perValue: 384 },
} as const;

/** Past this a Set is near its own limit, and the data is plainly large. */
const MOST_CONTAINERS = 10_000_000;

/** How many values the data really holds: a branch that is shared counts once. */
function distinctValues(data: unknown): number {
  const containers = new Set<unknown>([data]);
  let visits = DEFAULT_LIMITS.maxVisits;
  let values = 0;
  for (const container of containers) {
    const kind = kindOf(container);
    if (kind === 'leaf') continue;
    // Holes cost nothing to make, so a sparse array must not be gone through for long.
    visits -= kind === 'array' ? (container as unknown[]).length : 1;
    if (visits < 0) break;
    forEachChild(container, kind, (child) => {
      values++;
      if (typeof child === 'object' && containers.size < MOST_CONTAINERS) containers.add(child);
    });
  }
  return values;
}

export class Allowance {
  private held = 0;
  private measured = false;
  most: number;

  constructor(
    private readonly unit: keyof typeof ALLOWED,
    private readonly data: unknown,
  ) {
    this.most = ALLOWED[unit].always;
  }

  hold(amount: number): void {
    this.held += amount;
    if (this.held > this.most) this.reconsider();
  }

  /** The data is measured only now, so that ordinary calls never pay for it. */
  private reconsider(): void {
    if (!this.measured) this.most = ALLOWED[this.unit].perValue * distinctValues(this.data);
    this.measured = true;
    if (this.held > this.most) {
      throw new LimitError(
        'max-results',
        'The result is too large to hold, and many times the size of the data',
      );
    }
  }
}
