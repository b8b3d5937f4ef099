// The `path` template, and conditions given as text or as a template.

import { type Dialect, PLACEHOLDER } from '../../grammar/dialect.js';
import { parse } from '../../grammar/parse.js';
import type { Expression, Step } from '../../grammar/steps.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { bindSteps } from './bind.js';
import { pathCache } from './cache.js';
import { Compiled } from './compiled.js';
import { isUpward } from './facts.js';
import { planFor } from './plan.js';
import { printValue } from './print.js';
import { DEFAULT_DIALECT } from './resolve.js';
import type { CompiledPath } from './types.js';

const parsedAt = { path: new WeakMap<object, Step[]>(), condition: new WeakMap<object, Step[]>() };
const conditions = /* @__PURE__ */ pathCache<Step[]>();

export function isTemplate(value: unknown): value is TemplateStringsArray {
  return Array.isArray(value) && Array.isArray((value as { raw?: unknown }).raw);
}

/** Where each value's placeholder is in the text that is parsed. */
function holesOf(strings: TemplateStringsArray): number[] {
  let offset = -PLACEHOLDER.length;
  return strings.raw.slice(0, -1).map((part) => {
    offset += PLACEHOLDER.length + part.length;
    return offset;
  });
}

/** Moves the offset of each `^` and `~` to where it stands once the values are printed. */
function withPrintedOffsets(
  steps: readonly Step[],
  strings: TemplateStringsArray,
  values: readonly unknown[],
): Step[] {
  const holes = holesOf(strings);
  const growth = values.map((value) => printValue(value).length - PLACEHOLDER.length);
  return steps.map((each) => {
    if (!isUpward(each)) return each;
    const before = growth.filter((_, at) => (holes[at] as number) < each.detail.offset);
    const offset = before.reduce((sum, more) => sum + more, each.detail.offset);
    return { ...each, detail: { ...each.detail, offset } };
  });
}

function templateSteps(
  rule: Dialect['rule'],
  strings: TemplateStringsArray,
  values: readonly unknown[],
): Step[] {
  if (!isTemplate(strings) || strings.raw.length !== values.length + 1) {
    throw new TypeError('Expected a tagged template: write path`…`, or use compile() for a string');
  }
  let steps = parsedAt[rule].get(strings);
  if (!steps) {
    const holes = holesOf(strings);
    steps = parse(strings.raw.join(PLACEHOLDER), { ...DEFAULT_DIALECT, rule, holes });
    parsedAt[rule].set(strings, steps);
  }
  const missing = values.indexOf(undefined);
  if (missing >= 0) throw new TypeError(`Value ${missing + 1} of the template is undefined`);
  return bindSteps(steps, (position) => values[position as number]);
}

/**
 * A path with values in it. A value is a literal in a filter, a key or index in brackets, or the
 * array after `in`. It can never change the path's structure.
 *
 * @example get(data, path`users[?@.name == ${name}][${field}]`)
 */
export function path(strings: TemplateStringsArray, ...values: unknown[]): CompiledPath {
  const steps = templateSteps('path', strings, values);
  let plan = planFor(steps, DEFAULT_LIMITS);
  if (plan.upward) plan = planFor(withPrintedOffsets(steps, strings, values), DEFAULT_LIMITS);
  return new Compiled(plan, () => String.raw(strings, ...values.map(printValue)));
}

/** The expression of a filter, from its text without the `[?…]` around it. */
export function conditionOf(
  source: string | TemplateStringsArray,
  values: readonly unknown[],
): Expression {
  const steps =
    typeof source === 'string'
      ? (conditions.entries[source] ??
        conditions.add(source, parse(source, { ...DEFAULT_DIALECT, rule: 'condition' })))
      : templateSteps('condition', source, values);
  return steps[0]?.detail as Expression;
}
