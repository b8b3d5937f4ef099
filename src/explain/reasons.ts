// Puts into words why a value is not there. The words name keys and kinds, never values.

import { rawKeyStep } from '../../grammar/names.js';
import { bracket, labelOf, quote } from '../../grammar/spelling.js';
import type { KeyStep } from '../../grammar/steps.js';
import { keysTo, type Location } from '../engine/location.js';
import type { MissingReason } from '../errors.js';
import { classProperty, hasOwn, readPlain } from '../model/children.js';
import { describe } from '../model/describe.js';
import { isEmpty } from '../model/keys.js';
import { kindOf, tagOf } from '../model/kinds.js';
import { toNumber } from '../model/to-number.js';
import { printSteps, shown, shownKeys } from '../path/print.js';
import { isBuiltIn } from '../read/as.js';
import { type Check, type Issue, isSchema } from '../read/judge.js';
import { hintOnFilter } from './filters.js';
import type { Stop } from './stop.js';

export type Account = readonly [reason: MissingReason, message: string];

const LENGTH_HINT =
  " 'length' is not a member: use length(…) around the path, or count(…) for its matches.";

/** A hint for the usual reasons that data is a leaf: it was not parsed, or not awaited. */
function leafHint(value: unknown): string {
  if (typeof value === 'string' && /^\s*[[{]/.test(value))
    return ' If it is JSON text, parse it first.';
  if (tagOf(value) === 'Response') return ' It is a Response: pass `await response.json()`.';
  return tagOf(value) === 'Promise' ? ' Await it first.' : '';
}

/** A hint for an inherited name, which JavaScript would find and a path does not. */
function inheritedHint(object: object, name: KeyStep['name']): string {
  if (name === undefined || !(name in object) || hasOwn(object, name) || name in Object.prototype)
    return '';
  const property = classProperty(object, name);
  if (property && 'get' in property) return '';
  return typeof property?.value === 'function'
    ? ' It is a method, and methods are not read.'
    : ' It is inherited, and inherited data is not read.';
}

/** A hint for the signs of another language that are valid here as part of a name. */
function habitHint(key: unknown): string {
  if (key === '{' || key === '{$') return " Braces around a path are kubectl's; drop them.";
  if (typeof key !== 'string') return '';
  if (/^\{[^}]*:/.test(key)) return " {…} is JMESPath's; use extractor() to build an object.";
  return key[0] === '`'
    ? " A backtick is jsonpath-plus's escape; here it is part of the name."
    : '';
}

function missedKey(place: string, value: unknown, { key, name, index }: KeyStep): Account {
  const kind = kindOf(value);
  const wanted = shown(
    typeof key === 'number' ? `index ${bracket(key)}` : `key ${quote(labelOf(key))}`,
  );
  const hint =
    key === 'length' && (kind === 'array' || typeof value === 'string')
      ? LENGTH_HINT
      : habitHint(key) || leafHint(value);
  if (kind === 'leaf')
    return ['not-a-container', `${place} is ${describe(value)}, which has no ${wanted}.${hint}`];
  if (kind === 'array') {
    if (index === undefined)
      return ['missing-key', `${place} is an array, which has no ${wanted}.${hint}`];
    const { length } = value as unknown[];
    if (index < length && index >= -length)
      return ['missing-key', `${place} has no value at [${index}].`];
    return [
      'out-of-range',
      `${place} has ${length} element${length === 1 ? '' : 's'}, so [${index}] is out of range.`,
    ];
  }
  if (kind === 'object' && name === undefined && index !== undefined) {
    return [
      'missing-key',
      `${place} is an object, and [${index}] reads only arrays; as a key it is written ${index < 0 ? `['${index}']` : `.${index}`}.`,
    ];
  }
  return [
    'missing-key',
    `${place} has no key ${shown(typeof key === 'number' ? `${key}` : quote(labelOf(key)))}.${hint || (kind === 'object' ? inheritedHint(value as object, name) : '')}`,
  ];
}

export function whyMissing({ before, after, reached, tested }: Stop, at: string): Account {
  const isRoot = before.length === 0 && at === '$';
  const place = isRoot ? 'The root' : shown(at);
  const [missed] = after;
  const value = reached[0]?.value;
  if (!missed || value === undefined) return ['not-a-container', 'The root is undefined.'];
  const single = before.every(({ kind }) => kind === 'key');
  if (missed.kind === 'key') {
    if (single) return missedKey(place, value, missed);
    if (before.at(-1)?.kind === 'filter' && typeof missed.key === 'number') {
      const habit =
        'An index after a filter applies to each match, not to the list of them; get() gives the first.';
      return ['no-match', `No match of ${place} has an index ${bracket(missed.key)}. ${habit}`];
    }
    const first = missedKey(shownKeys(keysTo(reached[0] as Location)), value, missed)[1];
    return ['no-match', `No match of ${place} leads further: ${first}`];
  }
  if (missed.kind === 'parent' || missed.kind === 'own-key')
    return [
      'no-match',
      `The root has no parent and no key.${missed.detail.climbs ? ' Only in each, from and --each does @^ or @~ leave a row.' : ''}`,
    ];
  const kind = kindOf(value);
  if (single && kind === 'leaf') {
    return [
      'not-a-container',
      `${place} is ${describe(value)}, which has no children.${leafHint(value)}`,
    ];
  }
  if (single && kind !== 'leaf' && isEmpty(value, kind)) return ['no-match', `${place} is empty.`];
  const inner = isRoot ? 'the root' : place;
  if (missed.kind === 'filter') {
    const hint = hintOnFilter(missed.detail, value, tested);
    return ['no-match', `No child of ${inner} passes the filter.${hint ? ` ${hint}` : ''}`];
  }
  const selector = printSteps(after.slice(0, missed.kind === 'descendants' ? 2 : 1));
  return [
    'no-match',
    `Nothing in ${inner}${single ? `, ${describe(value)},` : ''} matches ${shown(selector)}.`,
  ];
}

export function whyRefused(
  match: Location,
  check: Check,
  [issue]: readonly Issue[],
  root = 'The root',
): string {
  const inner = Array.from(issue?.path ?? [], (part) =>
    typeof part === 'object' ? part.key : part,
  );
  const keys = [...keysTo(match), ...inner];
  const value = readPlain(match.value, inner.map(rawKeyStep));
  const found = `${keys.length === 0 ? root : shownKeys(keys)} is ${value === undefined ? 'missing' : describe(value)}`;
  if (!isSchema(check)) return `${found}, which the check refuses.`;
  // Another library's message may quote the value, so it is left out.
  if (!isBuiltIn(check)) return `${found}, which the schema refuses.`;
  const numeric =
    typeof value === 'string' &&
    toNumber(value) !== undefined &&
    /number$|integer$/.test(`${issue?.message}`);
  return `${found}; ${issue?.message}.${numeric ? ' as.numeric reads decimal text.' : ''}`;
}
