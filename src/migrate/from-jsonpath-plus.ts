// `fromJsonpathPlus`: a path of jsonpath-plus as one of ours.
//
// segments.ts or nimma.ts splits the path, and selectors.ts spells each segment. A filter goes from
// JavaScript (script.ts) to what it gives for each kind of data (expressions.ts), to the condition
// under which that is truthy (filter.ts), which is simplified and printed.

import { advisedError, onSyntax } from '../../grammar/advised-error.js';
import { MAX_PATH_LENGTH } from '../../grammar/limits.js';
import { PathSyntaxError, printable } from '../../grammar/syntax-error.js';
import { nimmaSegmentsOf } from './nimma.js';
import { Overflow, Refusal } from './refusal.js';
import { type Segment, segmentsOf } from './segments.js';
import { stepFor } from './selectors.js';
import { hasType } from './type-selectors.js';

/** The options of `fromJsonpathPlus`. */
export interface TranslationOptions {
  /** Whose reading of the path to keep. Spectral's rulesets are written for `'nimma'`. */
  readonly dialect?: 'jsonpath-plus' | 'nimma' | undefined;
}

const TOO_LONG = `A path may have ${MAX_PATH_LENGTH} characters at most`;

const OVERFLOWS = {
  'path-too-long': 'The filter has too many tests; split it, or use includes() on a list',
  'path-too-deep': 'The filter is nested too deeply',
};

const selectsChildren = (segment: Segment | undefined) =>
  segment !== undefined && !['^', '~', 'type'].includes(segment.kind);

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

/** Whether jsonpath-plus takes two moves for a segment. `^` then undoes only one of them. */
function takesTwoMoves(segment: Segment, previous: Segment | undefined): boolean {
  if (previous?.kind === '..' || segment.kind === 'script') return true;
  return (
    segment.kind === 'items' && (segment.items.length > 1 || segment.items[0]?.kind === 'slice')
  );
}

/** Refuses a `^` after which jsonpath-plus has the path of one node and the value of another. */
function checkClimbs(segments: readonly Segment[]): void {
  // For each level that the path has gone down, whether `^` can leave it.
  const levels: boolean[] = [true];
  for (const [at, segment] of segments.entries()) {
    if (segment.kind === '^' && levels.pop() === false) {
      const reason = 'Above a union, a slice or .., jsonpath-plus gives the path of one node';
      throw new Refusal(segment, `${reason} with the value of another; here each ^ is one level`);
    }
    if (segment.kind === '..' || !selectsChildren(segment)) continue;
    // A second `^` would start from the level of the segment's holder.
    if (takesTwoMoves(segment, segments[at - 1])) levels.fill(false, -1);
    levels.push(true);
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
      throw thrown instanceof Overflow
        ? new Refusal(segment, OVERFLOWS[thrown.code], thrown.code)
        : thrown;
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
  if (path.length > MAX_PATH_LENGTH)
    throw new PathSyntaxError('path-too-long', TOO_LONG, path, MAX_PATH_LENGTH);
  const isNimma = asksForNimma(options);
  let preface = '';
  try {
    const nimmaSegments = isNimma ? nimmaSegmentsOf(path) : undefined;
    if (isNimma && !nimmaSegments) preface = 'nimma leaves this path to jsonpath-plus. ';
    return translated(path, nimmaSegments);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    const { code, part, reason } = thrown;
    throw advisedError(
      { code, problem: thrown.problemIn(path), path, offset: part.start },
      { advice: [onSyntax(printable(preface + reason))] },
    );
  }
}
