// The `path` template, and conditions given as text or as a template.

import { type Dialect, PLACEHOLDER } from '../../grammar/dialect.js';
import { parse } from '../../grammar/parse.js';
import type { Expression, KeyStep, Step } from '../../grammar/steps.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { childByStep } from '../model/children.js';
import { bindSteps, boundStep } from './bind.js';
import { pathCache } from './cache.js';
import { Compiled, type PathSource } from './compiled.js';
import { isUpward } from './facts.js';
import { type Plan, planFor } from './plan.js';
import { printValue } from './print.js';
import { childByRawKey } from './read-directly.js';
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

/** A template with its values. One of only keys is mostly read once, which needs no plan; bench/everyday.ts measures it. */
class FilledTemplate implements PathSource {
  constructor(
    private readonly steps: readonly Step[],
    private readonly strings: TemplateStringsArray,
    private readonly values: readonly unknown[],
  ) {}

  plan(): Plan {
    const { strings, values } = this;
    const steps = bindSteps(this.steps, values);
    const plan = planFor(steps, DEFAULT_LIMITS);
    return plan.upward ? planFor(withPrintedOffsets(steps, strings, values), DEFAULT_LIMITS) : plan;
  }

  text(): string {
    return String.raw(this.strings, ...this.values.map(printValue));
  }

  read(data: unknown): unknown {
    const { steps, values } = this;
    let value = data;
    for (let at = 0; at < steps.length && value !== undefined; at++) {
      const step = steps[at] as Step;
      const key = step.kind === 'bound' ? values[step.detail as number] : undefined;
      if (key === undefined) value = childByStep(value, step as KeyStep);
      // Unlike a key in an array of keys, a negative one counts from the end.
      else if (typeof key === 'number' && key < 0) value = childByStep(value, boundStep(key));
      else value = childByRawKey(value, key);
    }
    return value;
  }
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
  const filled = new FilledTemplate(steps, strings, values);
  // Binding a value in a filter can fail, or copy a list, so it cannot wait.
  return new Compiled(steps.every(isKey) ? undefined : filled.plan(), filled);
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
