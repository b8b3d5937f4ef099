// A template of only keys. It is mostly made for one read, which needs no plan and none of a compiled
// path's functions, so those are made on first use; bench/everyday.ts measures it.
import type { KeyStep, Step } from '../../grammar/steps.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { childByStep } from '../model/children.js';
import { bindSteps, boundStep } from './bind.js';
import { Compiled, PlannedPath } from './compiled.js';
import { type Plan, planFor } from './plan.js';
import { printValue } from './print.js';
import { childByRawKey } from './read-directly.js';

export class KeysTemplate extends Compiled {
  readonly #steps: readonly Step[];
  readonly #strings: TemplateStringsArray;
  readonly #values: readonly unknown[];
  #made: PlannedPath | undefined;

  constructor(steps: readonly Step[], strings: TemplateStringsArray, values: readonly unknown[]) {
    super();
    this.#steps = steps;
    this.#strings = strings;
    this.#values = values;
  }

  static read(template: KeysTemplate, data: unknown): unknown {
    const steps = template.#steps;
    let value = data;
    for (let at = 0; at < steps.length && value !== undefined; at++) {
      const step = steps[at] as Step;
      const key = step.kind === 'bound' ? template.#values[step.detail as number] : undefined;
      if (key === undefined) value = childByStep(value, step as KeyStep);
      // Unlike a key in an array of keys, a negative one counts from the end.
      else if (typeof key === 'number' && key < 0) value = childByStep(value, boundStep(key));
      else value = childByRawKey(value, key);
    }
    return value;
  }

  get #planned(): PlannedPath {
    this.#made ??= new PlannedPath(
      planFor(bindSteps(this.#steps, this.#values), DEFAULT_LIMITS),
      () => this.toString(),
    );
    return this.#made;
  }

  get get() {
    return this.#planned.get;
  }

  get has() {
    return this.#planned.has;
  }

  get query() {
    return this.#planned.query;
  }

  get iterate() {
    return this.#planned.iterate;
  }

  get nodes() {
    return this.#planned.nodes;
  }

  get singular() {
    return this.#planned.singular;
  }

  protected plan(): Plan {
    return Compiled.planOf(this.#planned);
  }

  toString(): string {
    return String.raw(this.#strings, ...this.#values.map(printValue));
  }
}
