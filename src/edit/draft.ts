// What an edit of several places writes to: the data itself, with a way back, or a copy made as needed.
import { Allowance } from '../engine/allowance.js';
import { holdEachLocation } from '../engine/collect.js';
import { keysTo, type Location } from '../engine/location.js';
import { type ContainerKind, childAt, holds, keysOf, kindOf, storeChild } from '../engine/model.js';
import { locate, type Plan, sharedRun } from '../engine/plan.js';
import type { Run } from '../engine/run.js';
import { deleteChild, readOnly, shallowCopy, type Whereabouts, writeChild } from './containers.js';

/** A copied container weighs as much as one place, and one more for so many of its children. */
const CHILDREN_PER_PLACE = 4;

export abstract class Draft {
  protected readonly allowance: Allowance;
  abstract readonly copying: boolean;

  constructor(
    protected readonly data: unknown,
    private readonly run: Run = sharedRun(),
  ) {
    this.allowance = new Allowance('places', data);
  }

  /** Every match of the plans, found before anything changes. */
  find(plans: readonly Plan[]): Location[] {
    const found: Location[] = [];
    for (const plan of plans) {
      holdEachLocation(locate(plan, this.data, this.run), this.allowance, (location) =>
        found.push(location),
      );
    }
    return found;
  }

  /** Counts the steps that follow a match: those through existing containers, and those that make one. */
  charge(walked: number, created: number): void {
    this.run.spend(walked);
    this.allowance.hold(created);
  }

  /** The container to write to in place of the one at a location. */
  abstract containerAt(location: Location): object;

  abstract write(
    container: object,
    kind: ContainerKind,
    key: unknown,
    value: unknown,
    where: Whereabouts,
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
    where: Whereabouts,
  ): void {
    const before = childAt(container, kind, key);
    const held = holds(container, kind, key);
    const length = kind === 'array' ? (container as unknown[]).length : 0;
    const reason = writeChild(container, kind, key, value);
    if (reason) throw readOnly(where(), reason);
    this.lastWrite = {
      container,
      key,
      before,
      lengthIfNew: held ? undefined : length,
      previous: this.lastWrite,
    };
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
  // A key that was not held and still is not has gone through a setter.
  if (lengthIfNew === undefined || !holds(container, kind, key)) {
    writeChild(container, kind, key, before);
    return;
  }
  deleteChild(container, kind, key);
  if (kind === 'array') (container as unknown[]).length = lengthIfNew;
}

export class OnCopy extends Draft {
  readonly copying = true;
  /** The containers made by this edit, which alone may be changed. */
  protected readonly made = new Set<unknown>();
  /** The last location asked for and its ancestors, by depth, with their counterparts. */
  private readonly links: Location[] = [];
  protected readonly counterparts: object[] = [];

  containerAt(location: Location): object {
    const { links, counterparts } = this;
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
      counterparts[link.depth] = this.counterpart(link, counterparts[link.depth - 1]);
    }
    links.length = location.depth + 1;
    return counterparts[location.depth] as object;
  }

  private counterpart(link: Location, holder: object | undefined): object {
    const holderKind = kindOf(holder) as ContainerKind;
    const existing = holder ? childAt(holder, holderKind, link.key) : this.counterparts[0];
    return this.made.has(existing) ? (existing as object) : this.replace(link, holder);
  }

  /** Makes the counterpart of a location's container, and puts it into its holder. */
  protected replace(link: Location, holder: object | undefined): object {
    const copy = this.writable(link.value as object, kindOf(link.value) as ContainerKind, () =>
      keysTo(link),
    );
    if (holder) storeChild(holder, kindOf(holder) as ContainerKind, link.key, copy);
    return copy;
  }

  /** A container that this edit may change: this one if it made it, or else a copy for the caller to store. */
  writable(container: object, kind: ContainerKind, where: Whereabouts): object {
    if (this.made.has(container)) return container;
    const { length } = kind === 'array' ? (container as unknown[]) : keysOf(container, kind);
    this.allowance.hold(1 + length / CHILDREN_PER_PLACE);
    const copy = shallowCopy(container, kind, where);
    this.made.add(copy);
    return copy;
  }

  write(container: object, kind: ContainerKind, key: unknown, value: unknown): void {
    writeChild(container, kind, key, value);
  }

  commit(change: () => void): unknown {
    change();
    return this.counterparts[0] ?? this.data;
  }
}
