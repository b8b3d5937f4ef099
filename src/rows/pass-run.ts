// The visit budget of one pass over rows. It grows with the rows, so that a long stream does not
// run it out.

import type { Location } from '../engine/location.js';
import { QueryRun } from '../engine/walk.js';
import { DEFAULT_LIMITS, VISITS_PER_ROW, VISITS_PER_VALUE } from '../limits/limits.js';
import { SCANNED_PER_VISIT } from '../limits/visits.js';
import { sizeOf } from '../model/size.js';

/** A value counts once, and long text as often as it takes visits to scan. */
const weightOf = (value: unknown) =>
  typeof value === 'string' ? 1 + Math.floor(value.length / SCANNED_PER_VISIT) : 1;

export class PassRun extends QueryRun {
  /** The data that has not yet added its size to the visit budget. */
  private unmeasured: unknown = undefined;
  private measuresRows = true;
  /** Finds a row that is known only by its number. Few passes ever need to. */
  locateRow: ((index: number) => Omit<Location, 'value'>) | undefined = undefined;

  /** `locatesRows` says that some path climbs out of a row. Matches must then be found with their locations. */
  constructor(readonly locatesRows: boolean) {
    super(undefined, DEFAULT_LIMITS);
  }

  /**
   * For rows that are a path's matches. They can overlap or repeat, so the document is measured
   * instead.
   */
  takeRowsFrom(document: unknown): void {
    this.unmeasured = document;
    this.measuresRows = false;
  }

  override locationOfRow(value: unknown): Location | undefined {
    const { row, locateRow } = this;
    return typeof row === 'number' && locateRow
      ? { ...locateRow(row), value }
      : super.locationOfRow(value);
  }

  /** Call with each row before any work is done on it. */
  admit(row: unknown): void {
    this.left += VISITS_PER_ROW;
    if (this.measuresRows) this.unmeasured = row;
  }

  /** Data is measured only when the visits run out, so an ordinary pass never pays for that. */
  protected override overdrawn(): void {
    const data = this.unmeasured;
    this.unmeasured = undefined;
    if (data !== undefined)
      this.left += VISITS_PER_VALUE * (weightOf(data) + sizeOf(data, weightOf));
    if (this.left < 0) super.overdrawn();
  }
}
