// Builds nested data from leaves given with their segments, in any order.

import { checkPadding } from '../limits/padding.js';
import { hasOwn, listedChild } from '../model/children.js';
import { isEmpty } from '../model/keys.js';
import { isInstance, kindOf, type Members } from '../model/kinds.js';
import { storeMember } from '../model/write.js';
import type { Segment } from './key-reader.js';
import type { Settings } from './options.js';

type Container = Members | unknown[];
type Key = string | number;

const keyOf = (segment: Segment): Key => (typeof segment === 'object' ? segment.index : segment);

/** The key under which a path goes on from the container at a depth. The root is element 0 of its holder. */
const keyAt = (segments: readonly Segment[], depth: number): Key =>
  depth === 0 ? 0 : keyOf(segments[depth - 1] as Segment);

/** An index needs an array, and a name an object. */
const suits = (container: unknown, segment: Segment) =>
  Array.isArray(container) === (typeof segment === 'number');

function stored(container: Container, key: Key): unknown {
  if (Array.isArray(container)) return listedChild(container, 'array', key as number);
  return hasOwn(container, key) ? container[key] : undefined;
}

export function isEmptyContainer(value: unknown): boolean {
  const kind = kindOf(value);
  if (kind === 'leaf' || (kind === 'object' && isInstance(value as object))) return false;
  return isEmpty(value, kind);
}

export class Nest {
  /** The containers on the way to the last leaf. The first only holds the root. */
  private readonly open: Container[] = [[]];
  /** How deep `open` is still valid for the next leaf. */
  private reusable = 0;
  /** Objects that came in as leaves, which are never entered. */
  private given: Set<unknown> | undefined = undefined;
  /** Array slots that were skipped and are still empty, and the arrays that have had any. */
  private gaps = 0;
  private gapped: Set<unknown[]> | undefined = undefined;
  /**
   * Under `arrays: 'dots'`, the objects with keys of digits, outermost first. `finish` may make
   * them arrays.
   */
  private readonly numbered: { holder: Container; key: Key; object: Members }[] = [];
  /** Those with a quoted key such as `['0']`, which stay objects. */
  private named: Set<unknown> | undefined = undefined;

  constructor(
    private readonly settings: Settings,
    private leavesLeft: number,
  ) {}

  /**
   * Places a leaf whose first `shared` segments are those of the one before. Returns -1, unless
   * there is a conflict to throw for. Then it returns how many segments lead to the place that two
   * keys claim.
   */
  add(segments: readonly Segment[], count: number, shared: number, value: unknown): number {
    const { open } = this;
    this.leavesLeft--;
    let depth = this.resumeDepth(segments, shared);
    let key = keyAt(segments, depth);
    for (; depth < count; depth++) {
      const segment = segments[depth] as Segment;
      const inner = this.containerFor(open[depth] as Container, key, segment);
      if (!inner) return this.refuse(depth);
      this.noteQuotedDigits(inner, segment);
      open[depth + 1] = inner;
      key = keyOf(segment);
    }
    this.reusable = depth;
    return this.place(open[depth] as Container, key, value) ? -1 : this.refuse(depth);
  }

  finish(): unknown {
    checkPadding(this.gaps);
    for (const array of this.gapped ?? []) {
      for (let index = 0; index < array.length; index++)
        array[index] = listedChild(array, 'array', index) ?? null;
    }
    for (const { holder, key, object } of this.numbered.reverse()) {
      if (!hasOwn(object, 0) || this.named?.has(object) || stored(holder, key) !== object) continue;
      const values = Object.values(object);
      if (values.every((_, index) => hasOwn(object, index))) (holder as Members)[key] = values;
    }
    return stored(this.open[0] as Container, 0) ?? {};
  }

  /** The depth of the deepest container on the last leaf's way that this leaf goes through too. */
  private resumeDepth(segments: readonly Segment[], shared: number): number {
    const depth = Math.min(shared + 1, this.reusable);
    if (depth === 0) return 0;
    const container = this.open[depth] as Container;
    const firstNew = segments[depth - 1] as Segment;
    // After `a.b`, the key `a[0]` shares `a`, but cannot use the object that is there.
    if (!suits(container, firstNew)) return depth - 1;
    this.noteQuotedDigits(container, firstNew);
    return depth;
  }

  /**
   * The container under a key, for the next segment to go into. It is made if there is none.
   * `undefined` means that something else is there, and must stay.
   */
  private containerFor(holder: Container, key: Key, next: Segment): Container | undefined {
    const existing = stored(holder, key);
    if (this.isBranch(existing) && suits(existing, next)) return existing as Container;
    const isVacant = existing === undefined || isEmptyContainer(existing);
    if (!isVacant && this.settings.onConflict !== 'last') return undefined;
    return this.branch(holder, key, next, existing === undefined);
  }

  private refuse(depth: number): number {
    this.reusable = depth;
    return this.settings.onConflict === 'throw' ? depth : -1;
  }

  private isBranch(value: unknown): boolean {
    return typeof value === 'object' && value !== null && !this.given?.has(value);
  }

  private branch(holder: Container, key: Key, segment: Segment, fresh: boolean): Container {
    const inner = typeof segment === 'number' ? [] : {};
    this.store(holder, key, inner, fresh);
    if (typeof segment === 'object') this.numbered.push({ holder, key, object: inner });
    return inner;
  }

  private noteQuotedDigits(container: Container, segment: Segment): void {
    if (
      this.settings.arrays === 'dots' &&
      typeof segment === 'string' &&
      segment.charCodeAt(0) <= 0x39
    ) {
      this.named ??= new Set();
      this.named.add(container);
    }
  }

  private place(holder: Container, key: Key, value: unknown): boolean {
    // Most leaves are scalars under a new name, which can be stored at once; bench/flat.ts measures it.
    if (
      typeof value !== 'object' &&
      typeof key === 'string' &&
      (holder as Members)[key] === undefined
    ) {
      (holder as Members)[key] = value;
      return true;
    }
    const existing = stored(holder, key);
    const empty = typeof value === 'object' && isEmptyContainer(value);
    if (existing !== undefined) {
      const merges = isEmptyContainer(existing)
        ? kindOf(existing) === kindOf(value)
        : this.isBranch(existing);
      if (empty && merges) return true;
      if (this.settings.onConflict !== 'last') return false;
    }
    let leaf = value;
    // An empty array or object is copied, so that filling it later leaves the input alone.
    if (empty && Array.isArray(value)) leaf = [];
    else if (typeof value === 'object' && value !== null) {
      if (empty && kindOf(value) === 'object') leaf = {};
      this.given ??= new Set();
      this.given.add(leaf);
    }
    this.store(holder, key, leaf, existing === undefined);
    return true;
  }

  private store(holder: Container, key: Key, value: unknown, fresh: boolean): void {
    if (!Array.isArray(holder)) {
      storeMember(holder, key, value);
      return;
    }
    const beyond = (key as number) - holder.length;
    if (beyond > 0) {
      this.gaps += beyond;
      // Each leaf still to come can fill one gap at most.
      checkPadding(this.gaps - this.leavesLeft);
      this.gapped ??= new Set();
      this.gapped.add(holder);
    } else if (beyond < 0 && fresh) {
      this.gaps--;
    }
    holder[key as number] = value;
  }
}
