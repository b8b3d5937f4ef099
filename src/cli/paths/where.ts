// The condition of --where, on documents or on rows.
import type { Expression, Step } from '../../../grammar/steps.js';
import { test } from '../../engine/filter.js';
import type { Location } from '../../engine/location.js';
import { toNumber } from '../../model/to-number.js';
import { sharedRun } from '../../path/execute.js';
import { conditionClimbs, usesKey, usesRoot } from '../../path/facts.js';
import { InputError } from '../errors.js';
import type { Document } from '../input/document.js';
import { type PathOptions, readCondition } from './read-path.js';

export interface WhereOptions extends PathOptions {
  readonly where?: string | undefined;
}

export class Where {
  readonly condition: Expression;
  /** Whether it has a query that starts with `@^` or `@~`. */
  readonly climbs: boolean;
  /** A filter that passes the same rows, unless the condition climbs or calls the row `$`. */
  readonly filter: Step | undefined;
  /** Whether a `$name` was given a string that looks like a number. */
  readonly hasDigitsAsText: boolean;

  constructor(
    readonly text: string,
    options: PathOptions,
    hasRows: boolean,
  ) {
    const filter = readCondition(text, options);
    this.hasDigitsAsText = Object.values(options.values ?? {}).some(
      (value) => typeof value === 'string' && toNumber(value) !== undefined,
    );
    this.condition = filter.detail as Expression;
    this.climbs = conditionClimbs(this.condition);
    if (usesKey(this.condition))
      throw new InputError("key(@) is for a filter in a path; after --where, a row's key is @~");
    if (this.climbs && !hasRows)
      throw new InputError('a document has no parent or key; @^ and @~ are for the rows of --each');
    this.filter = this.climbs || usesRoot([filter]) ? undefined : filter;
  }

  static of(options: WhereOptions, hasRows = false): Where | undefined {
    return options.where === undefined ? undefined : new Where(options.where, options, hasRows);
  }

  readonly keeps = (document: Document): boolean => this.passes(document.value);

  passes(row: unknown, location?: Location): boolean {
    const run = sharedRun().restart(row);
    run.row = location;
    return test(this.condition, row, undefined, run);
  }
}
