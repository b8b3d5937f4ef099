// The copy that a patch is applied to.
//
// Each operation sees what those before it did, so places are looked up one at a time and not with
// `find`. A container is copied when it is first written to, and later operations change that copy.

import { bareNameStep, indexIn } from '../../../grammar/names.js';
import type { Run } from '../../engine/run.js';
import { enterContainer } from '../../limits/depth.js';
import { DEFAULT_LIMITS } from '../../limits/limits.js';
import type { ResultSizeGuard } from '../../limits/result-size.js';
import { childByKey, keyIn } from '../../model/children.js';
import { equal } from '../../model/equality.js';
import { structuralKindOf } from '../../model/instances.js';
import { forEachChild } from '../../model/keys.js';
import { type ContainerKind, kindOf } from '../../model/kinds.js';
import { sizeGuardFor } from '../../model/size.js';
import { deleteChild, storeChild } from '../../model/write.js';
import { sharedRun } from '../../path/execute.js';
import { OnCopy } from '../draft.js';
import { BLOCK_LENGTH, BlockList } from './block-list.js';

/** Moving a long array's elements is cheaper than blocks for the first few times. */
const SHIFTS_BEFORE_BLOCKS = 16;

/** The key that a pointer's token means. In a Map, digits mean a number if only that is there. */
export function keyFor(container: unknown, kind: ContainerKind, token: string): unknown {
  if (kind === 'array') return indexIn(token);
  const mayBeNumber = kind === 'map' && indexIn(token) !== undefined;
  return mayBeNumber ? keyIn(container, kind, bareNameStep(token)) : token;
}

/** A caller first makes sure, with `child`, that the place of a write exists. */
export class PatchDraft extends OnCopy {
  root: unknown;
  private readonly lists = new Map<unknown, BlockList>();
  private longShifts = 0;
  private readonly copiedValues: ResultSizeGuard;

  constructor(
    data: unknown,
    operations: unknown,
    private readonly budget: Run = sharedRun(),
  ) {
    super(data);
    this.root = data;
    this.copiedValues = sizeGuardFor('values', [data, operations]);
  }

  child(container: unknown, token: string): unknown {
    const kind = kindOf(container);
    if (kind === 'leaf') return undefined;
    const key = keyFor(container, kind, token);
    if (key === undefined) return undefined;
    const list = kind === 'array' && this.lists.get(container);
    return list ? list.get(key as number) : childByKey(container, kind, key);
  }

  lengthOf(array: readonly unknown[]): number {
    return (this.lists.get(array) ?? array).length;
  }

  /** As `set`, but in an array the later elements move along. */
  add(keys: readonly string[], value: unknown): void {
    const holder = this.holderOf(keys);
    if (!Array.isArray(holder)) {
      this.store(holder, keys.at(-1), value);
      return;
    }
    const index = indexIn(keys.at(-1) as string) ?? this.lengthOf(holder);
    const list = this.listForShift(holder, index);
    if (list) list.insert(index, value);
    else holder.splice(index, 0, value);
  }

  set(keys: readonly string[], value: unknown): void {
    this.store(this.holderOf(keys), keys.at(-1), value);
  }

  remove(keys: readonly string[]): void {
    const holder = this.holderOf(keys);
    if (!holder) {
      this.root = undefined;
      return;
    }
    const kind = kindOf(holder) as ContainerKind;
    const key = keyFor(holder, kind, keys.at(-1) as string);
    const list = Array.isArray(holder) && this.listForShift(holder, key as number);
    if (list) list.remove(key as number);
    else if (Array.isArray(holder)) holder.splice(key as number, 1);
    else deleteChild(holder, kind, key);
  }

  equals(found: unknown, expected: unknown): boolean {
    // Only a container of this draft can have an array in blocks inside it.
    const pending = this.lists.size > 0 && this.made.has(found) ? [found] : [];
    for (const container of pending) {
      this.settle(container);
      forEachChild(container, kindOf(container) as ContainerKind, (child) => {
        if (this.made.has(child)) pending.push(child);
      });
    }
    return equal(found, expected, this.budget);
  }

  /**
   * Readies a value to stand in a second place, `depth` levels down. Its containers are no longer this
   * draft's to change. Sharing them takes no memory, but they count in full towards the limit on size,
   * since whoever reads the result meets each of them twice.
   */
  share(value: unknown, depth: number): void {
    // The levels above the new place count towards the depth, but are part of no cycle.
    const ancestors: unknown[] = Array.from({ length: depth }, () => ({}));
    const pending: [container: unknown, depth: number][] = [[value, depth]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [container, level] = next;
      const kind = structuralKindOf(container);
      if (kind === 'leaf') continue;
      enterContainer(ancestors, container, level, DEFAULT_LIMITS.maxDepth);
      this.settle(container);
      this.made.delete(container);
      if (kind === 'array') this.budget.spend((container as unknown[]).length);
      forEachChild(container, kind, (child) => {
        this.copiedValues.hold(1);
        if (typeof child === 'object') pending.push([child, level + 1]);
      });
    }
  }

  override commit(change: () => void): unknown {
    change();
    for (const list of this.lists.values()) list.writeBack();
    return this.root;
  }

  /** The container of the last key, which like all above it is this draft's own. The root has none. */
  private holderOf(keys: readonly string[]): object | undefined {
    let holder: object | undefined;
    for (let at = 0; at < keys.length; at++) {
      const token = keys[at - 1];
      const found = (holder ? this.child(holder, token as string) : this.root) as object;
      const own = this.writable(found, kindOf(found) as ContainerKind, () => keys.slice(0, at));
      if (own !== found) this.store(holder, token, own);
      holder = own;
    }
    return holder;
  }

  private store(holder: object | undefined, token: string | undefined, value: unknown): void {
    if (!holder) {
      this.root = value;
      return;
    }
    const kind = kindOf(holder) as ContainerKind;
    const key = keyFor(holder, kind, token as string);
    const list = this.lists.get(holder);
    if (list) list.set(key as number, value);
    else storeChild(holder, kind, key, value);
  }

  /** The blocks in which to shift an array's elements from an index on, if it has or now needs them. */
  private listForShift(array: unknown[], index: number): BlockList | undefined {
    const isLong = array.length - index > BLOCK_LENGTH;
    if (isLong && !this.lists.has(array) && ++this.longShifts > SHIFTS_BEFORE_BLOCKS)
      this.lists.set(array, new BlockList(array));
    return this.lists.get(array);
  }

  private settle(container: unknown): void {
    this.lists.get(container)?.writeBack();
    this.lists.delete(container);
  }
}
