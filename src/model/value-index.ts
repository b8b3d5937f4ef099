// Finds the first of several equal values, by the equality of filters, for `distinct` and `groupBy`.

import { enterContainer } from '../limits/depth.js';
import { COMPARED_PER_VISIT, SCANNED_PER_VISIT, type VisitBudget } from '../limits/visits.js';
import { unwrapped } from './decimal.js';
import { equal } from './equality.js';
import { isClassInstance, standsFor, structuralKindOf } from './instances.js';
import { forEachChild } from './keys.js';
import { isError, timeOf } from './kinds.js';

function mix(hash: number, number: number): number {
  const product = Math.imul(hash ^ number, 0x9e3779b1);
  return product ^ (product >>> 15);
}

function mixText(seed: number, text: string, budget: VisitBudget): number {
  budget.spend(1 + Math.floor(text.length / SCANNED_PER_VISIT));
  let hash = mix(seed, 1);
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

export class ValueIndex {
  private readonly scalars = new Map<unknown, unknown>();
  private readonly structures = new Map<number, unknown[]>();
  /** A number for each object that equals only itself, so that such objects hash apart. */
  private readonly serials = new Map<unknown, number>();
  size = 0;

  constructor(private readonly budget: VisitBudget) {}

  /** The first value given that equals this one. */
  first(value: unknown): unknown {
    const found = this.find(value, true);
    return found ? found[0] : value;
  }

  has(value: unknown): boolean {
    return this.find(value, false) !== undefined;
  }

  /** The equal value in a list of its own, since it may be `undefined`. With `adds`, a new one is kept. */
  private find(value: unknown, adds: boolean): [unknown] | undefined {
    const scalar = unwrapped(value);
    if (typeof scalar !== 'object' || scalar === null) {
      const exact = typeof scalar === 'bigint' && equal(scalar, Number(scalar), this.budget);
      const key = exact ? Number(scalar) : scalar;
      if (typeof key === 'string') this.budget.spend(Math.floor(key.length / COMPARED_PER_VISIT));
      if (this.scalars.has(key)) return [this.scalars.get(key)];
      if (adds) this.scalars.set(key, value);
    } else {
      const hash = this.fingerprint(value);
      const alike = this.structures.get(hash);
      for (const other of alike ?? []) {
        this.budget.spend(1);
        if (equal(value, other, this.budget)) return [other];
      }
      if (adds && alike) alike.push(value);
      else if (adds) this.structures.set(hash, [value]);
    }
    if (adds) this.size++;
    return undefined;
  }

  /** Text that is the same for leaves that are equal. */
  private textOf(given: unknown): string {
    const leaf = unwrapped(given);
    if (Object(leaf) !== leaf) return String(typeof leaf === 'bigint' ? Number(leaf) : leaf);
    const comparable = timeOf(leaf) ?? standsFor(leaf);
    if (comparable !== undefined) return `${comparable}`;
    if (!this.serials.has(leaf)) this.serials.set(leaf, this.serials.size);
    return `${this.serials.get(leaf)}`;
  }

  /**
   * A hash that equal values share. It adds up one hash for each path and value, so member order
   * does not matter.
   */
  private fingerprint(root: unknown): number {
    const { budget } = this;
    const ancestors: unknown[] = [];
    const open = [{ value: root, hash: 0, depth: 0 }];
    let sum = 0;
    for (let item = open.pop(); item; item = open.pop()) {
      const { value, hash, depth } = item;
      const kind = structuralKindOf(value);
      const message =
        kind === 'object' && isClassInstance(value) && isError(value)
          ? this.textOf(value.message)
          : '';
      sum = (sum + mixText(hash, kind === 'leaf' ? this.textOf(value) : message, budget)) | 0;
      if (kind === 'leaf') continue;
      enterContainer(ancestors, value, depth, budget.limits.maxDepth);
      if (kind === 'array') budget.spend((value as unknown[]).length);
      forEachChild(value, kind, (child, key) => {
        open.push({
          value: child,
          hash:
            kind === 'array'
              ? mix(hash, (key as number) + 2)
              : mixText(hash, this.textOf(key), budget),
          depth: depth + 1,
        });
      });
    }
    return sum;
  }
}
