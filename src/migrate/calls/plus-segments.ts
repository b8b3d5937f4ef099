// The segments of a path for `JSONPath`. It sees the data, so it takes names that a translation refuses.
import { Refusal, type Span } from '../refusal.js';
import { checkName, type Item, itemOf, type Segment, segmentsOf } from '../segments.js';

/** jsonpath-plus drops a quote beside a bracket. Only a closing `"` needs a partner for that. */
function withoutOuterQuotes(text: string): string {
  return /^['"][^']*"$/.test(text) ? text.slice(1, -1) : text.replace(/^['"]|'$/g, '');
}

/** A segment as jsonpath-plus has it in a path array. */
export function textOf(
  { kind, start, end }: Pick<Segment, 'kind' | 'start' | 'end'>,
  path: string,
): string {
  if (kind === '..') return kind;
  return path[start] === '['
    ? withoutOuterQuotes(path.slice(start + 1, end - 1))
    : path.slice(start, end);
}

/** Whether a segment has a `$`, which selects the value that it is applied to. */
export const stays = (segment: Segment, path: string) =>
  textOf(segment, path).split(',').includes('$');

/** Any other quote is part of a name. It does harm only beside these, which quotes then do not protect. */
const UPSET_BY_QUOTES = /[.~]|['"]{2}|^['"]$/;

function itemsAt(path: string, given: string, isQuoted: boolean, place: Span): Item[] {
  const takesQuotes = path[place.start] === '[' && !UPSET_BY_QUOTES.test(given);
  const text = takesQuotes ? textOf({ kind: 'items', ...place }, path) : given;
  checkName(takesQuotes ? text.replace(/['"]/g, '_') : text, place);
  if (isQuoted && text === '') return [{ kind: 'name', name: '' }];
  return text
    .split(',')
    .map((name) => (name === '$' ? { kind: 'name', name } : itemOf(name, place)));
}

function checkOrder(segments: readonly Segment[], path: string): void {
  let hasStayed = false;
  for (const [at, segment] of segments.entries()) {
    if (segment.kind === '^' && (hasStayed || segments[at - 1]?.kind === '..'))
      throw new Refusal(
        segment,
        'After $ or .., jsonpath-plus gives the path of one node with the value of another',
      );
    if ((segment.kind === '~' || segment.kind === 'type') && segment.end < path.length)
      throw new Refusal(
        { start: segment.end, end: path.length },
        'jsonpath-plus ignores what follows ~ or a type selector; remove it',
      );
    hasStayed ||= stays(segment, path);
  }
}

export function splitPath(path: string): Segment[] {
  const segments = segmentsOf(path, (...found) => itemsAt(path, ...found));
  checkOrder(segments, path);
  return segments;
}
