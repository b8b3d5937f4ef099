// `fromJsonpathPlus`: a path of jsonpath-plus as one of ours.
//
// segments.ts or nimma.ts splits the path, and selectors.ts spells each segment. A filter goes from
// JavaScript (script.ts) to what it gives for each kind of data (expressions.ts), to the condition
// under which that is truthy (filter.ts), which is simplified and printed.

import { MAX_PATH_LENGTH } from '../../grammar/limits.js';
import { printable } from '../../grammar/syntax-error.js';
import { checkClimbs } from './climbs.js';
import { nimmaSegmentsOf } from './nimma.js';
import { Refusal, refusalFor, TOO_LONG, translating } from './refusal.js';
import { type Segment, segmentsOf, selectsChildren } from './segments.js';
import { stepFor } from './selectors.js';
import { hasType } from './type-selectors.js';

/** The options of `fromJsonpathPlus`. */
export interface TranslationOptions {
  /** Whose reading of the path to keep. Spectral's rulesets are written for `'nimma'`. */
  readonly dialect?: 'jsonpath-plus' | 'nimma' | undefined;
}

/** Refuses a segment whose meaning beside the next one no path has. */
function checkOrder(segment: Segment, next: Segment | undefined): void {
  if (segment.kind === '..' && !selectsChildren(next)) {
    const place = { start: segment.start, end: (next ?? segment).end };
    throw new Refusal(
      place,
      'No path selects a value together with the containers in it; ..* selects all that is in it',
    );
  }
  if ((segment.kind === '~' || segment.kind === 'type') && next)
    throw new Refusal(next, 'jsonpath-plus ignores what follows ~ or a type selector; remove it');
  const readsLength =
    segment.kind === 'items' &&
    segment.items.some((item) => item.kind === 'name' && item.name === 'length');
  // A number has no children, so before a further step it can only be a member.
  if (readsLength && !selectsChildren(next)) {
    const reason = 'It is a count for an array and a member for an object, and no path is both';
    throw new Refusal(
      segment,
      `${reason}; use length(…) around the path, or keep .length for the member`,
    );
  }
}

function translated(path: string, nimmaSegments: Segment[] | undefined): string {
  const segments = nimmaSegments ?? segmentsOf(path);
  for (const [at, segment] of segments.entries()) checkOrder(segment, segments[at + 1]);
  if (!nimmaSegments) checkClimbs(segments);
  const last = segments.at(-1);
  const typeTest =
    last?.kind === 'type' && segments.length > 1 ? hasType(last.selector, last) : undefined;
  if (typeTest) segments.pop();
  let text = '$';
  for (const [at, segment] of segments.entries()) {
    try {
      const step = stepFor(segment, at === segments.length - 1 ? typeTest : undefined);
      text += segments[at - 1]?.kind === '..' ? step.replace(/^\./, '') : step;
    } catch (thrown) {
      throw refusalFor(thrown, segment);
    }
    if (text.length > MAX_PATH_LENGTH)
      throw new Refusal(segment, `The translation is too long. ${TOO_LONG}`, 'path-too-long');
  }
  return text;
}

function asksForNimma(options: TranslationOptions | undefined): boolean {
  // `paths.map(fromJsonpathPlus)` passes an index here, which has no dialect.
  const dialect = typeof options === 'string' ? null : options?.dialect;
  if (dialect === undefined || dialect === 'jsonpath-plus') return false;
  if (dialect === 'nimma') return true;
  const got = typeof dialect === 'string' ? `, but got the dialect '${printable(dialect)}'` : '';
  throw new TypeError(
    `fromJsonpathPlus takes { dialect: 'jsonpath-plus' } or { dialect: 'nimma' }${got}`,
  );
}

/**
 * The text of a path that selects the same nodes as `path` does in jsonpath-plus. Throws a
 * `PathSyntaxError` that names the part with no equivalent. Filters are parsed, and never run.
 *
 * @example fromJsonpathPlus('$.paths[*][get,put]') // "$.paths[*]['get','put']"
 */
export function fromJsonpathPlus(path: string, options: TranslationOptions | undefined): string;
/** The same for jsonpath-plus's own dialect, in a form that `paths.map(fromJsonpathPlus)` takes. */
export function fromJsonpathPlus(path: string): string;
export function fromJsonpathPlus(path: string, options?: TranslationOptions): string {
  if (typeof path !== 'string')
    throw new TypeError(
      `fromJsonpathPlus takes the text of a path, but got ${path === null ? path : typeof path}`,
    );
  const isNimma = asksForNimma(options);
  return translating(path, () => {
    const nimmaSegments = isNimma ? nimmaSegmentsOf(path) : undefined;
    try {
      return translated(path, nimmaSegments);
    } catch (thrown) {
      if (!isNimma || nimmaSegments || !(thrown instanceof Refusal)) throw thrown;
      const { part, reason, code } = thrown;
      throw new Refusal(part, `nimma leaves this path to jsonpath-plus. ${reason}`, code);
    }
  });
}
