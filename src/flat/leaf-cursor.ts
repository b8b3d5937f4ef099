// Goes through a value's leaves in order, with a stack of its own, for `flatten` and `leaves`.

import { enterContainer } from '../limits/depth.js';
import { DEFAULT_LIMITS } from '../limits/limits.js';
import { VisitBudget } from '../limits/visits.js';
import { listedChild } from '../model/children.js';
import { describe } from '../model/describe.js';
import { structuralKindOf } from '../model/instances.js';
import { keysOf } from '../model/keys.js';
import { type ContainerKind, emptyContainer } from '../model/kinds.js';
import { shownKeys } from '../path/print.js';
import { type KeyWriter, keyWriterFor } from './key-writer.js';
import type { Settings } from './options.js';

interface Level {
  readonly container: unknown;
  readonly kind: ContainerKind;
  readonly keys: unknown[] | undefined;
  readonly size: number;
  readonly text: string;
  readonly above: Level | undefined;
  readonly depth: number;
  position: number;
  hasChildren: boolean;
}

export class LeafCursor {
  key = '$';
  value: unknown;
  /** Whether two leaves can have come to share a key. */
  mayCollide: boolean;
  private level: Level | undefined = undefined;
  private started = false;
  private readonly writer: KeyWriter;
  private readonly ancestors: unknown[] = [];
  private readonly budget = new VisitBudget(DEFAULT_LIMITS);

  constructor(
    data: unknown,
    private readonly settings: Settings,
  ) {
    this.value = data;
    this.mayCollide = settings.keys === 'leaf' || settings.transformKey !== null || !settings.quote;
    this.writer = keyWriterFor(settings);
  }

  /** Moves to the next leaf, if there is one. */
  next(): boolean {
    if (!this.started) {
      this.started = true;
      if (!this.open(this.value, '')) return this.value !== undefined;
    }
    for (let level = this.level; level !== undefined; level = this.level) {
      if (level.position === level.size) {
        if (this.close(level)) return true;
        continue;
      }
      const { container, kind, keys } = level;
      const position = level.position++;
      let key = (keys === undefined ? position : keys[position]) as string | number;
      const child = listedChild(container, kind, key);
      if (child === undefined) continue;
      if (kind === 'map' && typeof key !== 'string') key = this.spellableMapKey(key);
      level.hasChildren = true;
      const text = this.writer.extend(level.text, key, level.depth === 0);
      if (typeof child === 'object' && this.open(child, text)) continue;
      this.key = text;
      this.value = child;
      return true;
    }
    return false;
  }

  /** The path to the current leaf as the data has it, whatever the options make of it. */
  place(): string {
    const keys: unknown[] = [];
    for (let level = this.level; level; level = level.above) {
      keys.push(level.keys ? level.keys[level.position - 1] : level.position - 1);
    }
    return shownKeys(keys.reverse());
  }

  private open(container: unknown, text: string): boolean {
    const kind = structuralKindOf(container);
    const above = this.level;
    const depth = above === undefined ? 0 : above.depth + 1;
    const { settings } = this;
    if (
      kind === 'leaf' ||
      depth >= settings.depth ||
      (kind === 'array' && settings.arrays === 'keep') ||
      settings.isLeaf?.(container as object)
    )
      return false;
    enterContainer(this.ancestors, container, depth, DEFAULT_LIMITS.maxDepth);
    const keys = kind === 'array' ? undefined : keysOf(container, kind);
    const size = (keys ?? (container as unknown[])).length;
    this.budget.spend(size);
    this.level = {
      container,
      kind,
      keys,
      size,
      text,
      above,
      depth,
      position: 0,
      hasChildren: false,
    };
    return true;
  }

  /** Leaves a container. One without children is itself a leaf, except for `{}` at the root. */
  private close({ container, kind, size, text, above, hasChildren }: Level): boolean {
    this.level = above;
    if (hasChildren || (!above && kind === 'object')) return false;
    this.key = above ? text : '$';
    // Keys that hold `undefined` are missing, and must not come along.
    this.value = size === 0 ? container : emptyContainer(kind);
    return true;
  }

  private spellableMapKey(key: unknown): string | number {
    if (typeof key !== 'number') {
      throw new TypeError(
        `A Map key must be a string or a number, but at ${this.place()} it is ${describe(key)}`,
      );
    }
    this.mayCollide = true;
    return Number.isSafeInteger(key) ? key : `${key}`;
  }
}
