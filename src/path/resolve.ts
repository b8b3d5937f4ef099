// Any form of a path to its plan, through the cache.

import { advisedError, onSyntax } from '../../grammar/advised-error.js';
import type { Dialect } from '../../grammar/dialect.js';
import { rawKeyStep } from '../../grammar/names.js';
import { parse } from '../../grammar/parse.js';
import { scanSelector } from '../../grammar/scan-selector.js';
import { scan } from '../../grammar/scanner.js';
import { FUNCTIONS } from '../engine/functions.js';
import { checkPattern } from '../engine/pattern/match.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { withAppendAdvice } from './append-advice.js';
import { pathCache } from './cache.js';
import { Compiled } from './compiled.js';
import { firstMatch } from './execute.js';
import { KeysTemplate } from './keys-template.js';
import { checkHasLocations } from './locations.js';
import { pathsAmong } from './path-list.js';
import { type Plan, planFor } from './plan.js';
import { isNewSimpleText, readKeys, readSimpleText } from './read-directly.js';
import type { Path } from './types.js';

export const DEFAULT_DIALECT: Dialect = {
  rule: 'path',
  strict: false,
  builtIns: FUNCTIONS,
  functions: undefined,
  holes: [],
  isBound: () => false,
  checkPattern,
};

const cache = /* @__PURE__ */ pathCache<Plan>();

function planOfNewText(text: string): Plan {
  const scanned = scan(text, scanSelector);
  const steps = typeof scanned === 'number' ? parse(text, DEFAULT_DIALECT) : scanned;
  return cache.add(text, planFor(steps, DEFAULT_LIMITS));
}

function planOfObject(path: unknown): Plan {
  if (path instanceof Compiled) return Compiled.planOf(path);
  if (typeof path === 'number') return planFor([rawKeyStep(path)], DEFAULT_LIMITS);
  if (Array.isArray(path)) return planFor([...path].map(rawKeyStep), DEFAULT_LIMITS);
  const found = path === null ? 'null' : typeof path;
  throw new TypeError(
    `A path is a string, a number, an array of keys or a compiled path, not ${found}`,
  );
}

export function planOf(path: Path): Plan {
  return typeof path === 'string'
    ? (cache.entries[path] ?? planOfNewText(path))
    : planOfObject(path);
}

/** The first match of a path in any form. */
export function firstAt(data: unknown, path: Path): unknown {
  if (Array.isArray(path)) return readKeys(data, path);
  if (typeof path !== 'string')
    return path instanceof KeysTemplate
      ? KeysTemplate.read(path, data)
      : firstMatch(planOfObject(path), data);
  const plan = cache.entries[path];
  if (plan) return firstMatch(plan, data);
  return isNewSimpleText(path) ? readSimpleText(data, path) : firstMatch(planOfNewText(path), data);
}

/** The plan of a path that names places to change. */
export function planOfEdit(path: Path): Plan {
  try {
    return planOfPlaces(path);
  } catch (error) {
    throw withAppendAdvice(error, path, planOf);
  }
}

function planOfPlaces(path: Path): Plan {
  const plan = planOf(path);
  checkHasLocations(plan, 'An edit');
  if (!plan.upward) return plan;
  const {
    kind,
    detail: { offset },
  } = plan.upward;
  const help = 'Select the container with a filter instead, as in orders[?@.lines[?@.qty == 0]]';
  const problem = `An edit cannot use '${kind === 'parent' ? '^' : '~'}'`;
  throw advisedError(
    { code: 'path-syntax', problem, path: path.toString(), offset },
    { advice: [onSyntax(help)] },
  );
}

/** The plans for the arguments after the data, which should be one list of paths. */
export function plansOfEdit(args: readonly unknown[]): Plan[] {
  return pathsAmong(args).map((path) => planOfPlaces(path as Path));
}
