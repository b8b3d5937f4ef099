// `compile`: checks the options and parses a path once for many uses.

import type { Dialect } from '../../grammar/dialect.js';
import { parse } from '../../grammar/parse.js';
import { spellKeys } from '../../grammar/spelling.js';
import type { CustomFunction, Step } from '../../grammar/steps.js';
import { FUNCTIONS } from '../engine/functions.js';
import type { Limits } from '../limits/limits.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import type { Members } from '../model/kinds.js';
import { checkOptions } from '../options.js';
import { bindSteps } from './bind.js';
import { pathCache } from './cache.js';
import { Compiled, PlannedPath } from './compiled.js';
import { type Plan, planFor } from './plan.js';
import { DEFAULT_DIALECT, planOf } from './resolve.js';
import type { CompiledPath, CompileOptions, Path } from './types.js';

const isType = (type: unknown) => type === 'value' || type === 'logical' || type === 'nodes';

function checkedFunction([name, definition]: [string, CustomFunction]): [string, CustomFunction] {
  if (FUNCTIONS[name]?.inRfc)
    throw new TypeError(`${name}() belongs to RFC 9535 and cannot be replaced`);
  if (!/^[a-zA-Z]\w*$/.test(name)) {
    throw new TypeError(
      `A function's name is a letter, then letters, digits or '_': ${JSON.stringify(name)}`,
    );
  }
  const { params, returns, call } = definition ?? {};
  if (
    !Array.isArray(params) ||
    !params.every(isType) ||
    !isType(returns) ||
    typeof call !== 'function'
  ) {
    throw new TypeError(
      `${name}() needs { params, returns, call }, with the types 'value', 'logical' or 'nodes'`,
    );
  }
  return [name, { params: [...params], returns, call: call.bind(definition) }];
}

export function withLimits(base: Limits, given: Partial<Limits>): Limits {
  checkOptions(given, { maxDepth: 'count', maxVisits: 'count' });
  return {
    maxDepth: given.maxDepth ?? base.maxDepth,
    maxVisits: given.maxVisits ?? base.maxVisits,
  };
}

/** A function that gives a path's text; only error messages and `toString` need it. */
export function spellerOf(path: Path): () => string {
  if (typeof path === 'number') return spellerOf([path]);
  if (!Array.isArray(path)) return () => path.toString();
  const keys = [...path];
  // In a key array -1 is a key, and `[-1]` would be an index.
  return () => spellKeys(keys.map((key) => (typeof key === 'number' && key < 0 ? `${key}` : key)));
}

/** Paths with `$name` in them, as they are before binding, and the names that each needs. */
const unbound = /* @__PURE__ */ pathCache<{ steps: Step[]; names: string[] }>();

function boundSteps(text: string, dialect: Dialect, values: Members): Step[] {
  const isBound = (name: string) => Object.hasOwn(values, name) && values[name] !== undefined;
  const isCached = !dialect.strict && !dialect.functions;
  let parsed = isCached ? unbound.entries[text] : undefined;
  // Where a value is missing, parsing again gives the error that names it and points at it.
  if (!parsed?.names.every(isBound)) {
    const names: string[] = [];
    const steps = parse(text, {
      ...dialect,
      isBound: (name) => isBound(name) && names.push(name) > 0,
    });
    parsed = isCached ? unbound.add(text, { steps, names }) : { steps, names };
  }
  return bindSteps(parsed.steps, values);
}

export function planWith(path: Path, options: CompileOptions = {}): Plan {
  checkOptions(options, {
    strict: 'boolean',
    functions: 'object',
    values: 'object',
    limits: 'object',
  });
  const { strict = false, values, limits } = options;
  const functions =
    options.functions && new Map(Object.entries(options.functions).map(checkedFunction));
  const plan =
    typeof path === 'string' && (strict || functions || values)
      ? planFor(
          boundSteps(path, { ...DEFAULT_DIALECT, strict, functions }, values ?? {}),
          DEFAULT_LIMITS,
        )
      : planOf(path);
  if (strict && path instanceof Compiled)
    parse(path.toString(), { ...DEFAULT_DIALECT, strict, functions });
  return limits ? planFor(plan.steps, withLimits(plan.limits, limits)) : plan;
}

/**
 * Parses a path once, for use on many values or with options. Throws a `PathSyntaxError` if it is
 * malformed.
 *
 * @example users.map(compile('company.name').get)
 */
export function compile<const P extends Path>(
  path: P,
  options?: CompileOptions & { readonly functions?: undefined },
): CompiledPath<P>;
/** With custom functions, which may replace the one that a path such as `sum(a)` calls. */
export function compile<const P extends Path>(
  path: P,
  options?: CompileOptions,
): CompiledPath<P extends `${string})` ? unknown : P>;
export function compile(path: Path, options?: CompileOptions): CompiledPath {
  return new PlannedPath(planWith(path, options), spellerOf(path));
}
