// Every limit on data and on work that a user can meet. The files beside this one enforce them.
// The two on a path's text are in grammar/limits.ts, since the grammar imports nothing from here.

/** Bounds on the work of one query. */
export interface Limits {
  /** How many containers deep `..` and equality may go. The default is 10,000. */
  readonly maxDepth: number;
  /** How many nodes one query may visit. The default is 50,000,000. */
  readonly maxVisits: number;
}

export const DEFAULT_LIMITS: Limits = { maxDepth: 10_000, maxVisits: 50_000_000 };

/** Visits that each row adds to the visit budget of a pass over rows. */
export const VISITS_PER_ROW = 100;
/** Visits that each value inside the rows adds to that visit budget. */
export const VISITS_PER_VALUE = 20;

/**
 * How large a result may be. A result up to the size `always` is allowed, and fits a heap of 512 MB.
 * A larger one is allowed up to `perValue` times the number of values in the data.
 */
export const RESULT_SIZES = {
  values: { always: 10_000_000, perValue: 1 },
  rows: { always: 2_500_000, perValue: 1 },
  locations: { always: 5_000_000, perValue: 3 },
  keyBytes: { always: 280_000_000, perValue: 384 },
} as const;

/**
 * Bytes of JSON text that `stepwalk/json` may keep and parse at once: for a stream one record, and
 * otherwise all that the path reaches. Parsing takes up to six times this, which fits a heap of 512 MB.
 */
export const MAX_KEPT_BYTES = 64_000_000;
/** What each kept value counts for besides its text. */
export const BYTES_PER_KEPT_VALUE = 16;
/** The most that `maxKeptBytes` can allow. What is kept becomes one string, and V8's end at 512 MB. */
export const HIGHEST_KEPT_BYTES = 500_000_000;

/** Keys in one flattened object. A little past this, V8 takes seconds to add each further key. */
export const MAX_FLAT_KEYS = 8_000_000;

/** Array slots that one call may leave padded. */
export const MAX_PADDING = 10_000;

/** States in a pattern once its counted repeats are written out. */
export const MAX_PATTERN_STATES = 10_000;
/** Groups inside one another in a pattern. */
export const MAX_PATTERN_NESTING = 64;

/** Paths, conditions and extractors that `accelerate` keeps generated code for. */
export const MAX_GENERATED = 1000;

/** Objects inside one another in an extractor's spec. */
export const MAX_SPEC_DEPTH = 64;

/** Required fields that one error lists. */
export const MAX_FAILURES = 100;

export const spellCount = (number: number) => number.toLocaleString('en-US');
