// A faster `..name`, for when every match is wanted and no locations are kept. It is plain recursion,
// nearly twice as fast as descendants.ts; bench/query.ts measures it. Near any limit it gives up, and
// the walk starts that container again the general way.
import type { KeyStep } from '../../grammar/steps.js';
import { childByStep, hasOwn, listedChild } from '../model/children.js';
import { descendedKeysOf } from '../model/hidden-members.js';
import { searchedKindOf } from '../model/instances.js';
import { keysOf } from '../model/keys.js';
import type { Kind, Members } from '../model/kinds.js';
import type { Run } from './run.js';

const MOST_LEVELS = 64;

/**
 * Whether to read an object with `for…in`. That is the fastest way, but V8 slows the loop down for good
 * once it has met a large object or one keyed by digits.
 */
export function suitsForIn(keys: readonly string[]): boolean {
  return keys.length > 0 && keys.length < 100 && (keys[0] as string).charCodeAt(0) > 0x39;
}

export class FastDescendants {
  private readonly sought: KeyStep;
  private visitsLeft: number;

  constructor(
    private readonly steps: readonly KeyStep[],
    private readonly next: number,
    private readonly run: Run,
    private readonly found: unknown[],
    private readonly wanted: number,
  ) {
    this.sought = steps[next] as KeyStep;
    this.visitsLeft = run.left;
  }

  /** Adds all the matches in a container to `found`, or else leaves everything as it was. */
  completes(container: object): boolean {
    const { run, found } = this;
    const before = found.length;
    const complete = this.visit(container, Math.min(MOST_LEVELS, run.limits.maxDepth));
    if (complete) run.left = this.visitsLeft;
    else found.length = before;
    return complete;
  }

  /** Returns false to give up. */
  private visit(value: object, levels: number): boolean {
    if (Array.isArray(value)) {
      this.visitsLeft -= 1 + value.length;
      if (levels === 0 || this.visitsLeft < 0) return false;
      if (this.sought.index !== undefined && !this.add(childByStep(value, this.sought, 'array')))
        return false;
      for (let index = 0; index < value.length; index++) {
        const element = value[index];
        if (typeof element === 'object' && element !== null && !this.visit(element, levels - 1))
          return false;
      }
      return true;
    }
    const kind = searchedKindOf(value) as Exclude<Kind, 'array'>;
    if (kind === 'leaf') return true;
    const isPlain = kind === 'object' && value.constructor === Object;
    const keys = isPlain ? keysOf(value, kind) : descendedKeysOf(value, kind);
    this.visitsLeft -= 1 + keys.length;
    if (levels === 0 || this.visitsLeft < 0) return false;
    const mayHoldSought = !isPlain || this.ownsSought(value);
    if (mayHoldSought && !this.add(childByStep(value, this.sought))) return false;
    if (isPlain && suitsForIn(keys as string[])) {
      for (const key in value) {
        if (!hasOwn(value, key)) break;
        const member = (value as Members)[key];
        if (typeof member === 'object' && member !== null && !this.visit(member, levels - 1))
          return false;
      }
      return true;
    }
    for (let at = 0; at < keys.length; at++) {
      const member = listedChild(value, kind, keys[at]);
      if (typeof member === 'object' && member !== null && !this.visit(member, levels - 1))
        return false;
    }
    return true;
  }

  /**
   * Most objects lack the name, and one own-property test rules them out. Vue and MobX do not track
   * that test, but they did track the listing of the keys just before.
   */
  private ownsSought(value: object): boolean {
    const { name } = this.sought;
    return name !== undefined && hasOwn(value, name);
  }

  /** Takes a match of the name through the remaining steps, and keeps it. Returns false to give up. */
  private add(match: unknown): boolean {
    const { steps, found } = this;
    let value = match;
    for (let at = this.next + 1; at < steps.length && value !== undefined; at++) {
      this.visitsLeft--;
      value = childByStep(value, steps[at] as KeyStep);
    }
    if (value !== undefined) found[found.length] = value;
    return this.visitsLeft >= 0 && found.length < this.wanted;
  }
}
