// What each entry of a spec is, and what a whole spec needs.

import { describe } from '../model/describe.js';
import { isInstance, kindOf, type Members } from '../model/kinds.js';
import { Compiled } from '../path/compiled.js';
import { planOf } from '../path/resolve.js';
import { isSchema } from '../read/judge.js';
import { EachField, Mapped, OneField } from './spec.js';
import type { Insisting } from './unmet.js';

/** The spec of each extractor. */
export const specs = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Whether what `each` was given for its rows is a spec or an entry of one, and not a check or nothing. */
export function isSpec(element: unknown): boolean {
  if (typeof element === 'function') return specs.has(element);
  return element !== undefined && !isSchema(element);
}

/** The last `map` of an entry or an extractor, if it has one. */
export function mappedOf(entry: unknown): Mapped | undefined {
  if (entry instanceof Mapped) return entry;
  return typeof entry === 'function' ? mappedOf(specs.get(entry)) : undefined;
}

/**
 * What an entry of a spec reads, in one of three forms: a field, an `each`, or an object of further
 * entries. Its `map` is left out, so whatever builds a result asks `mappedOf` first.
 */
export function entryOf(entry: unknown, label = 'the spec'): OneField | EachField | Members {
  if (
    typeof entry === 'string' ||
    typeof entry === 'number' ||
    Array.isArray(entry) ||
    entry instanceof Compiled
  ) {
    return new OneField(planOf(entry), undefined, undefined);
  }
  if (entry instanceof OneField || entry instanceof EachField) return entry;
  const inner = entry instanceof Mapped ? entry.entry : specs.get(entry as object);
  if (inner !== undefined) return entryOf(inner, label);
  if (kindOf(entry) === 'object' && !isSchema(entry) && !isInstance(entry as object))
    return entry as Members;
  const found = isSchema(entry) ? 'a check, which goes inside field(path, check)' : describe(entry);
  throw new TypeError(
    `Expected a path, field(), each() or a spec for ${label}, but found ${found}`,
  );
}

type AnyField = OneField | EachField;

function findField(spec: unknown, test: (field: AnyField) => boolean): AnyField | undefined {
  const entry = entryOf(spec);
  if (entry instanceof OneField || entry instanceof EachField) {
    if (test(entry)) return entry;
    const hasSpec = entry instanceof EachField && isSpec(entry.element);
    return hasSpec ? findField(entry.element, test) : undefined;
  }
  for (const inner of Object.values(entry)) {
    const found = findField(inner, test);
    if (found) return found;
  }
  return undefined;
}

/** Whether any path of a valid spec starts with `@^` or `@~`. */
export const specClimbs = (spec: unknown) => !!findField(spec, ({ plan }) => plan.climbs);

/** The first `required` field of a valid spec. */
export const firstRequired = (spec: unknown) =>
  findField(spec, (field) => field instanceof OneField && field.isRequired) as
    | Insisting
    | undefined;

/** Whether a valid spec has a `required` field. */
export const specRequires = (spec: unknown) => !!firstRequired(spec);
