// A draft is what an edit of several matches writes to. It makes the edit all or nothing.
//
// An edit first finds all its matches (find.ts), and checks them. Then, inside `commit`, it asks
// `containerAt` for the container that holds each match, and writes to that.
//
// `InPlace` hands out the data's own containers, and logs each write so that a failure can undo them.
// `OnCopy` hands out copies. It copies a container, and those above it, when first asked for it, so
// branches that no match is in stay shared with the original.

import { keysTo, type Location } from '../engine/location.js';
import type { ResultSizeGuard } from '../limits/result-size.js';
import { childByKey } from '../model/children.js';
import { shallowCopy } from '../model/copy.js';
import { dropElements } from '../model/drop-elements.js';
import { holds, keysOf } from '../model/keys.js';
import { type ContainerKind, kindOf } from '../model/kinds.js';
import { REPEATED_NAME, repeatedValues } from '../model/pairs.js';
import { sizeGuardFor } from '../model/size.js';
import { deleteChild, storeChild, writeChild } from '../model/write.js';
import { checkCopyable, type LazyKeys, readOnly } from './refusals.js';

/** For the limit on memory, a copy counts as one location, plus one for every so many children. */
const CHILDREN_PER_LOCATION = 4;

export abstract class Draft {
  readonly sizeGuard: ResultSizeGuard;
  abstract readonly copying: boolean;

  constructor(readonly data: unknown) {
    this.sizeGuard = sizeGuardFor('locations', data);
  }

  /** The container to write to in place of the one at a location. */
  abstract containerAt(location: Location): object;

  abstract write(
    container: object,
    kind: ContainerKind,
    key: unknown,
    value: unknown,
    where: LazyKeys,
  ): void;

  /** Makes the changes, all or none, and returns the edited data. */
  abstract commit(change: () => void): unknown;
}

export class InPlace extends Draft {
  readonly copying = false;
  private lastWrite: Write | undefined = undefined;

  containerAt(location: Location): object {
    return location.value as object;
  }

  write(
    container: object,
    kind: ContainerKind,
    key: unknown,
    value: unknown,
    where: LazyKeys,
  ): void {
    const before = childByKey(container, kind, key);
    const held = holds(container, kind, key);
    const length = kind === 'array' ? (container as unknown[]).length : 0;
    const reason = this.store(container, kind, key, value);
    if (reason) throw readOnly(where(), reason);
    this.lastWrite = {
      container,
      key,
      before,
      lengthIfNew: held ? undefined : length,
      previous: this.lastWrite,
    };
  }

  /** Returns why the child could not be stored, if it could not. */
  protected store(container: object, kind: ContainerKind, key: unknown, value: unknown) {
    return writeChild(container, kind, key, value);
  }

  commit(change: () => void): unknown {
    try {
      change();
    } catch (error) {
      for (let write = this.lastWrite; write; write = write.previous) undo(write);
      throw error;
    }
    return this.data;
  }
}

/** What it takes to undo one write. */
interface Write {
  readonly container: object;
  readonly key: unknown;
  readonly before: unknown;
  /** Set if the container did not hold the key; for an array, to its old length. */
  readonly lengthIfNew: number | undefined;
  readonly previous: Write | undefined;
}

function undo({ container, key, before, lengthIfNew }: Write): void {
  const kind = kindOf(container) as ContainerKind;
  // If the key is still not the container's own, a setter took the write, and must take the old value.
  if (lengthIfNew === undefined || !holds(container, kind, key)) {
    writeChild(container, kind, key, before);
    return;
  }
  const appended = kind === 'array' ? (container as unknown[]).length - lengthIfNew : 0;
  if (appended > 0)
    dropElements(
      container as unknown[],
      Array.from({ length: appended }, (_, at) => lengthIfNew + at),
    );
  else deleteChild(container, kind, key);
}

export class OnCopy extends Draft {
  readonly copying = true;
  /** The containers made by this edit, which alone may be changed. */
  protected readonly made = new Set<unknown>();
  /** The last location asked for and its ancestors, by depth, and the copy of each. */
  private readonly links: Location[] = [];
  protected readonly copies: object[] = [];

  containerAt(location: Location): object {
    const { links, copies } = this;
    const unseen: Location[] = [];
    for (
      let link: Location | undefined = location;
      link && links[link.depth] !== link;
      link = link.parent
    ) {
      unseen.push(link);
    }
    for (const link of unseen.reverse()) {
      links[link.depth] = link;
      copies[link.depth] = this.copyAt(link, copies[link.depth - 1]);
    }
    links.length = location.depth + 1;
    return copies[location.depth] as object;
  }

  private copyAt(link: Location, holder: object | undefined): object {
    const holderKind = kindOf(holder) as ContainerKind;
    const existing = holder ? childByKey(holder, holderKind, link.key) : this.copies[0];
    return this.made.has(existing) ? (existing as object) : this.replace(link, holder);
  }

  /** Makes the copy of a location's container, and puts it into its holder. */
  protected replace(link: Location, holder: object | undefined): object {
    const copy = this.writable(link.value as object, kindOf(link.value) as ContainerKind, () =>
      keysTo(link),
    );
    if (holder) storeChild(holder, kindOf(holder) as ContainerKind, link.key, copy);
    return copy;
  }

  /** The container itself if this edit made it. Otherwise a copy, which the caller must store. */
  writable(container: object, kind: ContainerKind, where: LazyKeys): object {
    if (this.made.has(container)) return container;
    const { length } = kind === 'array' ? (container as unknown[]) : keysOf(container, kind);
    this.sizeGuard.hold(1 + length / CHILDREN_PER_LOCATION);
    if (kind === 'array' && repeatedValues.has(container)) throw readOnly(where(), REPEATED_NAME);
    const copy = this.copyOf(container, kind, where);
    this.made.add(copy);
    return copy;
  }

  protected copyOf(container: object, kind: ContainerKind, where: LazyKeys): object {
    checkCopyable(container, kind, where);
    return shallowCopy(container, kind);
  }

  write(container: object, kind: ContainerKind, key: unknown, value: unknown): void {
    writeChild(container, kind, key, value);
  }

  commit(change: () => void): unknown {
    change();
    return this.copies[0] ?? this.data;
  }
}
