// Looks for a path that works, close to one that matches nothing.

import { bareNameStep, indexStep, nameStep, rawKeyStep } from '../../grammar/names.js';
import { spellKeys } from '../../grammar/spelling.js';
import { type Expression, type KeyStep, literal, type Step, step } from '../../grammar/steps.js';
import { keysTo, type Location } from '../engine/location.js';
import { LimitError } from '../errors.js';
import type { Limits } from '../limits/limits.js';
import { childByStep } from '../model/children.js';
import { usesRoot } from '../path/facts.js';
import { printSteps } from '../path/print.js';
import { builtIn, keysAmong, mendedCondition } from './filters.js';
import { nearKeys } from './near-keys.js';
import { printFrom, sample, valueOfText } from './start.js';
import { findStop, type Stop } from './stop.js';

/** Bounds on the search. Giving no suggestion is better than making `explain` slow. */
const MOST_MISTAKES = 3;
const MOST_TRIES = 24;
const VISITS_PER_TRY = 200_000;
const LONGEST_PATH = 64;

const CURRENT: Expression = { kind: 'singular', absolute: false, steps: [] };

function* keyRepairs(
  { before, reached }: Stop,
  missed: KeyStep,
  rest: readonly Step[],
): Generator<Step[]> {
  const instead = (...steps: Step[]) => [...before, ...steps, ...rest];
  const { key, index } = missed;
  const [{ value }] = reached as [Location];
  if (index !== undefined && index >= 0) yield instead(bareNameStep(`${index}`));
  else if (typeof key === 'string' && /^\d+$/.test(key)) yield instead(bareNameStep(key));
  else if (typeof key === 'number') yield instead(nameStep(`${key}`));
  if (typeof key === 'number') {
    yield before.at(-1)?.kind === 'filter' || !Array.isArray(value)
      ? instead()
      : instead(indexStep(key < 0 ? 0 : -1));
  }
  if (typeof key !== 'string' || (key === 'length' && Array.isArray(value))) return;
  // A key with dots in it, read as several steps.
  let joined = key;
  for (const [at, next] of rest.entries()) {
    if (typeof next.key !== 'string') break;
    joined += `.${next.key}`;
    if (childByStep(value, nameStep(joined)) !== undefined)
      yield [...before, nameStep(joined), ...rest.slice(at + 1)];
  }
  const keys = keysAmong(reached.map((each) => each.value));
  for (const near of nearKeys(key, keys).slice(0, 3)) yield instead(nameStep(near));
  if (Array.isArray(value) && index === undefined) yield instead(step('wildcard'), missed);
}

function* filterRepairs(
  { before, reached, tested }: Stop,
  condition: Expression,
  rest: readonly Step[],
): Generator<Step[]> {
  const repaired = mendedCondition(condition, tested);
  if (repaired !== condition) yield [...before, step('filter', repaired), ...rest];
  // A filter meant for the object itself has to stand one level up.
  const last = before.at(-1);
  if (last?.kind === 'wildcard') yield [...before.slice(0, -1), step('filter', condition), ...rest];
  if (last?.kind !== 'key') return;
  const isIt: Expression = {
    kind: '==',
    operands: [builtIn('key', CURRENT), literal(reached[0]?.key)],
  };
  yield [
    ...before.slice(0, -1),
    step('filter', { kind: 'and', operands: [isIt, condition] }),
    ...rest,
  ];
}

function* repairs(stop: Stop, start: Location, limits: Limits): Generator<Step[]> {
  const { before, after } = stop;
  const [missed, ...rest] = after;
  if (missed?.kind === 'filter') yield* filterRepairs(stop, missed.detail, rest);
  if (missed?.kind === 'descendants' && typeof rest[0]?.key === 'string') {
    const below = sample([...before, missed, step('wildcard')], start, limits, VISITS_PER_TRY / 4);
    const [near] = nearKeys(rest[0].key, [...new Set(below.map(({ key }) => key))]);
    if (near) yield [...before, missed, nameStep(near), ...rest.slice(1)];
  }
  if (missed?.kind !== 'key') return;
  yield* keyRepairs(stop, missed, rest);
  if (typeof missed.key !== 'string' || !before.every(({ kind }) => kind === 'key')) return;
  // The name may be right, and the level wrong.
  const [deeper] = sample([...before, step('descendants'), missed], start, limits);
  if (deeper) yield [...keysTo(deeper).slice(start.depth).map(rawKeyStep), ...rest];
}

/** Path text that reads the match, if any does. A template's Date or a Map's object key has no text. */
function workingText(steps: readonly Step[], match: Location, start: Location): string | undefined {
  const reads = (text: string) => Object.is(valueOfText(text, start), match.value);
  // Spelled from the root, a filter's `$` would no longer be the row.
  const keepsMeaning = start.depth === 0 || !usesRoot(steps);
  if (keepsMeaning && reads(printSteps(steps))) return printFrom(start, steps);
  const keys = keysTo(match);
  return reads(spellKeys(keys.slice(start.depth))) ? spellKeys(keys) : undefined;
}

/** A path near the given one whose first match `accepts` takes, if a short search finds any. */
export function suggest(
  stop: Stop,
  start: Location,
  { maxDepth }: Limits,
  accepts: (value: unknown) => boolean,
): string | undefined {
  const limits = { maxDepth, maxVisits: VISITS_PER_TRY };
  let tries = MOST_TRIES;

  function search(from: Stop, mistakes: number): string | undefined {
    for (const steps of repairs(from, start, limits)) {
      if (tries-- <= 0) return undefined;
      const [match] = sample(steps, start, limits);
      if (match) {
        const text = accepts(match.value) && workingText(steps, match, start);
        if (text) return text;
        continue;
      }
      const next = findStop(steps, start, limits);
      const further =
        mistakes < MOST_MISTAKES &&
        next.after.length < from.after.length &&
        search(next, mistakes + 1);
      if (further) return further;
    }
    return undefined;
  }

  try {
    const short = stop.before.length + stop.after.length <= LONGEST_PATH;
    return short && stop.reached.length > 0 ? search(stop, 1) : undefined;
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
