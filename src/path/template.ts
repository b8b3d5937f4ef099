// The `path` template, and conditions given as text or as a template.

import { type Dialect, PLACEHOLDER } from '../../grammar/dialect.js';
import { parse } from '../../grammar/parse.js';
import type { Expression, Step } from '../../grammar/steps.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { bindSteps } from './bind.js';
import { pathCache } from './cache.js';
import { PlannedPath } from './compiled.js';
import { isUpward } from './facts.js';
import { KeysTemplate } from './keys-template.js';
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

function parsedTemplate(
  rule: Dialect['rule'],
  strings: TemplateStringsArray,
  values: readonly unknown[],
): Step[] {
  let steps = parsedAt[rule].get(strings);
  if (!(steps || isTemplate(strings)) || strings.raw.length !== values.length + 1) {
    throw new TypeError('Expected a tagged template: write path`…`, or use compile() for a string');
  }
  if (!steps) {
    const holes = holesOf(strings);
    steps = parse(strings.raw.join(PLACEHOLDER), { ...DEFAULT_DIALECT, rule, holes });
    parsedAt[rule].set(strings, steps);
  }
  for (let at = 0; at < values.length; at++)
    if (values[at] === undefined)
      throw new TypeError(`Value ${at + 1} of the template is undefined`);
  return steps;
}

const isKey = ({ kind }: Step) => kind === 'key' || kind === 'bound';

/**
 * A path with values in it. A value is a literal in a filter, a key or index in brackets, or the
 * array after `in`. It can never change the path's structure.
 *
 * @example get(data, path`users[?@.name == ${name}][${field}]`)
 */
export function path(strings: TemplateStringsArray, ...values: unknown[]): CompiledPath {
  const steps = parsedTemplate('path', strings, values);
  if (steps.every(isKey)) return new KeysTemplate(steps, strings, values);
  const bound = bindSteps(steps, values);
  let plan = planFor(bound, DEFAULT_LIMITS);
  if (plan.upward) plan = planFor(withPrintedOffsets(bound, strings, values), DEFAULT_LIMITS);
  return new PlannedPath(plan, () => String.raw(strings, ...values.map(printValue)));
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
      : bindSteps(parsedTemplate('condition', source, values), values);
  return steps[0]?.detail as Expression;
}
